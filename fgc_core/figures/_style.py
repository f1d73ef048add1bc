"""The colours and pens of every picture."""

from dataclasses import dataclass

# Each colour on a light page and on a dark one; blue, orange and green are Okabe and Ito's
COLOURS = {
    "safe": ("#0072b2", "#56b4e9"),
    "unsafe": ("#c85200", "#f0a040"),
    "side": ("#7b5bc7", "#a58cf0"),
    "shade": ("#e9e2f8", "#2e2850"),
    "mark": ("#ffd92e", "#615c12"),
    "rose": ("#8fdcb8", "#17694a"),
    "fell": ("#f6b3c8", "#86304f"),
    "failed": ("#ff9d94", "#9b2420"),
    "built": ("#59616e", "#a3abb8"),
    "map": ("#bcd9c9", "#27423a"),
    "text": ("#1b1f27", "#f4f5f7"),
    "paper": ("#ffffff", "#0e1117"),
}


@dataclass(frozen=True)
class Pen:
    """How a line is drawn, on the graph and in its legend alike. Lengths are in pixels."""

    colour: str
    width: float
    dash: tuple[float, ...] = ()  # drawn, then left out
    opacity: float = 1.0


def tagged_pen(safe: bool, width: float, dashes: bool, colour: str = "", opacity: float = 1) -> Pen:
    """An unsafe edge has narrow gaps, so that it carries as much ink as a safe one of its width."""
    dash = (round(5 + 1.6 * width, 1), round(2.2 + 0.15 * width, 1)) if dashes and not safe else ()
    return Pen(colour or ("safe" if safe else "unsafe"), round(width, 2), dash, opacity)
