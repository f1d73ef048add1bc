"""Units that stand in a table's cells, as in 12 km, and not in its headings."""

import re
from typing import Any, NamedTuple

from fgc_core.formats.headings import length_unit

_UNIT = (
    r"kms?|m|mi|miles?|ft|feet|(?:kilo)?met(?:er|re)s?|ms|s|min|h|k|euros?|dollars?|"
    r"[km]? ?(?:eur|usd|gbp|chf|[$€£¥])"
)
_AMOUNT = re.compile(rf"([-+]?\d[\d.,' ]*?)\s*({_UNIT})\.?", re.IGNORECASE)
_HEADING = re.compile(rf"(?:in )?(?:{_UNIT})(?: ?(?:/|per) ?\w+)?|%|[km]?(?:v|w|va)|[mg]bps", re.I)


class Amount(NamedTuple):
    number: str
    unit: str


def split_amount(cell: str) -> Amount | None:
    """The number and the unit of a cell that holds both.

    >>> split_amount("7,5 Kilometres"), split_amount("2M"), split_amount("tbd")
    (Amount(number='7,5', unit='km'), Amount(number='2', unit='M'), None)
    """
    match = _AMOUNT.fullmatch(cell)
    if match is None:
        return None
    number, unit = match[1].strip(), match[2]
    if unit == "M":  # millions, whereas m is metres
        return Amount(number, unit)
    return Amount(number, length_unit(unit) or unit)


def as_unit(cell: Any) -> str:
    """The unit that a cell holds alone, or ''.

    >>> [as_unit(cell) for cell in ("km", "[€/km]", "(ohm)", "tbd", "[-]")]
    ['km', '€/km', 'ohm', '', '']
    """
    inner = str(cell).strip("([]) ")
    return inner if _HEADING.fullmatch(inner) or (inner != cell and inner != "-") else ""
