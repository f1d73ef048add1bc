"""The one reader of numbers, for a file, a DataFrame, a paste and a typed cell.

It takes currency signs, thousands, either decimal mark, and a unit that a whole column shares.
"""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from enum import Enum, auto
from typing import Any, NamedTuple, TypeVar

from fgc_core.formats.cells import units
from fgc_core.formats.questions import Answer, Question
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted

_Number = TypeVar("_Number", int, float)
_CURRENCY_CODE = re.compile(r"^(?:eur|usd|gbp|chf|us|r)(?=[-\d.])|(?:eur|usd|gbp|chf|kr|zł)$")
_PLAIN = re.compile(r"([1-9]\d{0,2}\.\d{3})|\d+\.\d+")  # in the first, the dot may mark thousands
_POINT = re.compile(r"[-+]?(?:[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}|\d*)(?:\.\d*)?(?:e[-+]?\d+)?")
_COMMA = re.compile(r"[-+]?(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d*)?(?:e[-+]?\d+)?")


class DecimalPoint(Enum):
    """How sure it is, from where the cells come from, that a dot in them is a decimal point."""

    CERTAIN = auto()  # the format's grammar says so, as in GraphML or SNDlib
    LIKELY = auto()  # commas or spaces divide the cells, or they were typed beside our own numbers
    UNKNOWN = auto()  # they come from a spreadsheet, in whatever language it was set to


class Numbers(NamedTuple):
    """A column that was read. A cell that is no number has the value NaN."""

    values: dict[int, float]
    mark: str  # the decimal mark
    unit: str  # that follows each number, as in 12 km; or ''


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


def is_amount(cell: Any) -> bool:
    """For a number, with or without a unit."""
    return is_number(cell) or units.split_amount(str(cell)) is not None


def is_counting(row: Sequence[Any]) -> bool:
    """For 0, 1, 2 or 1, 2, 3, as programs number rows and columns."""
    numbers = [as_float(cell) for cell in row]
    return numbers in (list(range(len(row))), list(range(1, len(row) + 1)))


def read_numbers(
    cells: Mapping[int, Any],
    where: Callable[[int], str],
    decimal: str | None = None,
    point: DecimalPoint = DecimalPoint.UNKNOWN,
    unit: str | None = None,
) -> Numbers:
    """Read a column, with one decimal mark and one unit throughout.

    `where` names the place of a cell, by its key. `decimal` is the mark if the user gave one.
    `unit` is the only unit that a cell may name, or '' for none; with None the cells choose it.
    Raises a Question if a cell such as 1.200 has two readings, and no other cell tells which.

    >>> read_numbers({0: "1.200 km", 1: "7,5KM"}, str)
    Numbers(values={0: 1200.0, 1: 7.5}, mark=',', unit='km')
    """
    bare, found_unit = _without_unit(cells, where, unit)
    both = {key: readings(cell) for key, cell in bare.items()}
    mark = decimal or _mark_shown(both) or _mark_assumed(bare, both, where, point)
    return Numbers({key: pair[mark == ","] for key, pair in both.items()}, mark, found_unit)


def _mark_shown(both: Mapping[int, tuple[float, float]]) -> str | None:
    """The mark of the first cell that has only one reading, such as 0.5 or 1.234,5."""
    for with_point, with_comma in both.values():
        if math.isnan(with_point) != math.isnan(with_comma):
            return "," if math.isnan(with_point) else "."
    return None


def _mark_assumed(
    cells: Mapping[int, Any],
    both: Mapping[int, tuple[float, float]],
    where: Callable[[int], str],
    point: DecimalPoint,
) -> str:
    """The point, where no cell shows the mark. Asks if that could change a number."""
    doubtful = [key for key, (one, other) in both.items() if abs(one - other) > 0]
    if point is DecimalPoint.CERTAIN or (
        point is DecimalPoint.LIKELY and _are_decimals(doubtful, both)
    ):
        doubtful = [key for key in doubtful if "," in cells[key]]
    if not doubtful:
        return "."
    key = doubtful[0]
    with_point, with_comma = (f"{value:.15g}" for value in both[key])
    raise Question(
        f"{where(key)}: {quoted(cells[key])} could be {with_point} or {with_comma}.",
        Answer("decimal", ".", f"if it is {with_point}", button=f"It is {with_point}"),
        Answer("decimal", ",", f"if it is {with_comma}", button=f"It is {with_comma}"),
    )


