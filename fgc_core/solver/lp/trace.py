"""The record of a cutting-plane run, in bounded memory."""

import numpy as np

from fgc_core.model import limits, tolerances
from fgc_core.model.results import Inequality, Round
from fgc_core.solver.lp.model import Model
from fgc_core.solver.lp.oracle_answer import OracleAnswer
from fgc_core.solver.lp.unfolding import Unfolding

_MOST_FINAL_NODES = 20_000_000  # in all the final rows' sides


class Trace:
    """Keeps the first rounds that fit, and always the latest. `truncated` says if any was lost.

    If the problem is folded, `unfolding` must be set, and gives each cut its original side.
    """

    def __init__(self) -> None:
        self.rounds: list[Round] = []
        self.truncated = False
        self.unfolding: Unfolding | None = None
        self._held = 0

    def record(self, number: int, model: Model, answer: OracleAnswer) -> None:
        if self._held > limits.TRACE_NUMBERS:
            self.rounds.pop()
            self.truncated = True
        # The violated cuts first, worst first, then the others from the lightest up.
        holds = np.flatnonzero(answer.violation <= tolerances.VIOLATION)
        holds = holds[np.argsort(answer.capacity[holds], kind="stable")]
        order = np.concatenate((answer.violated, holds))[: limits.TRACE_CUTS_PER_ROUND]
        rows, lhs = answer.rows, answer.rows.terms[:, 2] * (1 - answer.violation)
        if self.unfolding:
            sizes = self.unfolding.sizes(rows.sides.take(order))
            order = order[sizes.cumsum() <= limits.MAX_SIDE_NODES]
        sides = rows.sides.take(order)
        violated = [rows.inequality(i, float(lhs[i])) for i in answer.violated[: len(order)]]
        if self.unfolding:
            sides, violated = self.unfolding.sides(sides), list(self.unfolding.rows(violated))
        step = Round(
            number,
            model.money,
            *model.support(),
            model.problem.m,
            sides,
            answer.capacity[order],
            answer.checked,
            tuple(violated),
        )
        self.rounds.append(step)
        self.truncated |= len(order) < answer.checked
        self._held += step.num_edges + len(step.sides.items) + 2 * len(order)
        self._held += sum(len(row.side) + 20 for row in violated)

    def final_rows(self, model: Model) -> tuple[tuple[Inequality, float], ...]:
        """The model's rows, each with its dual in money; none if their sides are too long."""
        priced = _priced_rows(model)
        if self.unfolding is None:
            return priced
        if self.unfolding.sizes(model.rows.sides).sum() > _MOST_FINAL_NODES:
            self.truncated = True
            return ()
        rows = self.unfolding.rows([row for row, _ in priced])
        return tuple(zip(rows, (dual for _, dual in priced), strict=True))


def _priced_rows(model: Model) -> tuple[tuple[Inequality, float], ...]:
    rhs = model.rows.terms[:, 2]
    lhs, duals = model.columns.activity(model.rows, model.values) * rhs, model.duals / rhs
    problem = model.problem
    rows = [
        (model.rows.inequality(i, float(lhs[i])), float(duals[i]) * problem.unit)
        for i in range(model.rows.size)
    ]
    if twins := model.twins:
        paid = [
            (copy, dual * weight)
            for row, dual in rows
            if dual
            for copy, weight in twins.copies(row)
        ]
        rows = paid + [(row, dual) for row, dual in rows if not dual]
    if problem.common is None:
        return tuple(rows)
    merged: dict[object, tuple[Inequality, float]] = {}
    for row, dual in (*rows, *problem.common.rows):
        kept, earlier = merged.get((row.side, row.J), (row, 0.0))
        merged[row.side, row.J] = kept, earlier + dual
    return tuple(merged.values())
