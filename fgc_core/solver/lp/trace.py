"""The record of a cutting-plane run, in bounded memory."""

import numpy as np

from fgc_core.model import limits, tolerances
from fgc_core.model.results import Inequality, Round
from fgc_core.solver.lp.model import Model
from fgc_core.solver.lp.verdict import Verdict


class Trace:
    """Keeps the first rounds that fit, and always the latest. `truncated` says if any was lost."""

    def __init__(self) -> None:
        self.rounds: list[Round] = []
        self.truncated = False
        self._held = 0

    def record(self, number: int, model: Model, verdict: Verdict) -> None:
        if self._held > limits.TRACE_NUMBERS:
            self.rounds.pop()
            self.truncated = True
        # The violated cuts first, worst first, then the others from the lightest up.
        holds = np.flatnonzero(verdict.violation <= tolerances.VIOLATION)
        holds = holds[np.argsort(verdict.capacity[holds], kind="stable")]
        order = np.concatenate((verdict.violated, holds))[: limits.TRACE_CUTS_PER_ROUND]
        rows, lhs = verdict.rows, verdict.rows.terms[:, 2] * (1 - verdict.violation)
        violated = [rows.inequality(i, float(lhs[i])) for i in verdict.violated[: len(order)]]
        step = Round(
            number,
            model.money,
            *model.support(),
            model.problem.m,
            rows.sides.take(order),
            verdict.capacity[order],
            verdict.checked,
            tuple(violated),
        )
        self.rounds.append(step)
        self.truncated |= len(order) < verdict.checked
        self._held += step.num_edges + len(step.sides.items) + 2 * len(order)
        self._held += sum(len(row.side) + 20 for row in violated)


def final_rows(model: Model) -> tuple[tuple[Inequality, float], ...]:
    """The model's rows, each with its dual in the user's unit of cost."""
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
