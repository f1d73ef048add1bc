"""The graph as a table of edges and a table of nodes, whose cells are read as a file's are."""

import math
from collections.abc import Sequence
from typing import Protocol

import numpy as np

from fgc_core.formats.assemble import cells as reading
from fgc_core.formats.tables.edge_row import COLUMNS, read_edge_row
from fgc_core.model import editing
from fgc_core.model.errors import InputError
from fgc_core.model.instance import STATES, Instance
from fgc_core.model.wording import quoted


class Table(Protocol):
    columns: Sequence[str]

    def count(self, graph: Instance) -> int: ...

    def cells(self, graph: Instance, row: int) -> list[str]: ...

    def is_header(self, cells: list[str], where: str) -> bool: ...

    def written(self, graph: Instance, row: int, cells: list[str], where: str) -> Instance:
        """The graph with this row changed, or with a new one if `row` is past the end."""

    def deleted(self, graph: Instance, row: int) -> Instance: ...


def _exact(value: float) -> str:
    """Text that reads back as this very number."""
    return "" if math.isnan(value) else repr(float(value)).removesuffix(".0")


class Edges:
    columns: Sequence[str] = COLUMNS

    def count(self, graph: Instance) -> int:
        return graph.num_edges

    def cells(self, graph: Instance, row: int) -> list[str]:
        ends = graph.names([graph.tail[row], graph.head[row]])
        tag = "true" if graph.safe[row] else "false"
        return [*ends, _exact(graph.cost[row]), tag, STATES[graph.state[row]]]

    def is_header(self, cells: list[str], where: str) -> bool:
        try:
            return read_edge_row(cells, where) is None
        except InputError as error:
            if "is a header" in str(error):
                raise
            return False

    def written(self, graph: Instance, row: int, cells: list[str], where: str) -> Instance:
        """A new name makes a new node."""
        edge = read_edge_row(cells, where)
        if edge is None:
            raise InputError(f"{where} is no edge. Give two ends and a cost, or delete the row.")
        # A name that is already a node's stands as it is, with any spaces at its ends.
        ends = [
            typed if typed in graph.nodes else name
            for typed, name in zip(cells, edge[:2], strict=False)
        ]
        for name in ends:
            if name not in graph.nodes:
                graph = editing.add_node(graph, name)
        tail, head = map(graph.nodes.index, ends)
        values = {"tail": tail, "head": head, "cost": edge.cost, "safe": edge.safe}
        if row < graph.num_edges:
            return editing.set_edges(graph, row, **values, state=edge.state)
        return editing.add_edges(graph, **values, state=edge.state)

    def deleted(self, graph: Instance, row: int) -> Instance:
        return editing.delete(graph, edges=[row])


class Nodes:
    """x and y are true coordinates, and blank where a node has none."""

    columns: Sequence[str] = ("name", "x", "y")

    def count(self, graph: Instance) -> int:
        return graph.num_nodes

    def cells(self, graph: Instance, row: int) -> list[str]:
        return [graph.nodes[row], *map(_exact, graph.positions[row])]

    def is_header(self, cells: list[str], where: str) -> bool:
        axes = [cell.strip().lower() for cell in cells[1:3]]
        if axes and axes[0] in ("y", "lat", "latitude"):
            raise InputError(f"{where} puts {quoted(cells[1])} first. Paste name, x and then y.")
        return bool(axes) and axes[0] in ("x", "lon", "lng", "long", "longitude")

    def written(self, graph: Instance, row: int, cells: list[str], where: str) -> Instance:
        if any(cells[3:]):
            raise InputError(f"{where} has too many cells. Give only name, x and y.")
        name, point = cells[0], [_coordinate(cell, where) for cell in cells[1:3]]
        if math.isnan(point[0]) != math.isnan(point[1]):
            raise InputError(f"{where} has one coordinate. Give both x and y, or neither.")
        if graph.geographic and (abs(point[0]) > 360 or abs(point[1]) > 90):
            raise InputError(f"{where} is off the globe. Give longitude as x, and latitude as y.")
        if row >= graph.num_nodes:
            return editing.add_node(graph, name, point)
        if name != graph.nodes[row]:
            graph = editing.rename_node(graph, row, name)
        if np.array_equal(point, graph.positions[row], equal_nan=True):
            return graph
        place = graph.drawn_at[row] if math.isnan(point[0]) else (math.nan, math.nan)
        return editing.draw_nodes_at(editing.move_nodes(graph, [row], point), [row], place)

    def deleted(self, graph: Instance, row: int) -> Instance:
        return editing.delete(graph, nodes=[row])


def _coordinate(cell: str, where: str) -> float:
    if not cell.strip():
        return math.nan
    value = reading.numbers({0: cell.strip()}, lambda _: where, None, ".")[0][0]
    if not math.isfinite(value):
        raise InputError(f"{where}: {quoted(cell)} is not a number. Give one, or leave it blank.")
    return value


TABLES: dict[str, Table] = {"edges": Edges(), "nodes": Nodes()}
