"""How much room a text takes, and where it finds that room on a page."""

import json
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from fgc_core.model.arrays import Floats

FAMILY = "Roboto, Helvetica, Arial, sans-serif"
_SPARE = 1.04  # Helvetica and Arial run a little wider than Roboto, by which texts are measured
_MEASURED_AT = 100
WIDTHS_FILE = "widths.json"  # what `widths` gives, for the static site, which has no Pillow
_LISTED = (*range(0x20, 0x500), *range(0x2010, 0x2270))  # Latin, Greek, Cyrillic and signs


def font_file() -> str:
    """Roboto, as one variable font for every weight."""
    import fontpkg

    return str(fontpkg.path("Roboto"))


@cache
def _font(bold: bool) -> Any:
    from PIL import ImageFont

    font = ImageFont.truetype(font_file(), _MEASURED_AT, layout_engine=ImageFont.Layout.BASIC)
    font.set_variation_by_name("Bold" if bold else "Regular")
    return font


@cache
def widths() -> list[dict[str, float]]:
    """The widths of regular and of bold characters, as shares of the font's size."""
    listed = Path(__file__).with_name(WIDTHS_FILE)
    if listed.is_file():
        return list(json.loads(listed.read_bytes()))
    return [
        {chr(code): _font(bold).getlength(chr(code)) / _MEASURED_AT for code in _LISTED}
        for bold in (False, True)
    ]


def plain(text: str, most: int = 200) -> str:
    """The text on one line, without characters that XML forbids or that few fonts have."""
    text = "".join(c if c.isprintable() else " " for c in text).replace("✕", "×")
    return text if len(text) <= most else f"{text[: most - 1]}…"


def text_width(text: str, size: float, bold: bool = False) -> float:
    """A character that is not listed counts as a square, as Chinese, Japanese and Korean are."""
    known = widths()[bold]
    return size * sum(_SPARE * known[c] if c in known else 1.0 for c in text)


def wrapped(text: str, size: float, width: float, bold: bool = False) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size, bold) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


class Room:
    """The part of a page that labels share. A box is its middle and half its width and height."""

    def __init__(self, low: Floats, high: Floats, ink: Floats, weights: Floats) -> None:
        """`ink` are points that a label should not hide, each with a weight."""
        self._low, self._high, self._ink, self._weights = low, high, ink, weights
        self._middles, self._halves = np.zeros((0, 2)), np.zeros((0, 2))

    def take(self, middles: Floats, half: Floats) -> None:
        self._middles = np.vstack((self._middles, middles))
        self._halves = np.vstack((self._halves, np.broadcast_to(half, middles.shape)))

    def place(self, spots: Floats, half: Floats, penalty: Floats, shy: bool) -> int | None:
        """Take the free spot of least penalty. A `shy` label also pays for the ink it hides."""
        apart = np.abs(spots[:, None] - self._middles) >= half + self._halves
        within = (spots - half >= self._low) & (spots + half <= self._high)
        free = np.all(apart.any(axis=2), axis=1) & within.all(axis=1)
        if not free.any():
            return None
        if shy:
            reach = (spots.min(axis=0) - half, spots.max(axis=0) + half)
            near = ((self._ink >= reach[0]) & (self._ink <= reach[1])).all(axis=1)
            hidden = (np.abs(spots[:, None] - self._ink[near]) < half + 1).all(axis=2)
            penalty = penalty + hidden @ self._weights[near]
        best = int(np.where(free, penalty, np.inf).argmin())
        self.take(spots[best : best + 1], half)
        return best
