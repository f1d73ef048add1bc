"""The coefficients that rows have on a set of edges."""

import numpy as np

from fgc_core.model.arrays import Bools, Floats, Ints, Ragged
from fgc_core.solver.compiling import kernel
from fgc_core.solver.cuts.graph import Graph, adjacency
from fgc_core.solver.lp import sparse
from fgc_core.solver.lp.rows import CutRows
from fgc_core.solver.problem import Problem

_USUAL_ROW = 32  # entries; rows that are longer on average are walked twice


class EdgeSet:
    """Some of a problem's edges, ready to be matched against rows."""

    def __init__(self, problem: Problem, edges: Ints) -> None:
        self.problem, self.edges, self.safe = problem, edges, problem.safe[edges]
        self.graph = adjacency(problem.n, problem.tail[edges], problem.head[edges])
        self._scratch = np.zeros(problem.m, np.bool_)

    def first_at_each_node(self, count: int) -> Ints:
        """The edges that are among the first `count` at one of their ends."""
        first, arcs, _ = self.graph
        places = first[:-1, None] + np.arange(min(count, np.diff(first).max()))
        return self.edges[arcs[places[places < first[1:, None]]] >> 1]

    def matrix(self, rows: CutRows) -> sparse.Matrix:
        """The rows, scaled to read >= 1, with one column for each of these edges."""
        return sparse.from_rows(*self.entries(rows), len(self.edges))

    def entries(self, rows: CutRows) -> tuple[Ints, Ints, Floats]:
        """The `indptr`, `indices` and `data` of `matrix`, which take far less time to make."""
        first, room = np.zeros(rows.size + 1, np.int64), _USUAL_ROW * rows.size
        while True:
            places, values = np.empty(room, np.int64), np.empty(room)
            self._visit(rows, np.zeros(0), first, places, values)
            size = int(first[-1])
            if size <= room:
                return first, places[:size], values[:size]
            room = size

    def across(self, sides: Ragged) -> Ragged:
        """For each side, the places in `edges` of those that cross its cut."""
        first, places, _ = self.entries(CutRows.plain(self.problem, sides))
        return Ragged(first, places)

    def activity(self, rows: CutRows, x: Floats) -> Floats:
        """Each row's left-hand side over its right-hand side. x has one entry an edge here."""
        return np.asarray(self.matrix(rows) @ x)

    def payment(self, rows: CutRows, duals: Floats) -> Floats:
        """What the rows, weighted by their duals, pay for each of these edges."""
        paid = np.zeros(len(self.edges))
        if rows.size:
            self._visit(rows, duals, np.zeros(rows.size + 1, np.int64), np.zeros(0, np.int64), paid)
        return paid

    def _visit(self, rows: CutRows, duals: Floats, first: Ints, places: Ints, out: Floats) -> None:
        _entries(self.graph, self.edges, self.safe, self._scratch, rows, duals, first, places, out)


@kernel
def _entries(
    graph: Graph,
    edges: Ints,
    safe: Bools,
    in_j: Bools,
    rows: CutRows,
    duals: Floats,
    first: Ints,
    places: Ints,
    out: Floats,
) -> None:
    """Count each row's entries, and list those that fit. Given duals, add them up by edge."""
    sides, covered, terms, direction = rows
    mark = np.zeros(len(graph.first), np.int64)
    size = 0
    for row in range(len(terms)):
        if len(duals) and duals[row] == 0:
            continue
        for k in range(sides.first[row], sides.first[row + 1]):
            mark[sides.items[k]] = row + 1
        for k in range(covered.first[row], covered.first[row + 1]):
            in_j[covered.items[k]] = True
        on_safe, on_unsafe = terms[row, 0] / terms[row, 2], terms[row, 1] / terms[row, 2]
        for k in range(sides.first[row], sides.first[row + 1]):
            v = sides.items[k]
            for i in range(graph.first[v], graph.first[v + 1]):
                arc = graph.arcs[i]
                place = arc >> 1
                if direction[row] == 1 - 2 * (arc & 1) and safe[place]:
                    continue  # an even arc leaves the side by the edge's tail
                if mark[graph.target[arc]] != row + 1 and not in_j[edges[place]]:
                    value = on_safe if safe[place] else on_unsafe
                    if len(duals):
                        out[place] += duals[row] * value
                    elif size < len(places):
                        places[size], out[size] = place, value
                    size += 1
        first[row + 1] = size
        for k in range(covered.first[row], covered.first[row + 1]):
            in_j[covered.items[k]] = False
