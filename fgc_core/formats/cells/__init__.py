"""What one cell, or one column of cells, says: a number, a tag or a state."""
