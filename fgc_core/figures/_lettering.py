"""How much room a text takes, and where it finds that room on a page."""

from functools import cache
from typing import Any

import numpy as np

from fgc_core.model.arrays import Floats

FAMILY = "Roboto, Helvetica, Arial, sans-serif"
_SPARE = 1.04  # Helvetica and Arial run a little wider than Roboto, by which texts are measured
_MEASURED_AT = 100


def font_file() -> str:
    """Roboto, as one variable font for every weight."""
    import fontpkg

    return str(fontpkg.path("Roboto"))


@cache
def _font(bold: bool) -> Any:
    from PIL import ImageFont

    font = ImageFont.truetype(font_file(), _MEASURED_AT)
    font.set_variation_by_name("Bold" if bold else "Regular")
    return font


def plain(text: str, most: int = 200) -> str:
    """The text on one line, without characters that XML forbids or that few fonts have."""
    text = "".join(c if c.isprintable() else " " for c in text).replace("✕", "×")
    return text if len(text) <= most else f"{text[: most - 1]}…"


def text_width(text: str, size: float, bold: bool = False) -> float:
    wide = sum(c >= "\u2e80" for c in text)  # Chinese, Japanese and Korean signs are square
    narrow = "".join(c for c in text if c < "\u2e80")
    return float(size * (wide + _SPARE * _font(bold).getlength(narrow) / _MEASURED_AT))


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
