"""The page that draws and edits the graph."""
