"""One module for each view of the current graph."""
