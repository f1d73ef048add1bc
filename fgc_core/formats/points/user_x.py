"""Where a user's x comes from: a list, a dict, a column, a second file or a paste."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Set
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

import numpy as np

from fgc_core.formats import text as texts
from fgc_core.formats.cells.words import truth
from fgc_core.formats.columns import normal
from fgc_core.formats.options import Options
from fgc_core.formats.points import listing, shapes, table
from fgc_core.formats.points.keyed import in_edge_order
from fgc_core.formats.source import Source
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, checked_instance
from fgc_core.model.wording import counted, listed, quoted

Value = Fraction | float
TOLERANCE = 1e-6  # by which a decimal may be off, unless told otherwise; 0.333333 is within it
_ZERO, _ONE = Fraction(0), Fraction(1)
_REMEDY = "Give a number from 0 to 1, such as 0.5 or 1/3."
_FRACTION = re.compile(r"([-+]?[0-9]{1,4000}) ?[/⁄] ?([0-9]{1,4000})")
_DECIMAL = re.compile(r"[-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")


def parse_value(text: str, where: str, tolerance: float | None = None) -> Value:
    """A fraction, a whole number or a truth value as a Fraction, and a decimal as a float.

    >>> [parse_value(text, "Row 1") for text in ("1/3", "0,5", "true")]
    [Fraction(1, 3), 0.5, Fraction(1, 1)]
    """
    value = _number(text)
    if value is None:
        raise InputError(f"{where}: {quoted(text)} is not a number. {_REMEDY}")
    usual = TOLERANCE if isinstance(value, float) else 0
    _check_range(value, max(usual, tolerance or 0), text, where)
    return value


def _number(text: object) -> Value | None:
    word = unicodedata.normalize("NFKC", str(text)).strip().lstrip("'").replace("−", "-")
    if (answer := truth(word)) is not None:
        return Fraction(answer)
    if (parts := _FRACTION.fullmatch(word)) and int(parts[2]):
        return Fraction(int(parts[1]), int(parts[2]))
    return float(word.replace(",", ".")) if _DECIMAL.fullmatch(word) else None


def _check_range(value: Value, slack: float, shown: object, where: str) -> None:
    if not -slack <= value <= 1 + slack:
        noise = " If that is a solver's noise, raise the tolerance." * (-0.01 < value < 1.01)
        raise InputError(f"{where}: {quoted(shown)} is not between 0 and 1. {_REMEDY}{noise}")


def _row(instance: Instance, e: int) -> str:
    return f"Row {e + 1} of the edges (edge {e}, {instance.edge_name(e)})"


def _check_length(instance: Instance, count: int) -> None:
    m = instance.num_edges
    if count != m:
        fault = f"{_row(instance, count)} has none" if count < m else f"Row {m + 1} has no edge"
        raise InputError(
            f"x has {counted(count, 'value')} for {counted(m, 'edge')}. {fault}. "
            "Give one value an edge, in the order of the edges."
        )


def checked(instance: Instance, x: Any, tolerance: float | None) -> tuple[list[Fraction], float]:
    """x in fractions, with each float as the decimal that it prints as, and the tolerance."""
    x = in_edge_order(instance, x)
    if not isinstance(x, Iterable) or isinstance(x, Set | bytes):
        raise InputError(f"x is {quoted(x)}. Give a list of one value an edge, or a column's name.")
    given = list(x)
    _check_length(instance, len(given))
    values = [_value(instance, e, value, tolerance) for e, value in enumerate(given)]
    if tolerance is None:
        inexact = any(isinstance(value, float) and value not in (0, 1) for value in values)
        tolerance = TOLERANCE if inexact else 0.0
    for e, value in enumerate(values):
        if not 0 <= value <= 1:
            _check_range(value, tolerance, given[e], _row(instance, e))
    noise = min(tolerance, TOLERANCE)
    if all(min(value, 1 - value) <= noise for value in values):  # as a MIP solver writes a design
        return [_ONE if value > 0.5 else _ZERO for value in values], tolerance
    decimals = {value for value in values if isinstance(value, float)}
    exact = {value: Fraction(str(min(max(value, 0), 1))) for value in decimals}
    return [
        exact[v] if isinstance(v, float) else min(max(v, _ZERO), _ONE) for v in values
    ], tolerance


def _value(instance: Instance, e: int, value: object, tolerance: float | None) -> Value:
    if isinstance(value, float):
        return float(value)
    if isinstance(value, np.bool_):
        return Fraction(bool(value))
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Real | Decimal):
        return float(value)
    return parse_value(str(value), _row(instance, e), tolerance)


def fitting_columns(instance: Instance, tolerance: float | None = None) -> list[str]:
    """The columns of the instance's file that could be an x, those with a usual name first."""
    found = []
    for name, cells in instance.columns.items():
        with suppress(InputError):
            for cell in set(cells) - {""}:
                parse_value(cell, name, tolerance)
            if any(cells) and name not in ("key", instance.originals.index):
                found.append(name)
    return sorted(found, key=table.rank)


