"""Knapsack-cover inequalities in bulk.

A row is stored as its cut's side and its J, not as coefficients. It therefore covers every edge
of the cut, including those that are not columns of the LP yet.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fgc_core.model.arrays import Bools, Floats, Ints, Ragged
from fgc_core.model.results import Inequality
from fgc_core.solver.compiling import inner_kernel, kernel
from fgc_core.solver.cuts.graph import Graph, adjacency
from fgc_core.solver.problem import Problem

# Which sets J a relaxation may use
CAPACITY, ROBUST, KNAPSACK = range(3)  # inequality (1); (1) and (2); (5)


def coefficients(p: int, q: int, a: int, b: int) -> tuple[int, int, int]:
    """Inequality (5) for a J of a safe and b unsafe edges: (on safe K, on unsafe K, rhs)."""
    short = max(p - a, 0)
    return short + max(q - b, 0), short, short * max(p + q - a - b, 0)


_coefficients = inner_kernel(coefficients)


class Rows(NamedTuple):
    """Row i has the cut around sides.at(i), J = covered.at(i), and terms[i] = `coefficients`."""

    sides: Ragged
    covered: Ragged
    terms: Ints

    @staticmethod
    def plain(problem: Problem, sides: Ragged) -> "Rows":
        """Inequality (1), which is (5) with J empty, on each of these cuts."""
        terms = np.tile(coefficients(problem.p, problem.q, 0, 0), (sides.size, 1))
        return Rows(sides, Ragged(np.zeros(sides.size + 1, np.int64), np.zeros(0, np.int64)), terms)

    @property
    def size(self) -> int:
        return len(self.terms)

    def take(self, which: NDArray[Any]) -> "Rows":
        return Rows(self.sides.take(which), self.covered.take(which), self.terms[which])

    def join(self, other: "Rows") -> "Rows":
        terms = np.concatenate((self.terms, other.terms))
        return Rows(self.sides.join(other.sides), self.covered.join(other.covered), terms)

    def fingerprints(self) -> Ints:
        """A hash of each row, to tell which have been seen."""
        total = np.zeros(self.size, np.int64)
        for salt, (first, items) in enumerate((self.sides, self.covered)):
            mixed = (2 * items + salt + 1) * 0x2545F4914F6CDD1D
            sums = np.concatenate(([0], np.cumsum((mixed ^ (mixed >> 29)) * 0x5851F42D4C957F2D)))
            total += sums[first[1:]] - sums[first[:-1]]
        return total

    def inequality(self, i: int, lhs: float) -> Inequality:
        side, covered = (tuple(sorted(part.at(i).tolist())) for part in (self.sides, self.covered))
        on_safe, on_unsafe, rhs = self.terms[i].tolist()
        return Inequality(side, covered, on_safe, on_unsafe, rhs, lhs)


class EdgeSet:
    """Some of a problem's edges, ready to be matched against rows."""

    def __init__(self, problem: Problem, edges: Ints) -> None:
        self.edges, self.safe = edges, problem.safe[edges]
        self.graph = adjacency(problem.n, problem.tail[edges], problem.head[edges])
        self._scratch = np.zeros(problem.m, np.bool_)

    def first_at_each_node(self, count: int) -> Ints:
        """The edges that are among the first `count` at one of their ends."""
        first, arcs, _ = self.graph
        places = first[:-1, None] + np.arange(min(count, np.diff(first).max()))
        return self.edges[arcs[places[places < first[1:, None]]] >> 1]

    def matrix(self, rows: Rows) -> tuple[Ragged, Floats]:
        """The rows on these edges, scaled to read >= 1: places in `edges`, and coefficients."""
        first = np.zeros(rows.size + 1, np.int64)
        self._visit(rows, np.zeros(0), first, np.zeros(0, np.int64), np.zeros(0))
        places, values = np.empty(first[-1], np.int64), np.empty(first[-1])
        self._visit(rows, np.zeros(0), first, places, values)
        return Ragged(first, places), values

    def activity(self, rows: Rows, x: Floats) -> Floats:
        """Each row's left-hand side over its right-hand side. x has one entry an edge here."""
        matrix, values = self.matrix(rows)
        owner = np.repeat(np.arange(rows.size), np.diff(matrix.first))
        return np.bincount(owner, values * x[matrix.items], rows.size).astype(float)

    def payment(self, rows: Rows, duals: Floats) -> Floats:
        """What the rows, weighted by their duals, pay for each of these edges."""
        paid = np.zeros(len(self.edges))
        if rows.size:
            self._visit(rows, duals, np.zeros(rows.size + 1, np.int64), np.zeros(0, np.int64), paid)
        return paid

    def _visit(self, rows: Rows, duals: Floats, first: Ints, places: Ints, out: Floats) -> None:
        _entries(self.graph, self.edges, self.safe, self._scratch, rows, duals, first, places, out)


@kernel
def _entries(
    graph: Graph,
    edges: Ints,
    safe: Bools,
    in_j: Bools,
    rows: Rows,
    duals: Floats,
    first: Ints,
    places: Ints,
    out: Floats,
) -> None:
    """Count each row's entries. Given places, list them too; given duals, add them up by edge."""
    sides, covered, terms = rows
    mark = np.zeros(len(graph.first), np.int64)
    size = 0
    for row in range(len(terms)):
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
                if mark[graph.target[arc]] != row + 1 and not in_j[edges[place]]:
                    value = on_safe if safe[place] else on_unsafe
                    if len(duals):
                        out[place] += duals[row] * value
                    elif len(places):
                        places[size], out[size] = place, value
                    size += 1
        first[row + 1] = size
        for k in range(covered.first[row], covered.first[row + 1]):
            in_j[covered.items[k]] = False


@inner_kernel
def worst_prefix(
    x: Floats, safe: Ints, unsafe: Ints, p: int, q: int, family: int, terms: Ints
) -> tuple[float, int, int]:
    """Lemma 2.3 on one cut: the largest relative violation, and the (a, b) that has it.

    `safe` and `unsafe` list the cut's edges by falling x. The row's terms are left in `terms`.
    """
    safe_left = unsafe_total = 0.0
    for e in safe:
        safe_left += x[e]
    for e in unsafe:
        unsafe_total += x[e]
    worst, worst_a, worst_b = -np.inf, 0, 0
    for a in range(min(p - 1, len(safe)) + 1 if family == KNAPSACK else 1):
        unsafe_left = unsafe_total
        most = p + q - 1 - a if family == KNAPSACK else q if family == ROBUST else 0
        for b in range(min(most, len(unsafe)) + 1):
            on_safe, on_unsafe, rhs = _coefficients(p, q, a, b)
            if family == ROBUST and b:
                on_safe, on_unsafe, rhs = 1, 1, p
            violation = 1 - (on_safe * safe_left + on_unsafe * unsafe_left) / rhs
            if violation > worst + 1e-12:
                worst, worst_a, worst_b = violation, a, b
                terms[0], terms[1], terms[2] = on_safe, on_unsafe, rhs
            if b < len(unsafe):
                unsafe_left -= x[unsafe[b]]
        if a < len(safe):
            safe_left -= x[safe[a]]
    return worst, worst_a, worst_b
