"""A cheap first-order search for the rows and columns that the simplex method will need.

Most of a cutting-plane run goes into exact optima of LPs that the next round throws away. The warm
start runs those rounds on rough optima, by restarted Halpern PDHG, which makes large LPs several
times quicker. It proves nothing: what it finds is only where the exact loop starts.
"""

from typing import Any, NamedTuple

import numpy as np

from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.tolerances import ROUGH_ZERO
from fgc_core.solver.compiling import kernel
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.model import Model
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.problem import Problem


class _Precision(NamedTuple):
    steps: int
    lift: float  # x is multiplied by this before separation, so that its own error violates little
    clear: float  # a violation above this matters
    spare: float  # an unpaid row with this much slack is dropped


_ROUGH = _Precision(steps=70, lift=1.01, clear=0.03, spare=0.01)
_FINE = _Precision(steps=150, lift=1.01, clear=0.03, spare=0.01)
_CLOSE = _Precision(steps=100, lift=1.0, clear=0.002, spare=0.004)
_CLOSEST = _Precision(steps=250, lift=1.0, clear=0.0002, spare=0.0005)
_FEW = 0.08  # rows a node: when fewer matter, the next precision takes over
_HANDFUL, _MOST_FINE = 10, 8  # fine rounds end when this few rows matter, or after this many
_EASE = 0.04  # the most by which a row is eased
_NEARLY_PAID = 0.3  # a basis's duals may be higher by this share, and would then price edges in
_MANY = 25  # rough rounds: more than this, and single cuts need many rows each
_DENSE = 1500  # so many such rows that one exact round costs more than ten rough ones


def is_worthwhile(problem: Problem) -> bool:
    """On tiny LPs, and where (5) says no more than (1), the simplex method alone is quicker."""
    return has_many_rows_per_cut(problem) or (_needs_covers(problem) and problem.n >= 20)


def has_many_rows_per_cut(problem: Problem) -> bool:
    """Whether the choices of J are so many that finding the right ones takes hundreds of rounds."""
    return _needs_covers(problem) and problem.p + problem.q >= 6 and problem.m >= 50


def _needs_covers(problem: Problem) -> bool:
    return bool(problem.q and problem.safe.any() and not problem.safe.all())


