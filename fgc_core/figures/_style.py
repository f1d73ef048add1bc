"""The colours and pens of every picture."""

from dataclasses import dataclass

# Each colour on a light page and on a dark one. Blue and orange are Okabe and Ito's. Only lines
# have strong colours, and whatever lies behind them is pale.
COLOURS = {
    "safe": ("#0072b2", "#56b4e9"),
    "unsafe": ("#c85200", "#f0a040"),
    "side": ("#46526e", "#b4bfd9"),
    "shade": ("#e8ebf3", "#252c3d"),
    "mark": ("#fbe38a", "#5a5220"),
    "rose": ("#c5e5d3", "#234d3d"),
    "fell": ("#e6d9e2", "#4c3846"),
    "failed": ("#f9bdb6", "#822d29"),
    "built": ("#59616e", "#a3abb8"),
    "map": ("#bcd9c9", "#27423a"),
    "text": ("#1b1f27", "#f4f5f7"),
    "paper": ("#ffffff", "#0e1117"),
    "plum": ("#8a4f9e", "#cf9fe0"),
    "teal": ("#12806a", "#5cc9b0"),
    "olive": ("#7d7418", "#c9bf5e"),
    "berry": ("#b03a62", "#ee8fae"),
}
OUTLINE_COLOURS = ("plum", "teal", "olive", "berry")  # taken in turn
_HATCHED_OVER = 3.5  # pixels


@dataclass(frozen=True)
class Pen:
    """How a line is drawn, on the graph and in its legend alike. Lengths are in pixels."""

    colour: str
    width: float
    dash: tuple[float, ...] = ()  # drawn, then left out
    opacity: float = 1.0
    track: float = 0.0  # the width of a pale band under the line, which x = 1 would fill


def tagged_pen(safe: bool, width: float, dashes: bool, colour: str = "", opacity: float = 1) -> Pen:
    """An unsafe edge has narrow gaps, so that it carries as much ink as a safe one of its width.

    A wide line has short dashes, and reads as one hatched ribbon. Long ones would look like beads.
    """
    dash: tuple[float, ...] = ()
    if dashes and not safe:
        dash = (3.2, 1.5) if width > _HATCHED_OVER else (6, 3)
    return Pen(colour or ("safe" if safe else "unsafe"), round(width, 2), dash, opacity)