def from_column(instance: Instance, name: str, tolerance: float | None = None) -> list[Value]:
    """A column's values, in any letter case. An empty cell is 0."""
    columns = checked_instance(instance).columns
    alike = (other for other in columns if normal(other) == normal(name))
    found = name if name in columns else next(alike, None)
    if found is None:
        fitting = listed(fitting_columns(instance))
        remedy = (
            f"Use {fitting}." if fitting else "Add one, with a value from 0 to 1 for each edge."
        )
        raise InputError(f"There is no column {quoted(name)} to take x from. {remedy}")
    return [
        parse_value(cell or "0", f"{_row(instance, e)}, column {quoted(found)}", tolerance)
        for e, cell in enumerate(columns[found])
    ]


def from_text(
    instance: Instance,
    data: bytes,
    name: str = "",
    tolerance: float | None = None,
    tell: Callable[[str], object] = lambda _: None,
) -> list[Value]:
    """x from a second file or a paste, in any form that docs/workbench.md lists.

    An edge that is not named is 0. `tell` is given a notice of what was assumed or passed over.

    >>> path = Instance.from_edges([("a", "b", 1), ("b", "c", 1)])
    >>> from_text(path, b"c b 1/2"), from_text(path, b"[0.25, 1]")
    ([Fraction(0, 1), Fraction(1, 2)], [0.25, Fraction(1, 1)])
    """
    source = Source(data, name, Options())
    return [parse_value(text, where, tolerance) for where, text in _cells(instance, source, tell)]


def _cells(
    instance: Instance, source: Source, tell: Callable[[str], object]
) -> list[tuple[str, str]]:
    """For each edge, where its value stands and its text."""
    text, cells = source.text, None
    is_json = text.lstrip().startswith("{")
    if is_json and re.search(r'"x"\s*:\s*\[', text):
        cells = _json_list(text)
    if cells is None:
        if rows := shapes.graph_rows(instance, source, tell):
            return table.matched(instance, rows, _number, tell, "Edge")
        if rows := shapes.literal_rows(instance, text):
            return table.matched(instance, rows, _number, tell, "Item")
        if rows := shapes.labelled_rows(instance, source):
            return table.matched(instance, rows, _number, tell)
        if rows := listing.rows_of(instance, text, tell):
            return table.matched(instance, rows, _number, tell, "Line")
        cells = _json_list(text) if is_json else _bare_list(instance, source)
    if is_json and cells is None:
        raise InputError("The JSON has no list 'x'. Give one, or a table: source,target,x.")
    if cells is None:
        grid = source.grid[0]
        rows = shapes.matrix_rows(instance, grid) or grid
        return table.matched(instance, rows, _number, tell)
    _check_length(instance, len(cells))
    return cells


def _json_list(text: str) -> list[tuple[str, str]] | None:
    found = texts.parse_json(text).get("x")
    if not isinstance(found, list):
        return None
    return [(f"Value {place} of 'x'", str(value)) for place, value in enumerate(found, 1)]


def _bare_list(instance: Instance, source: Source) -> list[tuple[str, str]] | None:
    """Each value's place and text, or None if this is a table."""
    text = source.text.strip()
    if source.book is not None:
        rows = [(number, ",".join(map(str, row))) for number, row in source.grid[0]]
        if any(len(row) > 1 for _, row in source.grid[0]):
            return None
    else:
        lines = enumerate(source.text.splitlines(), 1)
        rows = [(number, cell) for number, line in lines if (cell := line.strip(' \t,;"'))]
    if not rows:
        raise InputError("There are no values. Give one an edge, or a table: source,target,x.")
    brackets = re.fullmatch(r"(?:[\w. ]*=)?[\w. ]*[\[(]+(.*?)[\])]+;?", text, re.DOTALL)
    if brackets or len(rows) == 1:
        words = _words(brackets[1] if brackets else rows[0][1], instance.num_edges)
        names_edge = table.names_an_edge(instance, words)
        if not brackets and names_edge and len(words) != instance.num_edges:
            return None
        if brackets or _number(words[0]) is not None:
            return [(f"Value {place}", word) for place, word in enumerate(words, 1)]
        return None
    return _one_column(instance, rows)


def _words(text: str, count: int) -> list[str]:
    """A comma parts two values, unless there are enough of them without it."""
    words = [word.strip(",'\"") for word in re.split(r"[\s;]+", text)]
    words = [word for word in words if word]
    return words if len(words) == count else re.findall(r"""[^\s;,'"]+""", text)


def _one_column(instance: Instance, rows: list[tuple[int, str]]) -> list[tuple[str, str]] | None:
    if _number(rows[0][1]) is None and not re.search(r"[,;\t|]", rows[0][1]):
        heading, rows = rows[0][1], rows[1:]
        if table.names_an_edge(instance, heading.split()):
            return None
    if any(_number(cell) is None and re.search(r"[\s,;|]", cell) for _, cell in rows):
        return None
    if all(table.names_an_edge(instance, cell.split(",")) for _, cell in rows):
        if len(rows) == instance.num_edges and all(float(_number(c) or 0) <= 1 for _, c in rows):
            raise InputError(
                f"Row {rows[0][0]}: {quoted(rows[0][1])} could be a decimal or an edge's ends. "
                "Use a decimal point, or add the header source,target."
            )
        return None
    return [(f"Row {number}", cell) for number, cell in rows]