class WarmStart:
    """Starts from a model's rows and columns, and hands over a better-informed model."""

    def __init__(self, model: Model, family: int) -> None:
        self.model, self.family, self.problem = model, family, model.problem
        self.columns, self.rows = model.columns, model.rows
        self.x = np.full(len(self.columns.edges), 0.5)
        self.duals, self.slack = np.zeros((2, self.rows.size))

    def run(self) -> None:
        rounds = self._run_rounds(_ROUGH, 80 + 20 * (self.problem.p + self.problem.q))
        if rounds > _MANY:  # the simplex method would need about as many again, each far dearer
            self._run_rounds(_CLOSE, 2 * rounds)
        else:
            for number in range(_MOST_FINE):
                if self._round(number, _FINE) < _HANDFUL:
                    break
        if rounds > _MANY and self.rows.size > _DENSE:
            self._run_rounds(_CLOSEST, 30)
            self._descend(self._last_steps())
            self._keep_rows(spare=0.00002)
            self._hand_over()
            self.model.start_by_interior_point()
        else:
            self._approach_a_basis()
            self._hand_over()
            self.model.start_near(self.x, self.duals)

    def _approach_a_basis(self) -> None:
        """Descend on the rows, each eased by a small random share.

        The LP is very degenerate. The method spreads its duals over all the tight rows, which are
        far more than a basis has room for. Once eased, about the right number stay tight, and the
        simplex method needs a third of the iterations.
        """
        ease = 1 + _EASE * np.random.default_rng(0).random(self.rows.size)
        self._descend(self._last_steps(), ease)
        self._price(margin=_NEARLY_PAID)

    def _last_steps(self) -> int:
        return int(10 * self.rows.size**0.5)

    def _hand_over(self) -> None:
        self.model.drop_rows(0)
        self.model.add_columns(self.columns.edges[len(self.model.values) :])
        self.model.add_rows(self.rows)

    def _keep_rows(self, spare: float) -> None:
        """Drop the unpaid rows with this much slack."""
        keep = (self.duals > 0) | (self.slack < spare)
        self.rows, self.duals = self.rows.take(keep), self.duals[keep]

    def _run_rounds(self, precision: _Precision, most: int) -> int:
        """Run rounds until few rows matter, and return how many it took."""
        for number in range(most):
            if self._round(number, precision) < _FEW * self.problem.n:
                return number + 1
        return most

    def _round(self, number: int, precision: _Precision) -> int:
        """Descend, price, and swap slack rows for violated ones. Returns how many matter."""
        self._descend(precision.steps)
        self._price()
        self.model.control.report()
        x = np.minimum(self.x * precision.lift, 1.0)
        point = self.columns.edges[x > ROUGH_ZERO], x[x > ROUGH_ZERO]
        verdict = Oracle(
            self.problem, *point, self.model.control, self.family, deepest=True
        ).greedy(number, quick=True)
        found = verdict.strongest(self.problem.n).not_in(self.rows)
        self._keep_rows(precision.spare)
        self.rows = self.rows.join(found)
        self.duals = np.concatenate((self.duals, np.zeros(found.size)))
        return min(found.size, int((verdict.violation > precision.clear).sum()))

    def _price(self, margin: float = 0.0) -> None:
        """Add the edges that the duals would pay for if they were higher by this share."""
        reduced = self.model.promising(self.rows, self.duals * (1 + margin))
        reduced[self.columns.edges] = 0.0
        wanted = np.flatnonzero(reduced < 0)
        wanted = wanted[np.argsort(reduced[wanted], kind="stable")[: self.problem.n]]
        self.columns = EdgeSet(self.problem, np.concatenate((self.columns.edges, wanted)))
        self.x = np.concatenate((self.x, np.zeros(len(wanted))))

    def _descend(self, steps: int, ease: Floats | None = None) -> None:
        """Improve x and the duals. `ease` has a factor for each row's left-hand side."""
        self.model.control.check()
        first, places, values = self.columns.entries(self.rows)
        if ease is not None:
            values *= np.repeat(ease, np.diff(first))
        cost, lower = self.problem.cost[self.columns.edges], self.problem.built[self.columns.edges]
        # Pock and Chambolle's diagonal step sizes, weighted by the cost of a typical edge in use
        use = self.x + 1e-12
        weight = 2.5 * (float((cost * use).sum() / use.sum()) or 1.0)
        primal_step = 1 / (weight * (np.bincount(places, values, len(cost)) + 1e-3))
        dual_step = weight / np.add.reduceat(values, first[:-1].astype(np.intp))
        self.slack = np.zeros(self.rows.size)
        # Unsigned indices spare the kernel a test for negative ones.
        matrix = first.astype(np.uint64), places.astype(np.uint32), values
        point = self.x, self.duals, self.slack
        _halpern(
            matrix,
            cost,
            lower.astype(float),
            primal_step,
            dual_step,
            point,
            steps,
            self.model.control.flag,
        )


@kernel
def _halpern(
    matrix: tuple[Any, Any, Floats],
    cost: Floats,
    lower: Floats,
    primal_step: Floats,
    dual_step: Floats,
    point: tuple[Floats, Floats, Floats],
    steps: int,
    stop: Ints,
) -> None:
    """Reflected PDHG steps on min cost·x, matrix x >= 1, each drawn back toward the start."""
    (first, places, values), (x, y, slack) = matrix, point
    x_now, y_now, x_start, y_start = x.copy(), y.copy(), x.copy(), y.copy()
    paid, ahead = np.zeros(len(x)), np.zeros(len(x))
    for i in range(len(y)):
        for k in range(first[i], first[i + 1]):
            paid[places[k]] += values[k] * y[i]
    for step in range(1, steps + 1):
        if stop[0]:
            return
        share = step / (step + 1)
        for j in range(len(x)):
            x[j] = min(1.0, max(lower[j], x_now[j] - primal_step[j] * (cost[j] - paid[j])))
            ahead[j], paid[j] = 2 * x[j] - x_now[j], 0.0
            x_now[j] = share * ahead[j] + (1 - share) * x_start[j]
        for i in range(len(y)):
            total = 0.0
            for k in range(first[i], first[i + 1]):
                total += values[k] * ahead[places[k]]
            slack[i] = total - 1
            y[i] = max(0.0, y_now[i] - dual_step[i] * slack[i])
            dual = y_now[i] = share * (2 * y[i] - y_now[i]) + (1 - share) * y_start[i]
            if dual != 0:
                for k in range(first[i], first[i + 1]):
                    paid[places[k]] += values[k] * dual
