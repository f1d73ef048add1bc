"""A cover's places and its inequality, as shapes under an exported graph."""

import numpy as np

from fgc_core.figures._lettering import plain, text_width, wrapped
from fgc_core.figures.cover import Filling, Piece
from fgc_core.figures.numbers import fraction
from fgc_core.figures.shapes import Label, Page, Stroke

_MOST_WIDTH, _HEIGHT, _RIM, _TEXT_SIZE = 520, 38, 1.5, 14


def add_cover(page: Page, filling: Filling) -> None:
    """Lengthen the page by the picture. A box is a short, thick stroke."""
    width = min(page.width - 40, _MOST_WIDTH)
    margin = (page.width - width) / 2
    _add_text(page, filling.heading, _TEXT_SIZE + 1, bold=True)
    y = page.height + _HEIGHT / 2 + 4

    def span(start: float, length: float) -> tuple[float, float]:
        first, share = filling.span(start, length)
        return margin + first * width, margin + (first + share) * width

    for start, length in filling.boxes:
        left, right = span(start, length)
        _add_box(page, left - _RIM / 2, right + _RIM / 2, y, _HEIGHT + 2 * _RIM, "text")
        _add_box(page, left + _RIM / 2, right - _RIM / 2, y, _HEIGHT, "paper")
    for piece in filling.pieces:
        if piece.length:
            _add_piece(page, piece, *span(piece.start, piece.length), y)
    if filling.missing:
        left, right = span(filling.taken + filling.filled, filling.missing)
        _add_box(page, left, right - _RIM, y, _HEIGHT - 10, "failed")
        _add_name(page, f"{fraction(filling.missing)} empty", left, right, y, "text")
    page.height += _HEIGHT + 12
    if filling.worth_in_words:
        left, right = span(filling.places - filling.worth, filling.worth)
        _add_box(page, left, right, page.height, 5, "safe")
        page.height += 6
        _add_text(page, filling.worth_in_words, _TEXT_SIZE, "safe")
    safe, unsafe, rest = filling.terms()
    _add_text(page, f"{safe} + {unsafe} {rest}", _TEXT_SIZE + 6)
    page.height += 8


def _add_piece(page: Page, piece: Piece, left: float, right: float, y: float) -> None:
    """An edge of J lies on its highlight, and an unsafe one is dashed, as on the graph."""
    parting = min(1, (right - left) / 4)
    if piece.is_taken:
        _add_box(page, left + parting, right - parting, y, _HEIGHT, "mark")
        parting *= 4 if right - left > 16 else 1
    left, right = left + parting, right - parting
    _add_box(page, left, right, y, _HEIGHT - 10, piece.colour)
    if not piece.safe:
        _add_box(page, left, right, y + _HEIGHT / 2 - 8, 2, "paper", dash=(5, 4))
    _add_name(page, plain(piece.name), left, right, y - 1, "paper")


def _add_box(
    page: Page,
    left: float,
    right: float,
    y: float,
    height: float,
    colour: str,
    dash: tuple[float, ...] = (),
) -> None:
    start, middle, end = (np.array([x, y]) for x in (left, (left + right) / 2, right))
    page.swatches.append(Stroke((start, middle, end), colour, height, dash=dash))


def _add_name(page: Page, name: str, left: float, right: float, y: float, colour: str) -> None:
    """Only if it fits."""
    if text_width(name, _TEXT_SIZE) + 6 <= right - left:
        page.labels.append(Label(np.array([(left + right) / 2, y]), name, _TEXT_SIZE, colour))


def _add_text(page: Page, text: str, size: float, colour: str = "text", bold: bool = False) -> None:
    for line in wrapped(text, size, page.width - 20, bold):
        middle = np.array([page.width / 2, page.height + 0.7 * size])
        page.labels.append(Label(middle, line, size, colour, bold=bold))
        page.height += 1.45 * size
