"""Numbers as people type them: with currency signs, thousands and either decimal mark."""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted

_CURRENCY_CODE = re.compile(r"^(?:eur|usd|gbp|chf|us|r)(?=[-\d.])|(?:eur|usd|gbp|chf|kr|zł)$")
_PLAIN = re.compile(r"([1-9]\d{0,2}\.\d{3})|\d+\.\d+")  # in the first, the dot may mark thousands
_POINT = re.compile(r"[-+]?(?:[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}|\d*)(?:\.\d*)?(?:e[-+]?\d+)?")
_COMMA = re.compile(r"[-+]?(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d*)?(?:e[-+]?\d+)?")


def as_float(value: Any) -> float:
    """A plain number, or NaN."""
    try:
        return math.nan if isinstance(value, bool) else float(value)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def readings(value: Any) -> tuple[float, float]:
    """The value with a decimal point, and with a decimal comma; NaN where it does not fit.

    >>> readings("€ 1.234,5"), readings("1,234")
    ((nan, 1234.5), (1234.0, 1.234))
    """
    if not isinstance(value, str) or value.isdecimal():
        return (as_float(value),) * 2
    if plain := _PLAIN.fullmatch(value):
        return float(value), float(value.replace(".", "")) if plain[1] else math.nan
    text = value.lower().replace("−", "-")
    text = re.sub(r"(?<=\d)[\s'’](?=\d{3}(?!\d))", "", text)
    text = "".join(c for c in text if unicodedata.category(c) != "Sc").strip()
    if not re.search(r"\d\s+\d", text):
        text = _CURRENCY_CODE.sub("", "".join(text.split()))
    point = as_float(text.replace(",", "")) if _POINT.fullmatch(text) else math.nan
    comma = text.replace(".", "").replace(",", ".")
    return point, as_float(comma) if _COMMA.fullmatch(text) else math.nan


def is_number(value: Any) -> bool:
    return not all(map(math.isnan, readings(value)))


def is_counting(row: Sequence[Any]) -> bool:
    """For 0, 1, 2 or 1, 2, 3, as programs number rows and columns."""
    numbers = [as_float(cell) for cell in row]
    return numbers in (list(range(len(row))), list(range(1, len(row) + 1)))


def numbers(
    values: Mapping[int, Any],
    where: Callable[[int], str],
    decimal: str | None,
    usual: str | None,
    last: str | None = None,
) -> tuple[dict[int, float], str]:
    """Read a column with one decimal mark throughout. Returns the numbers, and the mark.

    The mark is `decimal`, or else the one that some cell needs, or else `last`. Failing those, a
    cell like 1.234 is read with the `usual` mark, and one like 1,234 is an error.
    """
    both = {e: readings(value) for e, value in values.items()}
    if decimal is None:
        for point, comma in both.values():
            if math.isnan(point) != math.isnan(comma):
                decimal = "," if math.isnan(point) else "."
                break
    if (decimal := decimal or last) is None:
        for e, (point, comma) in both.items():
            if abs(point - comma) > 0 and (usual is None or "," in str(values[e])):
                raise InputError(
                    f"{where(e)}: {quoted(values[e])} could be {point:g} or {comma:g}. "
                    "Set the option 'decimal' to the decimal mark, '.' or ','."
                )
    mark = decimal or "."
    return {e: pair[mark == ","] for e, pair in both.items()}, mark
