"""The editor: what its canvas, tables and tools do to a document. screen.py is the screen."""

from fgc_core.screens.editor.screen import SCREEN

__all__ = ["SCREEN"]
