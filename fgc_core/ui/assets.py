"""The app's own scripts and style sheets."""

from functools import cache
from pathlib import Path


@cache
def source(name: str) -> str:
    """The text of a file under fgc_core/ui."""
    return (Path(__file__).parent / name).read_text(encoding="utf-8")
