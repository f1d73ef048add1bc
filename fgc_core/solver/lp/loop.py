"""The cutting-plane loop, which stands in for the paper's ellipsoid method."""

import numpy as np

from fgc_core.model import limits, tolerances
from fgc_core.model.arrays import Ints, Ragged
from fgc_core.model.control import Control
from fgc_core.solver.lp.inequality import KNAPSACK
from fgc_core.solver.lp.model import Model
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.lp.rows import Rows
from fgc_core.solver.lp.trace import Trace
from fgc_core.solver.lp.verdict import Verdict
from fgc_core.solver.lp.warm_start import WarmStart, is_worthwhile
from fgc_core.solver.problem import Problem

_IDLE_ROUNDS = 3


class Relaxation:
    """An LP that starts from inequality (1) at each single node, and grows by violated rows.

    `bound` is a proved lower bound at all times, in the problem's unit.
    """

    def __init__(
        self,
        problem: Problem,
        columns: Ints,
        control: Control,
        oracle: str = "fast",
        family: int = KNAPSACK,
        trace: Trace | None = None,
    ) -> None:
        self.problem, self.control = problem, control
        self.oracle, self.family, self.trace = oracle, family, trace
        self.rounds, self.bound = 0, 0.0
        # With no trace nobody looks at the single rounds, so they need not be the paper's.
        self._takes_shortcuts = trace is None and oracle == "fast"
        self.model = Model(problem, columns, control)
        nodes = np.arange(problem.n + 1)
        self.model.add_rows(Rows.plain(problem, Ragged(nodes, nodes[:-1])))

    def solve(self) -> None:
        """Run until the oracle finds nothing and no edge prices in. May raise Interrupted."""
        model, dropped_at = self.model, -1.0
        if self._takes_shortcuts and is_worthwhile(self.problem):
            WarmStart(model, self.family).run()
        while True:
            self.rounds += 1
            model.solve()
            while self._price():
                model.solve()
            verdict = self._separate()
            if self.trace is not None:
                self.trace.record(self.rounds, model, verdict)
            self.control.report(rounds=self.rounds, lower_bound=self.bound * self.problem.unit)
            if not len(verdict.violated):
                return
            # Rows leave only when the objective has risen to a new height, so none can cycle.
            if model.objective > dropped_at * (1 + tolerances.SAME_COST) and self.oracle == "fast":
                dropped_at = model.objective
                model.drop_rows(_IDLE_ROUNDS)
            if self._takes_shortcuts:
                model.add_rows(verdict.strongest(self.problem.n))
            else:
                model.add_rows(verdict.rows.take(verdict.violated))

    def _price(self) -> bool:
        """Update the bound, and add the edges with negative reduced cost if there are any."""
        bound, wanted = self.model.price()
        self.bound = max(self.bound, bound)
        if len(wanted):
            self.model.add_columns(wanted)
        return bool(len(wanted))

    def _separate(self) -> Verdict:
        keep = 0 if self.trace is None else limits.TRACE_CUTS_PER_ROUND
        oracle = Oracle(self.problem, *self.model.support(), self.control, self.family, keep)
        if self._takes_shortcuts:
            return oracle.greedy(self.rounds)
        return oracle.paper() if self.oracle == "paper" else oracle.fast(self.rounds)
