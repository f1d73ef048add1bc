"""The cutting-plane loop with a person as its oracle."""

from collections.abc import Sequence

import numpy as np

from fgc_core.analysis.inequalities import as_rows, inequality
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality
from fgc_core.solver.lp.loop import Relaxation
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.problem import Problem


class ByHand:
    """Starts from the solver's first LP, on a feasible instance.

    `hint` is an inequality that the true oracle finds violated, and None once x is optimal.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance, self.added = instance, 0
        problem = Problem.of(instance)
        self._model = Relaxation(problem, np.flatnonzero(problem.allowed), Control()).model
        self._solve()

    def _solve(self) -> None:
        model = self._model
        model.solve()
        self.x = model.x()
        self.bound = float(self.instance.price @ self.x)
        verdict = Oracle(model.problem, *model.support(), model.control).fast()
        self.hint: Inequality | None = None
        if len(verdict.violated):
            worst = verdict.violated[0]
            row = verdict.rows.inequality(worst, 0.0)
            self.hint = inequality(self.instance, self.x, row.side, row.J)

    def propose(self, side: Sequence[int], covered: Sequence[int]) -> Inequality:
        """Measure an inequality at x. If it is violated, add it and solve again."""
        row = inequality(self.instance, self.x, side, covered)
        if row.is_violated:
            self.added += 1
            self._model.add_rows(as_rows([row]))
            self._solve()
        return row
