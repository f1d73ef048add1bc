"""One warm-started HiGHS model, with rows and columns that come and go."""

import math
from functools import cached_property
from itertools import count

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Bools, Floats, Ints, Ragged
from fgc_core.model.control import Control
from fgc_core.model.errors import SolverError
from fgc_core.solver.lp import highs, sparse
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.rows import CutRows
from fgc_core.solver.lp.twins import Twins
from fgc_core.solver.problem import Problem

_SLICE = 5000  # the fewest iterations between two chances to pause
# Steepest edge halves the iterations of a long solve, but starts afresh after each new row.
_DEVEX, _STEEPEST_EDGE = 1, 2
_OPTIONS = {
    "presolve": "off",
    "simplex_scale_strategy": 0,  # rows and costs are scaled here
    "simplex_dual_edge_weight_strategy": _DEVEX,
    "primal_feasibility_tolerance": tolerances.SIMPLEX,
    "dual_feasibility_tolerance": tolerances.SIMPLEX,
}
_DUAL, _PRIMAL = 1, 4
# Scaled costs are capped here, or their rounding errors would swamp the others. An optimum that
# buys no capped edge is the true one.
DEAREST = 2e9


class Model:
    """The LP over some of the edges. `columns` must hold a feasible design and all built edges."""

    def __init__(self, problem: Problem, columns: Ints, control: Control) -> None:
        self.problem, self.control = problem, control
        self.rows = CutRows.plain(problem, Ragged.of([]))
        self.columns = EdgeSet(problem, np.zeros(0, np.int64))
        self.values: Floats = np.zeros(0)
        self.duals: Floats = np.zeros(0)
        self.objective = self.money = 0.0  # the optimum, in the problem's unit and as a price
        self._idle = np.zeros(0, np.int64)
        self._scale = 1.0
        self.twins: Twins | None = None
        self._lp = highs.LinearProgram(_OPTIONS)
        self.add_columns(columns)

    @cached_property
    def _everything(self) -> EdgeSet:
        return EdgeSet(self.problem, np.flatnonzero(self.problem.allowed))

    def _costs(self, edges: Ints) -> Floats:
        return np.minimum(self.problem.cost[edges] / self._scale, DEAREST)

    def support(self) -> tuple[Ints, Floats]:
        """The edges with positive x, and their values."""
        used = np.flatnonzero(self.values)
        return self.columns.edges[used], self.values[used]

    def x(self) -> Floats:
        x = np.zeros(self.problem.m)
        x[self.columns.edges] = self.values
        return x

    def add_columns(self, edges: Ints) -> None:
        entries = sparse.by_column(EdgeSet(self.problem, edges).matrix(self.rows))
        self._lp.add_columns(self._costs(edges), self.problem.built[edges].astype(float), entries)
        self.columns = EdgeSet(self.problem, np.concatenate((self.columns.edges, edges)))
        self.values = np.concatenate((self.values, np.zeros(len(edges))))

    def matrix(self, rows: CutRows) -> sparse.Matrix:
        """These rows as the model holds them."""
        matrix = self.columns.matrix(rows)
        return matrix if self.twins is None else self.twins.mean_rows(self.columns.edges, matrix)

    def merge(self, twins: Twins) -> None:
        """From now on, treat these twins among the columns alike."""
        rows, self.twins = self.drop_rows(0), twins
        self.add_rows(rows)

    def add_rows(self, rows: CutRows) -> None:
        self._lp.add_rows(np.ones(rows.size), np.full(rows.size, np.inf), self.matrix(rows))
        self.rows = self.rows.join(rows)
        self.duals = np.concatenate((self.duals, np.zeros(rows.size)))
        self._idle = np.concatenate((self._idle, np.zeros(rows.size, np.int64)))

    def drop_rows(self, idle_for: int) -> CutRows:
        """Take out the rows that had slack in this many solutions running, and return them."""
        stale = self._idle >= idle_for
        dropped = self.rows.take(stale)
        if dropped.size:
            self._lp.delete_rows(np.flatnonzero(stale))
            self.rows = self.rows.take(~stale)
            self.duals, self._idle = self.duals[~stale], self._idle[~stale]
        return dropped

    def start_near(self, x: Floats, duals: Floats) -> None:
        """Move to a basis that fits this rough optimum, whose x is exactly 0 or 1 at a bound."""
        columns = np.full(len(x), highs.BASIC)
        columns[x == 0] = highs.AT_LOWER
        columns[x == 1] = highs.AT_UPPER
        self._lp.suggest_basis(columns, np.where(duals <= 0, highs.BASIC, highs.AT_LOWER))
        self._lp.set_option("simplex_dual_edge_weight_strategy", _STEEPEST_EDGE)

    def start_by_interior_point(self) -> None:
        """Find the first basis by the interior point method, the faster on large dense LPs."""
        self._lp.set_option("solver", "ipx")
        self._lp.run(self.control)
        self._lp.set_option("solver", "simplex")

    def move_to(self, values: Floats, in_use: Bools) -> None:
        """Stand at another optimum. The rows `in_use` there are not to be dropped."""
        self.values = values
        self._idle[in_use] = 0

    def solve(self) -> None:
        """Optimise over the present rows and columns."""
        self._run()
        solution = self._lp.solution()
        values = solution.x
        if self.twins is not None:
            values = self.twins.mean(self.columns.edges, values)
        values[values < tolerances.ZERO] = 0.0
        values[values > 1 - tolerances.ZERO] = 1.0
        self.values = values
        cost = self.problem.cost[self.columns.edges]
        self.objective = float(cost @ values)
        used = np.flatnonzero(values)
        self.money = math.fsum(self.problem.price[self.columns.edges[used]] * values[used])
        capped = cost[values > 0].max(initial=0.0) > DEAREST * self._scale
        if capped or (self.objective and not 1e-2 < self.objective / self._scale < 1e7):
            # Costs span many magnitudes, and the tolerances must suit those that matter.
            self._scale = self.objective
            self._lp.set_costs(self._costs(self.columns.edges))
            return self.solve()
        self.duals = np.maximum(solution.duals, 0.0) * self._scale
        has_slack = solution.activity > 1 + tolerances.SLACK
        self._idle = np.where(has_slack, self._idle + 1, 0)

    def _run(self) -> None:
        restarted = False
        for slices in count():
            # Slices grow now and then, in case the restarts stall a solve.
            iterations = max(_SLICE, self.rows.size) << slices // 20
            self._lp.set_option("simplex_iteration_limit", iterations)
            outcome = self._lp.run(self.control)
            if outcome == highs.OPTIMAL:
                self._lp.set_option("simplex_strategy", _DUAL)
                self._lp.set_option("simplex_dual_edge_weight_strategy", _DEVEX)
                return
            if outcome != highs.ITERATION_LIMIT:
                if restarted:
                    raise SolverError(f"HiGHS ended with {outcome}.")
                restarted = True
                self._lp.forget_basis()
                # The dual simplex gives up on very large duals, and the primal does not.
                self._lp.set_option("simplex_strategy", _PRIMAL)

    @property
    def negligible(self) -> float:
        """A reduced cost or a dual this small is zero."""
        return tolerances.SIMPLEX * self._scale

    def reduced_costs(self) -> Floats:
        """Every edge's reduced cost; infinite if it is forbidden."""
        return self._reduced(self._everything, self.rows, self.duals)

    def promising(self, rows: CutRows, duals: Floats) -> Floats:
        """Reduced costs under these duals, exact wherever they are negative.

        On a dense graph, an edge dearer than all that the rows around its ends pay gets infinity,
        which halves the time on a complete graph.
        """
        problem = self.problem
        if problem.m <= 20 * problem.n:
            edges = self._everything
        else:
            most = np.repeat(duals * rows.terms[:, 0] / rows.terms[:, 2], np.diff(rows.sides.first))
            budget = np.bincount(rows.sides.items, most, problem.n)
            affordable = (
                problem.cost - self.negligible <= budget[problem.tail] + budget[problem.head]
            )
            edges = EdgeSet(problem, np.flatnonzero(affordable & problem.allowed))
        return self._reduced(edges, rows, duals)

    def _reduced(self, edges: EdgeSet, rows: CutRows, duals: Floats) -> Floats:
        reduced = np.full(self.problem.m, np.inf)
        paid = edges.payment(rows, duals)
        if self.twins is not None:
            paid = self.twins.mean(edges.edges, paid)
        reduced[edges.edges] = self.problem.cost[edges.edges] - paid
        return reduced

    def price(self) -> tuple[float, Ints]:
        """A lower bound from the duals, valid for all edges, and the edges worth adding."""
        reduced = self.promising(self.rows, self.duals)
        counts = np.where(self.problem.built, reduced, np.minimum(reduced, 0.0))
        bound = float(self.duals.sum() * (1 - 1e-14) + counts.sum())  # the two may nearly cancel
        reduced[self.columns.edges] = 0.0
        wanted = np.flatnonzero(reduced < -self.negligible)
        wanted = wanted[np.argsort(reduced[wanted], kind="stable")]
        return max(bound, 0.0), wanted[: max(200, 2 * self.problem.n)]
