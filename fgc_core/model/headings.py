"""What a column's name says about its numbers."""

import re
from collections.abc import Iterable

OFFER = "offer"  # the column in which planning marks its twins and candidates
_LENGTH_WORDS = {"length", "dist", "distance"}
_UNITS = {
    **{unit: unit for unit in ("km", "m", "mi", "miles", "ft", "ms")},
    **{code.lower(): code for code in ("EUR", "USD", "GBP", "CHF")},
}
_BRACKETED_MONEY = re.compile(r"[(\[]\s*(?:in )?((?:[kM] ?)?(?:[A-Z]{3}|[$€£¥]))\s*[)\]]")


def _words(heading: str) -> list[str]:
    return re.findall(r"[^\W_]+", heading.lower())


def is_length(heading: str) -> bool:
    """For 'length', 'Link length (km)' or 'dist_km', but not 'cost per length'."""
    words = set(_words(heading))
    return bool(words & _LENGTH_WORDS) and not words & {"cost", "price", "per"}


def length_column(headings: Iterable[str]) -> str | None:
    """The column of lengths. Of several, the one with the plainest name."""
    return min(filter(is_length, headings), key=lambda name: len(_words(name)), default=None)


def planning_columns(headings: Iterable[str]) -> list[str]:
    """The columns that planning reads, which every writer therefore keeps."""
    names = list(headings)
    return [name for name in (length_column(names), OFFER) if name is not None and name in names]


def unit_of(heading: str) -> str:
    """The unit that a heading names, or ''.

    >>> [unit_of(name) for name in ("length_km", "Cost (USD)", "cost [k€]", "cost (estimated)")]
    ['km', 'USD', 'k€', '']
    """
    if money := _BRACKETED_MONEY.search(heading):
        return money[1]
    words = [word for word in _words(heading) if word != "in"]
    if len(words) == 2 or (is_length(heading) and len(words) == 3):
        if words[-1] == "m" and not is_length(heading):  # millions, more likely than metres
            return ""
        return _UNITS.get(words[-1], "")
    return ""
