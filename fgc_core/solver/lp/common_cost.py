"""Take out of the prices what every design must pay, so that a huge price does not blur the rest.

For multipliers y >= 0 on rows Ax >= b, every design has c·x >= (c - yA)·x + y·b, with equality
where those rows are tight. The LP's own duals say which rows hold the huge amounts. Most of each
is taken out, in exact fractions, and enough is left that slack in the row is still a bad buy.
"""

from collections import defaultdict
from fractions import Fraction

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.control import Control
from fgc_core.model.results import Inequality
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.inequality import KNAPSACK
from fgc_core.solver.lp.loop import Relaxation
from fgc_core.solver.lp.rows import CutRows
from fgc_core.solver.problem import CommonCost, Problem

_TRUSTED = 1e-6  # a dual is right to well within this share of the objective
_MOST_PASSES = 40  # each gains six digits, and prices have at most 100


def without_common_cost(
    problem: Problem, columns: Ints, control: Control, family: int = KNAPSACK
) -> Problem:
    """A problem with the same LP optima and no huge objective, or else this one."""
    enough = 10 * (problem.p + problem.q) ** 2 * problem.ordinary_range * problem.unit
    if problem.price[columns].max() <= enough:
        return problem
    deductions, current = _Deductions(problem), problem
    for _ in range(_MOST_PASSES):
        lp = Relaxation(current, columns, control, family=family)
        lp.solve()
        if (deductions.activity(lp.model.x()) > 1 + tolerances.SLACK).any():
            break  # too little was left in some row
        duals = lp.model.duals * current.unit
        left = max(enough, _TRUSTED * lp.model.objective * current.unit)
        huge = duals > 2 * left
        if not huge.any():
            return current
        deductions.take_out(lp.model.rows.take(huge), (duals[huge] - left).tolist())
        current = deductions.problem()
    return problem


class _Deductions:
    """The exact account of what has been taken out of each price."""

    def __init__(self, original: Problem) -> None:
        self._original = original
        self._edges = EdgeSet(original, np.flatnonzero(original.allowed))
        self._rows: list[CutRows] = []
        self._duals: list[tuple[Inequality, float]] = []
        self._taken: dict[int, Fraction] = defaultdict(Fraction)
        self._total = Fraction()

    def activity(self, x: Floats) -> Floats:
        """The left-hand side over the right-hand side, for each row taken out so far."""
        parts = (self._edges.activity(rows, x[self._edges.edges]) for rows in self._rows)
        return np.concatenate([np.zeros(0), *parts])

    def take_out(self, rows: CutRows, amounts: list[float]) -> None:
        matrix = self._edges.matrix(rows)
        self._rows.append(rows)
        for i, (amount, rhs) in enumerate(zip(amounts, rows.terms[:, 2].tolist(), strict=True)):
            row, dual = slice(matrix.indptr[i], matrix.indptr[i + 1]), Fraction(amount) / rhs
            edges = self._edges.edges[matrix.indices[row]].tolist()
            for e, share in zip(edges, matrix.data[row].tolist(), strict=True):
                self._taken[e] += dual * round(share * rhs)
            self._total += Fraction(amount)
            self._duals.append((rows.inequality(i, float(rhs)), float(dual)))

    def problem(self) -> Problem:
        """An edge that would cost less than nothing costs nothing, since its x is at most 1."""
        remaining, total = self._original.price.copy(), self._total
        for e, taken in self._taken.items():
            rest = Fraction(remaining[e]) - taken
            remaining[e] = max(float(rest), 0.0)
            total += min(rest, Fraction())
        return self._original.repriced(remaining, CommonCost(total, tuple(self._duals)))
