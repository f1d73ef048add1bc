"""Matching the rows of a user's table to an instance's edges."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from fgc_core.formats.cells.numbers import as_float, is_number, readings
from fgc_core.formats.cells.words import TAG_WORDS, checked_tag
from fgc_core.formats.columns import COST_NAMES, SAFE_NAMES, X_NAMES, end_pairs, find_column, normal
from fgc_core.formats.edge_index import EdgeIndex
from fgc_core.formats.options import Options
from fgc_core.formats.tables.header import Table, find_table
from fgc_core.formats.tables.rows import GridRow, totals_among
from fgc_core.formats.tables.table import node_name, pick_ends
from fgc_core.model.errors import InputError
from fgc_core.model.instance import FORBIDDEN, Instance
from fgc_core.model.wording import counted, listed, quoted

_NO_VALUES = ("state", "offer", "key", "column 1")
_NOISE = 1e-9  # a solver's zero
_TO_BUY = ["source", "target", "cost", "safe", "edge"]  # how `fgc solve -o` starts its header
_BY_WIDTH = {2: (), 3: ("x",), 4: ("safe", "x"), 5: ("cost", "safe", "x")}  # with no header


@dataclass(frozen=True)
class _Row:
    where: str
    ends: tuple[str, str]
    value: str
    amount: float  # the value as a number, or NaN
    fitting: tuple[int, ...]  # the edges that it could mean

    @property
    def name(self) -> str:
        return quoted("–".join(self.ends))

    @property
    def is_zero(self) -> bool:
        return abs(self.amount) <= _NOISE


def rank(name: str) -> int:
    """How usual a name this is for a column of x; lower is more so."""
    word = normal(name)
    return X_NAMES.index(word) if word in X_NAMES else len(X_NAMES)


def names_an_edge(instance: Instance, words: Sequence[Any]) -> bool:
    return len(words) > 1 and len({*map(node_name, words[:2])}.intersection(instance.nodes)) == 2


def matched(
    instance: Instance,
    grid: list[GridRow],
    number: Callable[[object], Any],
    tell: Callable[[str], object],
    unit: str = "Row",
) -> list[tuple[str, str]]:
    """For each edge, where its value stands and its text. Without values, the rows are a design.

    `number` gives a cell's value or None. Only in a table, whose `unit` is Row, does order count.
    """
    index = EdgeIndex(instance)
    first = grid[0][1] if grid else ()
    bare = names_an_edge(instance, first) and (len(first) == 2 or number(first[-1]) is not None)
    headed = any(normal(cell) in X_NAMES for cell in first[2:])
    if len(grid) > 1 and len(first) == len(grid[1][1]) and names_an_edge(instance, grid[1][1]):
        headed |= all(index.node(cell) is None and not is_number(cell) for cell in first)
    table = find_table(grid, Options(header=headed if bare or headed else None))
    columns = _named_columns(instance, table, number) if table.has_header else _usual_columns(table)
    if "x" in columns and not table.rows:
        raise InputError("The table has a header but no rows. Add a row for each edge in use.")
    ends = (table.names.index(columns[end]) for end in ("source", "target"))
    if totals := totals_among(table.rows, *ends):
        tell(f"{unit} {min(totals)} holds totals: skipped.")
    matcher = _Matcher(index, columns, number)
    rows = [
        matcher.row(f"{unit} {place}", dict(zip(table.names, row, strict=False)))
        for place, row in table.rows
        if place not in totals
    ]
    return _assigned(instance, _one_direction(rows, tell), is_ordered=unit == "Row")


def _one_direction(rows: list[_Row], tell: Callable[[str], object]) -> list[_Row]:
    """Without the rows that only repeat an edge the other way round, or say that none is used."""
    bundles = defaultdict(list)
    for row in rows:
        bundles[frozenset(row.ends)].append(row)
    used = [bundle for bundle in bundles.values() if not all(row.is_zero for row in bundle)]
    twice = [
        bundle
        for bundle in used
        if len(bundle) == 2
        and bundle[0].ends == bundle[1].ends[::-1]
        and bundle[0].fitting == bundle[1].fitting
    ]
    same = [(one, other) for one, other in twice if one.value == other.value]
    dropped = {id(row) for b in twice for row in b if row.is_zero and len(row.fitting) == 1}
    if len(same) == len(used) > 0 and len(bundles) > 1:  # x is symmetric
        if doubt := next((one for one, _ in same if len(one.fitting) > 1), None):
            raise InputError(
                f"{doubt.where}: {doubt.name} is listed in both directions, which could be one of "
                "its parallel edges or two. Add the columns safe and cost to tell them apart."
            )
        if all(one.amount <= 0.5 for one, _ in same):
            raise InputError(
                f"{same[0][0].where}: {same[0][0].name} is listed in both directions, and its x "
                "could be either value or their sum. List each edge once."
            )
        tell("Each edge is listed in both directions with one value, which was counted once.")
        dropped = {id(other) for _, other in same}
    return [row for b in used for row in b if row.fitting and id(row) not in dropped]


def _assigned(instance: Instance, rows: list[_Row], is_ordered: bool) -> list[tuple[str, str]]:
    alike, found = defaultdict(list), dict[int, tuple[str, str]]()
    for row in rows:
        alike[row.fitting].append(row)
    for fitting in sorted(alike, key=len):
        group, free = alike[fitting], [e for e in fitting if e not in found]
        if len(group) > len(free):
            row = group[len(free)]
            both = ", from the other direction" if row.ends != group[0].ends else ""
            raise InputError(
                f"{row.where}: {row.name} has its value already{both}. List each edge once."
            )
        tags, prices = ({values[e] for e in free} for values in (instance.safe, instance.price))
        ends = [tuple(instance.names([instance.tail[e], instance.head[e]])) for e in free]
        in_order = is_ordered and len(tags) == 1 and ends == [row.ends for row in group]
        all_same = len(group) == len(free) and len({row.value for row in group}) == 1
        if len(tags) + len(prices) > 2 and not in_order and not all_same:
            raise InputError(
                f"{group[0].where}: {counted(len(free), 'parallel edge')} {group[0].name} differ, "
                f"and it could be any of them. Give a table with the column "
                f"{'safe' if len(tags) > 1 else 'cost'} to tell them apart."
            )
        found |= {e: (row.where, row.value) for e, row in zip(free, group, strict=False)}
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


def _unnamed_ends(instance: Instance, table: Table) -> list[str]:
    """Under headings such as x1,x2,y, the only two columns side by side that hold two nodes."""
    known = set(instance.nodes)
    fitting = [
        table.names[at : at + 2]
        for at in range(len(table.names) - 1)
        if table.names[at] != "column 1"
        and all({*map(node_name, row[at : at + 2])} <= known for _, row in table.rows)
    ]
    if len(table.names) == 3 and not fitting and names_an_edge(instance, table.rows[0][1]):
        return table.names[:2]  # a later row names no node, which its own error will say
    return fitting[0] if len(fitting) == 1 or (fitting and len(table.names) == 3) else []


def _named_columns(
    instance: Instance, table: Table, number: Callable[[object], Any]
) -> dict[str, str]:
    names = table.names
    ends = [] if end_pairs(names) else _unnamed_ends(instance, table)
    if names[:5] == _TO_BUY:  # it repeats the graph's own columns, which are not the design's x
        names = names[:5] + [
            n for n in names[5:] if n.removeprefix("input_") not in instance.columns
        ]
    usual = {"x": X_NAMES, "cost": COST_NAMES, "safe": (*SAFE_NAMES, "tag")}
    usual |= {"edge": ("edge",), "key": ("key",)}
    free = [name for name in names if name not in ends]
    columns = {role: name for role in usual if (name := find_column(free, None, usual[role]))}
    columns["source"], columns["target"] = ends or pick_ends(table, Options(cost=columns.get("x")))
    for place, name in enumerate(table.names):  # tags, under any heading
        if all(
            normal("".join(map(str, row[place : place + 1]))) in TAG_WORDS for _, row in table.rows
        ):
            columns.setdefault("safe", name)
    others = [
        name
        for place, name in enumerate(table.names)
        if name in names
        and name not in columns.values()
        and normal(name) not in _NO_VALUES
        and any(
            number(cell) is not None for _, row in table.rows for cell in row[place : place + 1]
        )
    ]
    if "x" not in columns and len(others) > 1:
        raise InputError(f"Any of {listed(others)} could hold the values. Name that column x.")
    if "x" not in columns and others:
        columns["x"] = others[0]
    return columns


class _Matcher:
    """Finds the edges that a row could mean, by its ends and then by its other cells."""

    def __init__(
        self, index: EdgeIndex, columns: dict[str, str], number: Callable[[object], Any]
    ) -> None:
        self._instance, self._columns, self._number = index.instance, columns, number
        self._index = index

    def row(self, where: str, named: dict[str, Any]) -> _Row:
        instance = self._instance
        cell = {role: named.get(name, "") for role, name in self._columns.items()}
        u, v = (node_name(cell[end]) for end in ("source", "target"))
        nodes = [self._index.node(name) for name in (u, v)]
        if nodes[0] is not None and nodes[1] is not None:
            u, v = instance.nodes[nodes[0]], instance.nodes[nodes[1]]
        fitting, kind = self._index.between(u, v), "edge"
        if fitting and cell.get("safe", "") != "":
            safe = checked_tag(cell["safe"], where, "unsafe" in normal(self._columns["safe"]))
            fitting = [e for e in fitting if instance.safe[e] == safe]
            kind = "safe edge" if safe else "unsafe edge"
        value = str(cell.get("x", "1")) or "0"
        amount = as_float(self._number(value))
        if not fitting and abs(amount) <= _NOISE and None not in nodes:
            return _Row(where, (u, v), value, amount, ())  # as in a value for every pair of nodes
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
        fitting = self._index.with_key(fitting, cell.get("key", "")) or fitting
        return _Row(where, (u, v), value, amount, tuple(fitting))
