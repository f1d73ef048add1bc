"""A cover's places and pieces (figures/cover.py) as HTML, which web/cover.css draws."""

from collections.abc import Callable, Mapping
from typing import Any

from markupsafe import Markup

from fgc_core.figures.cover import Filling, Piece
from fgc_core.figures.numbers import fraction
from fgc_core.panels.markup import tag

# The message of a click on one edge's piece
Toggle = Callable[[int], Mapping[str, Any]]
_SHARE_PER_LETTER = 0.024  # of the picture's width, at the narrowest panel


def picture(filling: Filling, toggle: Toggle | None = None) -> Markup:
    """Pieces are written in the order of their edges, so that each glides when J or x changes."""
    pieces = sorted(filling.pieces, key=lambda piece: (len(piece.edges) > 1, piece.edges))
    boxes = (tag("i", style=_span(filling, *box)) for box in filling.boxes)
    end, amount = filling.taken + filling.filled, fraction(filling.missing)
    gap = tag(
        "span",
        tag("span", _fitting(filling, end, filling.missing, f"{amount} empty", amount)),
        css="fgc-gap",
        style=_span(filling, end, filling.missing),
    )
    bar = tag(
        "div",
        tag("div", *boxes, css="fgc-places"),
        gap,
        *(_piece(filling, piece, toggle) for piece in pieces),
        css="fgc-filling",
    )
    return tag("figure", tag("figcaption", filling.heading), bar, _ruler(filling), css="fgc-cover")


def _span(filling: Filling, start: float, length: float) -> str:
    left, width = filling.span(start, length)
    return f"left:{left:.2%};width:{width:.2%}"


def _fitting(filling: Filling, start: float, length: float, *names: str) -> str:
    """The first of the names that has room on this stretch of places."""
    letters = filling.span(start, length)[1] / _SHARE_PER_LETTER - 1
    return next((name for name in names if len(name) <= letters), "")


def _piece(filling: Filling, piece: Piece, toggle: Toggle | None) -> Markup:
    kind, amount = "safe" if piece.safe else "unsafe", fraction(piece.length)
    told = f"{piece.name} ({kind}): fills {amount}"
    css = f"fgc-piece fgc-piece-{kind}"
    if piece.colour == "built":
        css += " fgc-piece-built"
    if not piece.length:
        css += " fgc-piece-zero"
    if piece.is_taken:
        css, told = f"{css} fgc-taken", f"{piece.name} ({kind}): in J, takes {amount}"
    send = None
    if toggle is not None and piece.length and len(piece.edges) == 1:
        send = toggle(piece.edges[0])
    return tag(
        "span",
        _fitting(filling, piece.start, piece.length, piece.name, amount),
        css=css,
        style=_span(filling, piece.start, piece.length),
        edges=piece.edges,
        data_tip=told,
        aria_label=told,
        role="button" if send else "img",
        tabindex=0 if piece.length else None,
        send=send,
    )


def _ruler(filling: Filling) -> Markup | None:
    """A whole safe edge, laid beside the places that are left, over a trace of its first length."""
    if not filling.worth_in_words:
        return None
    end = filling.places
    safe = [e for piece in filling.pieces if piece.safe and not piece.is_taken for e in piece.edges]
    before = tag("i", style=_span(filling, end - filling.first_worth, filling.first_worth))
    now = tag("b", style=_span(filling, end - filling.worth, filling.worth))
    words = tag("span", filling.worth_in_words, edges=safe)
    return tag("div", before, now, words, css="fgc-worth")
