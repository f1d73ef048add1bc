"""Matching the rows of a user's table to an instance's edges."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from fgc_core.formats.tables.header import GridRow, Table, find_table
from fgc_core.formats.tables.table import node_name, pick_ends
from fgc_core.model.columns import COST_NAMES, SAFE_NAMES, find_column, normal
from fgc_core.model.errors import InputError
from fgc_core.model.instance import FORBIDDEN, Instance
from fgc_core.model.read_options import Options
from fgc_core.model.tags import TAG_WORDS, checked_tag
from fgc_core.model.typed_numbers import as_float, is_number, readings
from fgc_core.model.wording import counted, listed, quoted

VALUE_NAMES = ("x", "value", "chosen", "bought", "selected")
_NO_VALUES = ("state", "offer")
_BY_WIDTH = {2: (), 3: ("x",), 4: ("safe", "x"), 5: ("cost", "safe", "x")}  # with no header


@dataclass(frozen=True)
class _Row:
    where: str
    ends: tuple[str, str]
    value: str
    fitting: tuple[int, ...]  # the edges that it could mean


def rank(name: str) -> int:
    """How usual a name this is for a column of x; lower is more so."""
    word = normal(name)
    return VALUE_NAMES.index(word) if word in VALUE_NAMES else len(VALUE_NAMES)


def names_an_edge(instance: Instance, words: Sequence[Any]) -> bool:
    return len(words) > 1 and len({*map(node_name, words[:2])}.intersection(instance.nodes)) == 2


def matched(
    instance: Instance, grid: list[GridRow], is_value: Callable[[object], bool]
) -> list[tuple[str, str]]:
    """For each edge, where its value stands and its text. Without values, the rows are a design."""
    first = grid[0][1] if grid else ()
    bare = names_an_edge(instance, first) and (len(first) == 2 or is_value(first[-1]))
    headed = any(normal(cell) in VALUE_NAMES for cell in first[2:])
    table = find_table(grid, Options(header=headed if bare or headed else None))
    columns = _named_columns(table, is_value) if table.has_header else _usual_columns(table)
    if "x" in columns and not table.rows:
        raise InputError("The table has a header but no rows. Add a row for each edge in use.")
    matcher = _Matcher(instance, columns)
    rows = [
        matcher.row(number, dict(zip(table.names, row, strict=False))) for number, row in table.rows
    ]
    demand, found = Counter(row.fitting for row in rows), dict[int, tuple[str, str]]()
    for row in sorted(rows, key=lambda row: len(row.fitting)):
        free = [e for e in row.fitting if e not in found]
        name = quoted("–".join(row.ends))
        if not free:
            raise InputError(f"{row.where}: {name} has its value already. Delete one of its rows.")
        tags, prices = ({values[e] for e in free} for values in (instance.safe, instance.price))
        if len(tags) > 1 or (len(prices) > 1 and demand[row.fitting] < len(free)):
            raise InputError(
                f"{row.where}: {counted(len(free), 'edge')} {name} differ, and it could be any of "
                f"them. Add the column {'safe' if len(tags) > 1 else 'cost'} to tell them apart."
            )
        demand[row.fitting] -= 1
        found[free[0]] = row.where, row.value
    return [found.get(e, ("", "0")) for e in range(instance.num_edges)]


def _usual_columns(table: Table) -> dict[str, str]:
    roles = _BY_WIDTH.get(len(table.names))
    third = [row[2] for _, row in table.rows if len(row) > 2]
    if roles is None or (len(roles) == 2 and any(map(is_number, third))):
        raise InputError(
            f"Row {table.rows[0][0]}: it is unclear what its {len(table.names)} columns hold. "
            "Add a header, such as source,target,safe,x."
        )
    return dict(zip(("source", "target", *roles), table.names, strict=True))


def _named_columns(table: Table, is_value: Callable[[object], bool]) -> dict[str, str]:
    names = table.names
    usual = {"x": VALUE_NAMES, "cost": COST_NAMES, "safe": (*SAFE_NAMES, "tag"), "edge": ("edge",)}
    columns = {role: name for role in usual if (name := find_column(names, None, usual[role]))}
    columns["source"], columns["target"] = pick_ends(table, Options(cost=columns.get("x")))
    for place, name in enumerate(names):  # tags, under any heading
        if all(
            normal("".join(map(str, row[place : place + 1]))) in TAG_WORDS for _, row in table.rows
        ):
            columns.setdefault("safe", name)
    others = [
        name
        for place, name in enumerate(names)
        if name not in columns.values()
        and normal(name) not in _NO_VALUES
        and any(is_value(cell) for _, row in table.rows for cell in row[place : place + 1])
    ]
    if "x" not in columns and len(others) > 1:
        raise InputError(f"Any of {listed(others)} could hold the values. Name that column x.")
    if "x" not in columns and others:
        columns["x"] = others[0]
    return columns


def _spelling(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()


class _Matcher:
    def __init__(self, instance: Instance, columns: dict[str, str]) -> None:
        self._instance, self._columns = instance, columns
        self._bundles: dict[frozenset[str], list[int]] = defaultdict(list)
        ends = zip(instance.names(instance.tail), instance.names(instance.head), strict=True)
        for e, pair in enumerate(ends):
            self._bundles[frozenset(pair)].append(e)
        spellings = Counter(_spelling(name) for name in instance.nodes)
        self._names = {_spelling(n): n for n in instance.nodes if spellings[_spelling(n)] == 1}

    def row(self, number: int, named: dict[str, Any]) -> _Row:
        instance, where = self._instance, f"Row {number}"
        cell = {role: named.get(name, "") for role, name in self._columns.items()}
        u, v = (node_name(cell[end]) for end in ("source", "target"))
        u, v = (self._names.get(_spelling(name), name) for name in (u, v))
        fitting, kind = self._bundles.get(frozenset((u, v)), []), "edge"
        if fitting and cell.get("safe", "") != "":
            safe = checked_tag(cell["safe"], where, "unsafe" in normal(self._columns["safe"]))
            fitting = [e for e in fitting if instance.safe[e] == safe]
            kind = "safe edge" if safe else "unsafe edge"
        if not fitting:
            raise InputError(
                f"{where}: no {kind} joins {quoted(u)} and {quoted(v)}. "
                "Mend the row, or add the edge to the graph."
            )
        if "cost" in cell:
            costs = readings(cell["cost"])
            fitting = [e for e in fitting if instance.cost[e] in costs] or fitting
            could_be_x = "x" not in cell and any(0 <= cost <= 1 for cost in costs)
            if could_be_x and instance.cost[fitting[0]] not in costs:
                raise InputError(
                    f"{where}: {quoted(cell['cost'])} is not the edge's cost. If the column "
                    f"{quoted(self._columns['cost'])} holds the values, name it x."
                )
        fitting = [e for e in fitting if e == as_float(cell.get("edge"))] or fitting
        if "x" not in cell:
            fitting = [e for e in fitting if instance.state[e] != FORBIDDEN] or fitting
        value = str(cell.get("x", "1"))
        return _Row(where, (u, v), value or "0", tuple(fitting))