def _are_decimals(doubtful: list[int], both: Mapping[int, tuple[float, float]]) -> bool:
    """Whether cells such as 1.234 are written as programs write decimals.

    A program leaves out a last 0, or else gives every cell three decimals. A column of 1.200, 950
    and 2.500 does neither.
    """
    ends_in_zero = [both[key][1] % 10 == 0 for key in doubtful]
    return not any(ends_in_zero) or (len(doubtful) == len(both) and not all(ends_in_zero))


def _without_unit(
    cells: Mapping[int, Any], where: Callable[[int], str], wanted: str | None
) -> tuple[Mapping[int, Any], str]:
    """The cells without their unit, and that unit. Mixed units are refused."""
    amounts = {}
    for key, cell in cells.items():
        ends_in_letter = isinstance(cell, str) and cell.rstrip(".")[-1:].isalpha()
        if ends_in_letter and not is_number(cell) and (amount := units.split_amount(cell)):
            amounts[key] = amount
    if not amounts:
        return cells, ""
    unit = next(iter(amounts.values())).unit if wanted is None else wanted
    for key, cell in cells.items():
        own = amounts[key].unit if key in amounts else wanted
        if own == unit or not is_amount(cell):
            continue
        if not unit:
            raise InputError(
                f"{where(key)}: {quoted(cell)} ends in {quoted(own)}. Give the number alone, with "
                "all its digits."
            )
        raise InputError(
            f"{where(key)}: {quoted(cell)} is not in the unit {quoted(unit)}, as the rest of its "
            "column is. Use one unit throughout."
        )
    return {**cells, **{key: amount.number for key, amount in amounts.items()}}, unit


def read_number(text: str, where: str, unit: str = "") -> float:
    """One typed number, read as a column of one. It is NaN if the text is no number.

    `unit` is the unit in which the number is wanted, and the only one that the text may name.

    >>> read_number("1,250,000", "Price"), read_number("12 km", "Cost", "km")
    (1250000.0, 12.0)
    """
    try:
        column = read_numbers({0: text.strip()}, lambda _: where, None, DecimalPoint.LIKELY, unit)
    except Question as question:
        raise InputError(f"{question.evidence} Type one of those.") from None
    return column.values[0]


def read_setting(name: str, given: object, default: _Number, least: float, most: float) -> _Number:
    """A number of the default's type, from a box or an address. No text gives the default."""
    kind, text = type(default), str(given).strip()
    if not text:
        return default
    value = read_number(text, name)
    if not least <= value <= most or (kind is int and not value.is_integer()):
        wanted = "a whole number" if kind is int else "a number"
        raise InputError(f"{name} is {quoted(text)}. Give {wanted} from {least:,} to {most:,}.")
    return kind(value)


def checked_cost(number: float, shown: Any, where: str) -> float:
    """The number that was read from the cell `shown`, or an InputError if it is no cost."""
    if shown is None or shown == "":
        raise InputError(f"{where} has no cost. Fill in a number, 0 or more.")
    if 0 <= number <= limits.MAX_COST:
        return number
    start = f"{where}: the cost {quoted(shown)}"
    if not math.isnan(number):
        fault = "negative" if number < 0 else "too large"
        raise InputError(f"{start} is {fault}. Give a number from 0 to 1e100.")
    if is_amount(shown):
        raise InputError(
            f"{start} has another decimal mark than the rest. Use one mark throughout."
        )
    has_word = re.match(r"[\d., ]+[^\d., ]", str(shown))
    hint = ", with any unit in the heading" if has_word else ""
    raise InputError(f"{start} is not a number. Give a number from 0 to 1e100{hint}.")
