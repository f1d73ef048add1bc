"""The browser's half of the drawing code."""

from functools import cache
from pathlib import Path


@cache
def asset(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


@cache
def drawing_script() -> str:
    """A script that defines FGC.View, and needs nothing from the network."""
    parts = [f"(globalThis.FGC ??= {{}}).map = {asset('map.json')};"]
    return "\n".join(parts + [asset(name) for name in ("paint.js", "view.js", "pointing.js")])
