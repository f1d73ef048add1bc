"""The graph as a table of edges and a table of nodes, whose cells are read as a file's are."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, Protocol

import numpy as np

from fgc_core.document import own_x
from fgc_core.formats.cells.numbers import checked_cost, read_number
from fgc_core.formats.cells.words import STATE_WORDS, checked_state, checked_tag
from fgc_core.formats.columns import normal
from fgc_core.formats.names import differs_only_by_case
from fgc_core.formats.points import user_x
from fgc_core.model import editing
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, OPEN, STATES, Instance
from fgc_core.model.wording import quoted
from fgc_core.planning import offer_edits

Typed = dict[str, str]  # by column, the cells of a row that were typed
_ENDS = ("source", "target")


class AlikeName(InputError):
    """A new name that may be an existing node's, in another letter case."""

    def __init__(self, where: str, typed: str, existing: str) -> None:
        super().__init__(f"{where}: is {quoted(typed)} the node {quoted(existing)}?")
        self.typed, self.existing = typed, existing


class Table(Protocol):
    name: str
    read_together: Sequence[Sequence[str]]  # the columns, in groups that go in or wait as one

    def columns(self, graph: Instance) -> Sequence[str]: ...

    def count(self, graph: Instance) -> int: ...

    def cells(self, graph: Instance, row: int) -> list[str]: ...

    def changed(self, graph: Instance, row: int, typed: Typed, where: str) -> Instance: ...

    def inserted(
        self, graph: Instance, row: int, identity: int, typed: Typed, where: str
    ) -> Instance: ...

    def renamed_together(self, graph: Instance, typed: Mapping[int, Typed]) -> Instance:
        """With the new names that these rows can take only all at once, as when two swap."""

    def deleted(self, graph: Instance, row: int) -> Instance: ...


def shown_number(value: float) -> str:
    """Without the last digits, which hold only rounding error. A cell left alone keeps them."""
    return "" if math.isnan(value) else f"{value:.15g}"


def typed_cost(graph: Instance, cell: str, where: str) -> float:
    """A cost as typed, in a cell or on the canvas. It may end in the graph's own unit."""
    return checked_cost(read_number(cell, where, graph.cost_unit), cell.strip(), where)


def _new_name(graph: Instance, name: str, where: str) -> str:
    if existing := differs_only_by_case(name, graph.nodes):
        raise AlikeName(where, name, existing)
    return name


def _with_last_at(count: int, row: int) -> np.ndarray:
    return np.insert(np.arange(count - 1), row, count - 1)


class Edges:
    name = "edges"
    read_together: Sequence[Sequence[str]] = (_ENDS, ["cost"], ["safe"], ["state"], ["x"])

    def columns(self, graph: Instance) -> Sequence[str]:
        usual = ("source", "target", "cost", "safe", "state")
        return (*usual, "x") if own_x.column_name(graph) else usual

    def count(self, graph: Instance) -> int:
        return graph.num_edges

    def cells(self, graph: Instance, row: int) -> list[str]:
        ends = graph.names([graph.tail[row], graph.head[row]])
        tag = "true" if graph.safe[row] else "false"
        x = [graph.columns[name][row] for name in filter(None, [own_x.column_name(graph)])]
        return [*ends, shown_number(graph.cost[row]), tag, STATES[graph.state[row]], *x]

    def changed(self, graph: Instance, row: int, typed: Typed, where: str) -> Instance:
        ends = graph.names([graph.tail[row], graph.head[row]])
        graph, values = self._read(graph, {"source": ends[0], "target": ends[1]} | typed, where)
        return self._with_x(offer_edits.set_edges(graph, row, **values), row, typed)

    def inserted(
        self, graph: Instance, row: int, identity: int, typed: Typed, where: str
    ) -> Instance:
        graph, values = self._read(graph, {"source": "", "target": "", "cost": ""} | typed, where)
        graph = editing.add_edges(graph, **values, ids=[identity])
        if row < graph.num_edges - 1:
            graph = editing.take_edges(graph, _with_last_at(graph.num_edges, row))
        return self._with_x(graph, row, typed)

    def renamed_together(self, graph: Instance, typed: Mapping[int, Typed]) -> Instance:
        return graph

    def _with_x(self, graph: Instance, row: int, typed: Typed) -> Instance:
        return own_x.with_cell(graph, row, typed["x"].strip()) if "x" in typed else graph

    def _read(self, graph: Instance, typed: Typed, where: str) -> tuple[Instance, dict[str, Any]]:
        """The graph with any new nodes, and the edge's fields."""
        # A name that is already a node's stands as it is, with any spaces at its ends.
        names = [typed[end] for end in _ENDS]
        names = [name if name in graph.nodes else name.strip() for name in names]
        for end, name in zip(_ENDS, names, strict=True):
            if not name:
                raise InputError(f"{where} has no {end}. Name a node at both of its ends.")
            _new_name(graph, name, where)
        if names[0] == names[1]:
            raise InputError(f"{where} joins {quoted(name)} to itself. Give it two different ends.")
        values: dict[str, Any] = {}
        if (cost := typed.get("cost")) is not None:
            if not cost.strip() and STATE_WORDS.get(normal(typed.get("state", ""))) == BUILT:
                cost = "0"
            values["cost"] = typed_cost(graph, cost, where)
        if "safe" in typed:
            values["safe"] = checked_tag(typed["safe"], where)
        if (state := typed.get("state")) is not None:
            values["state"] = checked_state(state, where) if state.strip() else OPEN
        if typed.get("x", "").strip():
            user_x.parse_value(typed["x"], where)
        for name in (name for name in names if name not in graph.nodes):
            graph = editing.add_node(graph, _new_name(graph, name, where))
        values["tail"], values["head"] = map(graph.nodes.index, names)
        return graph, values

    def deleted(self, graph: Instance, row: int) -> Instance:
        return editing.delete(graph, edges=[row])


