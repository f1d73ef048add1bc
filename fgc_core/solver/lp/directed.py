"""The directed-cut relaxation, a stronger bound at p = 1. It is not from the paper.

Give a safe edge q + 1 copies and an unsafe edge one. A design is then (q + 1)-edge-connected, so by
Edmonds' theorem it holds q + 1 arc-disjoint arborescences from any root. In their average the two
directions of a safe edge share its x, and an unsafe edge gives at most x / (q + 1) each way. So
every node set without the root has

    (q + 1) · y(safe arcs that enter it) + x(unsafe edges across) ≥ q + 1.

The LP has a column for each direction of a safe edge, and keeps the knapsack covers.
"""

from dataclasses import replace

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats, Ints, Ragged
from fgc_core.model.control import Control
from fgc_core.solver.cuts.directed import light_sets
from fgc_core.solver.cuts.graph import adjacency, sink_order
from fgc_core.solver.lp.model import Model
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.lp.rows import CutRows
from fgc_core.solver.problem import Problem

_IDLE_ROUNDS = 5
_STALL_ROUNDS, _LEAST_GAIN = 3, 1e-4  # it ends when so many rounds lift the bound by a lesser share


def has_directed_bound(problem: Problem) -> bool:
    """Without a safe edge the directed cuts say no more than inequality (1)."""
    return problem.p == 1 and problem.q > 0 and bool(problem.safe[problem.allowed].any())


class Arcs:
    """The problem with a reversed copy of each safe edge. `edge` gives each arc's edge."""

    def __init__(self, original: Problem, root: int) -> None:
        self.original, self.root = original, root
        copied = np.flatnonzero(original.safe & original.allowed)
        self.edge = np.r_[np.arange(original.m), copied]
        same = ("price", "cost", "safe", "built", "allowed")
        self.problem = replace(
            original,
            tail=np.r_[original.tail, original.head[copied]],
            head=np.r_[original.head, original.tail[copied]],
            **{name: getattr(original, name)[self.edge] for name in same},
        )

    def of(self, edges: Ints) -> Ints:
        """The arcs of these edges."""
        return np.flatnonzero(self.original.mask(edges)[self.edge])

    def rows(self, sides: Ragged, direction: Ints) -> CutRows:
        return CutRows.plain(self.problem, sides)._replace(direction=direction)

    def single_nodes(self) -> CutRows:
        """The directed cut around each node but the root."""
        others = np.delete(np.arange(self.problem.n), self.root)
        return self.rows(Ragged(np.arange(len(others) + 1), others), np.ones(len(others), np.int64))

    def violated(self, arcs: Ints, values: Floats, seed: int, control: Control) -> CutRows:
        """Directed cuts that are clearly violated by the point with these positive values."""
        problem = self.problem
        graph = adjacency(problem.n, problem.tail[arcs], problem.head[arcs])
        safe = problem.safe[arcs]
        share = np.where(safe, values, values / (problem.q + 1))
        capacity = np.column_stack((share, share * ~safe))
        order = sink_order(graph, seed)
        order = np.r_[self.root, order[order != self.root]]
        limit = 1 - tolerances.WORTH_CUTTING
        return self.rows(*light_sets(graph, capacity, limit, order, control.flag))


def _best_root(paper: Model) -> int:
    """Nothing need enter the root, which loses least at a node that the LP gives no safe edge.

    Ties go to the node whose edges cost least. A poor root can lower the bound by 3%.
    """
    problem, x = paper.problem, paper.x()
    ends = np.r_[problem.tail, problem.head]
    cost, safe = (np.bincount(ends, np.tile(x * w, 2)) for w in (problem.cost, problem.safe))
    return int(np.lexsort((cost, safe.round(6)))[0])


class DirectedRelaxation:
    """Goes on from the paper's solved LP. `bound` is proved at all times, in the problem's unit."""

    def __init__(self, paper: Model) -> None:
        self.arcs, self.control = Arcs(paper.problem, _best_root(paper)), paper.control
        self.rounds, self.bound = 0, 0.0
        self._bounds = [-1.0] * _STALL_ROUNDS  # before each round
        self.model = Model(self.arcs.problem, self.arcs.of(paper.columns.edges), self.control)
        self.model.add_rows(self.arcs.single_nodes())
        self.model.add_rows(paper.rows.take(paper.duals > 0))

    def x(self) -> Floats:
        """The latest optimum, with one value an edge."""
        return np.minimum(np.bincount(self.arcs.edge, self.model.x()), 1.0)

    def reduced_costs(self) -> Floats:
        """For each edge, the least by which buying it lifts the latest optimum's bound."""
        reduced = np.full(self.arcs.original.m, np.inf)
        np.minimum.at(reduced, self.arcs.edge, self.model.reduced_costs())
        return reduced

    def next_round(self) -> bool:
        """Add violated rows and solve again, or return False if there is nothing more to gain.

        May raise Interrupted.
        """
        model = self.model
        if self.bound <= self._bounds[-_STALL_ROUNDS] * (1 + _LEAST_GAIN):
            return False
        self._bounds.append(self.bound if self.rounds else -1.0)
        if self.rounds:
            point = model.support()
            covers = Oracle(model.problem, *point, self.control).greedy(self.rounds, quick=True)
            rows = self.arcs.violated(*point, self.rounds, self.control)
            rows = rows.join(covers.strongest(model.problem.n, tolerances.WORTH_CUTTING))
            self.control.check()
            if not rows.size:
                return False
            model.drop_rows(_IDLE_ROUNDS)
            model.add_rows(rows)
        self.rounds += 1
        while True:
            model.solve()
            bound, wanted = model.price()
            self.bound = max(self.bound, bound)
            if not len(wanted):
                return True
            model.add_columns(wanted)
