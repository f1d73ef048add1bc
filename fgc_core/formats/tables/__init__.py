"""Edge tables and cost matrices, as text or in a workbook."""
