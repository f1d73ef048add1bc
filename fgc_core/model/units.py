"""Units that stand in a table's cells, as in 12 km, and not in its headings."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from fgc_core.model.errors import InputError
from fgc_core.model.headings import length_unit
from fgc_core.model.typed_numbers import is_number
from fgc_core.model.wording import quoted

_UNIT = (
    r"kms?|m|mi|miles?|ft|feet|(?:kilo)?met(?:er|re)s?|ms|s|min|h|k|euros?|dollars?|"
    r"[km]? ?(?:eur|usd|gbp|chf|[$€£¥])"
)
_AMOUNT = re.compile(rf"([-+]?\d[\d.,' ]*?)\s*({_UNIT})\.?", re.IGNORECASE)
_HEADING = re.compile(rf"(?:in )?(?:{_UNIT})(?: ?(?:/|per) ?\w+)?|%|[km]?(?:v|w|va)|[mg]bps", re.I)


def is_amount(cell: Any) -> bool:
    """For a number, with or without a unit."""
    return is_number(cell) or bool(_AMOUNT.fullmatch(str(cell)))


def as_unit(cell: Any) -> str:
    """The unit that a cell holds alone, or ''.

    >>> [as_unit(cell) for cell in ("km", "[€/km]", "(ohm)", "tbd", "[-]")]
    ['km', '€/km', 'ohm', '', '']
    """
    inner = str(cell).strip("([]) ")
    return inner if _HEADING.fullmatch(inner) or (inner != cell and inner != "-") else ""


def without_unit(
    cells: Mapping[int, Any], heading: str, where: Callable[[int], str]
) -> tuple[Mapping[int, Any], str]:
    """A column's numbers, and the one unit that follows them all. Mixed units are refused.

    >>> without_unit({0: "12 km", 1: "7,5KM"}, "length", str)
    ({0: '12', 1: '7,5'}, 'km')
    """
    ending = (e for e, c in cells.items() if isinstance(c, str) and c.rstrip(".")[-1:].isalpha())
    found = {e: m for e in ending if (m := _AMOUNT.fullmatch(cells[e])) and not is_number(m[0])}
    if not found:
        return cells, ""
    # M is millions, and m metres.
    units = {e: (m[2] != "M" and length_unit(m[2])) or m[2] for e, m in found.items()}
    unit = length_unit(heading) or next(iter(units.values()))
    for e, cell in cells.items():
        if is_amount(cell) and units.get(e, length_unit(heading)) != unit:
            raise InputError(
                f"{where(e)}: {quoted(cell)} is not in the unit {quoted(unit)}, as other cells of "
                f"{quoted(heading)} or its heading are. Use one unit throughout."
            )
    return {**cells, **{e: match[1].strip() for e, match in found.items()}}, unit
