"""How much room a text takes, and where it finds that room on a page."""

import numpy as np

from fgc_core.figures.font import widths
from fgc_core.model.arrays import Floats

FAMILY = "Roboto, Helvetica, Arial, sans-serif"
_SPARE = 1.04  # Helvetica and Arial run a little wider than Roboto, by which texts are measured
_MOST_CELLS = 600  # along a side of the grid on which ink is added up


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
        self._low, self._high = low, high
        self._cell = max(1.0, float((high - low).max()) / _MOST_CELLS)
        counts = np.ceil((high - low) / self._cell).astype(int)
        ends = np.column_stack((low, low + counts * self._cell))
        grid = np.histogram2d(ink[:, 0], ink[:, 1], counts, ends, weights=weights)[0]
        # The ink above and to the left of each corner of the grid, so a box's takes four look-ups
        self._ink_before = np.pad(grid.cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))
        self._middles, self._halves = np.zeros((0, 2)), np.zeros((0, 2))

    @property
    def middle(self) -> Floats:
        return (self._low + self._high) / 2

    def take(self, middles: Floats, half: Floats) -> None:
        self._middles = np.vstack((self._middles, middles))
        self._halves = np.vstack((self._halves, np.broadcast_to(half, middles.shape)))

    def place(self, spots: Floats, half: Floats, penalty: Floats, shy: bool) -> int | None:
        """Take the free spot of least penalty. A `shy` label also pays for the ink it hides."""
        reach = half + self._halves
        near = (self._middles + reach > spots.min(axis=0)) & (
            self._middles - reach < spots.max(axis=0)
        )
        near = near.all(axis=1)
        apart = np.abs(spots[:, None] - self._middles[near]) >= reach[near]
        within = (spots - half >= self._low) & (spots + half <= self._high)
        free = (apart[..., 0] | apart[..., 1]).all(axis=1) & within.all(axis=1)
        if not free.any():
            return None
        if shy:
            penalty = penalty + self._ink_under(spots, half + 1)
        best = int(np.where(free, penalty, np.inf).argmin())
        self.take(spots[best : best + 1], half)
        return best

    def _ink_under(self, middles: Floats, half: Floats) -> Floats:
        before = self._ink_before
        corners = np.rint((np.array([middles - half, middles + half]) - self._low) / self._cell)
        corners = np.clip(corners, 0, np.array(before.shape) - 1).astype(int)
        (left, top), (right, bottom) = corners[0].T, corners[1].T
        return before[right, bottom] - before[left, bottom] - before[right, top] + before[left, top]