class Nodes:
    """x and y are true coordinates, and blank where a node has none."""

    name = "nodes"
    read_together: Sequence[Sequence[str]] = (["name"], ["x", "y"])

    def columns(self, graph: Instance) -> Sequence[str]:
        return "name", "x", "y"

    def count(self, graph: Instance) -> int:
        return graph.num_nodes

    def cells(self, graph: Instance, row: int) -> list[str]:
        return [graph.nodes[row], *map(shown_number, graph.positions[row])]

    def changed(self, graph: Instance, row: int, typed: Typed, where: str) -> Instance:
        point = self._point(graph, graph.positions[row].tolist(), typed, where)
        if typed.get("name", graph.nodes[row]) != graph.nodes[row]:
            graph = editing.rename_node(graph, row, self._name(graph, typed, where, row))
        if np.array_equal(point, graph.positions[row], equal_nan=True):
            return graph
        place = graph.drawn_at[row] if math.isnan(point[0]) else (math.nan, math.nan)
        return editing.draw_nodes_at(editing.move_nodes(graph, [row], point), [row], place)

    def inserted(
        self, graph: Instance, row: int, identity: int, typed: Typed, where: str
    ) -> Instance:
        name = _new_name(graph, self._name(graph, typed, where), where)
        point = self._point(graph, [math.nan] * 2, typed, where)
        graph = editing.add_node(graph, name, point, identity=identity)
        return editing.take_nodes(graph, _with_last_at(graph.num_nodes, row))

    def renamed_together(self, graph: Instance, typed: Mapping[int, Typed]) -> Instance:
        names = list(graph.nodes)
        for row, cells in typed.items():
            if cells.get("name", "").strip() and cells["name"] != names[row]:
                names[row] = cells["name"].strip()
        if len(set(names)) < len(names):
            return graph
        return graph.replace(nodes=tuple(names))

    def _name(self, graph: Instance, typed: Typed, where: str, row: int = -1) -> str:
        name = typed.get("name", "").strip()
        if not name:
            raise InputError(f"{where} has no name. Type one.")
        if name in graph.nodes and graph.nodes.index(name) != row:
            raise InputError(f"{where}: there is already a node {quoted(name)}. Type another name.")
        return name

    def _point(self, graph: Instance, point: list[float], typed: Typed, where: str) -> list[float]:
        for axis, column in enumerate(("x", "y")):
            if (cell := typed.get(column)) is not None:
                point[axis] = read_number(cell, where)
                if cell.strip() and not math.isfinite(point[axis]):
                    raise InputError(
                        f"{where}: {quoted(cell)} is not a number. Give one, or leave it blank."
                    )
        if math.isnan(point[0]) != math.isnan(point[1]):
            raise InputError(f"{where} has one coordinate. Give both x and y, or neither.")
        if graph.geographic and (abs(point[0]) > 360 or abs(point[1]) > 90):
            raise InputError(f"{where} is off the globe. Give longitude as x, and latitude as y.")
        return point

    def deleted(self, graph: Instance, row: int) -> Instance:
        return editing.delete(graph, nodes=[row])


TABLES: dict[str, Table] = {"edges": Edges(), "nodes": Nodes()}
