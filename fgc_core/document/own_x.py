"""The user's own x. It is a column of the edges, so it follows them through every edit."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count

from fgc_core.document.document import Document
from fgc_core.formats.points import user_x
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, Instance

Value = int | float | Fraction


class BadCell(InputError):
    def __init__(self, message: str, edge: int) -> None:
        super().__init__(message)
        self.edge = edge


def column_name(instance: Instance) -> str:
    """The column's name as the file spells it, or '' if there is no such column."""
    return next((name for name in ("x", "X") if name in instance.columns), "")


def cells(instance: Instance) -> tuple[str, ...]:
    return instance.columns.get(column_name(instance), ("",) * instance.num_edges)


def values(instance: Instance, tolerance: float = 0.0) -> list[Value]:
    """An empty cell is 0, or 1 on a built edge. Raises BadCell."""
    found: list[Value] = []
    for e, cell in enumerate(cells(instance)):
        if cell in ("", "0", "1"):
            found.append(int(cell or instance.state[e] == BUILT))
            continue
        try:
            where = f"The x of row {e + 1}, {instance.edge_name(e)}"
            found.append(user_x.parse_value(cell, where, tolerance or None))
        except InputError as error:
            raise BadCell(str(error), e) from None
    return found


def design(document: Document) -> list[int]:
    x = values(document.instance, document.tolerance)
    return [e for e, value in enumerate(x) if value >= 1 - document.tolerance]


def _text(value: Value) -> str:
    return str(value).removesuffix(".0")


def with_cell(instance: Instance, e: int, text: str) -> Instance:
    column = list(cells(instance))
    column[e] = text
    return instance.replace(columns={**instance.columns, column_name(instance) or "x": column})


def with_value(instance: Instance, e: int, value: Value) -> Instance:
    return with_cell(instance, e, _text(value))


def started_from(document: Document, x: Sequence[Value] | None) -> Document:
    """With another x, or none, and so without the old one's tolerance.

    A column x that is no point, such as a power line's reactance, stays under another name.
    """
    instance, name = document.instance, column_name(document.instance)
    columns = dict(instance.columns)
    try:
        values(instance, document.tolerance)
    except BadCell:
        names = (f"{name} of the file{f' {k}' if k > 1 else ''}" for k in count(1))
        columns[next(other for other in names if other not in columns)] = columns[name]
    if x is None:
        columns.pop(name, None)
    else:
        columns[name or "x"] = tuple(map(_text, x))
    return replace(document, instance=instance.replace(columns=columns), tolerance=0.0)
