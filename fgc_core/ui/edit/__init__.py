"""The page that draws and edits the graph."""

from fgc_core.ui.edit import entries, gestures

__all__ = ["entries", "gestures"]  # importing them registers their handlers
