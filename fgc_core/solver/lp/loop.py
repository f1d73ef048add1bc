"""The cutting-plane loop, which stands in for the paper's ellipsoid method."""

import numpy as np

from fgc_core.model import limits, tolerances
from fgc_core.model.arrays import Floats, Ints, Ragged
from fgc_core.model.control import Control
from fgc_core.solver.lp.centre import is_worth_centring, move_to_centre
from fgc_core.solver.lp.inequality import KNAPSACK
from fgc_core.solver.lp.model import Model
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.lp.oracle_answer import OracleAnswer
from fgc_core.solver.lp.rows import CutRows
from fgc_core.solver.lp.trace import Trace
from fgc_core.solver.lp.twins import Twins
from fgc_core.solver.lp.vertex import move_to_vertex
from fgc_core.solver.lp.warm_start import WarmStart, has_many_rows_per_cut, is_worthwhile
from fgc_core.solver.problem import Problem

_IDLE_ROUNDS = 3
_NEW_WEIGHT = 0.2  # of the latest optimum in the running average
# When a round finds few violated cuts a node, and one has a long side, more may be nested in it.
_FEW, _LONG_SIDE = 0.02, 50
_PLAIN_ROUNDS = 12  # shown one by one, before a trace that would take hundreds is warm-started


class Relaxation:
    """An LP that starts from inequality (1) at each single node, and grows by violated rows.

    `bound` is a proved lower bound at all times, in the problem's unit. Edges enter by reduced
    cost, without which a complete graph of 1,000 nodes takes fifty times as long.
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
        self._warm_start: WarmStart | None = None
        self._needs_many_rows = False  # set at the warm start
        self._columns_examined = 0
        self._average: Floats | None = None
        self.model = Model(problem, columns, control)
        nodes = np.arange(problem.n + 1)
        self.model.add_rows(CutRows.plain(problem, Ragged(nodes, nodes[:-1])))

    def latest_x(self) -> Floats:
        """The last point reached, however rough, for a caller whose `solve` was interrupted."""
        if self._warm_start is None or self.model.values.any():
            return self.model.x()
        x = np.zeros(self.problem.m)
        x[self._warm_start.columns.edges] = self._warm_start.x
        return x

    def solve(self, to_vertex: bool = False, reports: bool = True) -> None:
        """Run until the oracle finds nothing and no edge prices in. May raise Interrupted.

        Where costs tie, the optimum may be no vertex unless `to_vertex` asks for one. `reports`
        is whether each round is reported as progress.
        """
        model, highest, idle_rounds = self.model, -1.0, 0
        while True:
            if self._is_time_to_warm_start():
                self._warm_start_or_merge()
                highest = -1.0
            self.rounds += 1
            self._merge_twins()
            model.solve()
            while self._price():
                model.solve()
            has_risen = model.objective > highest * (1 + tolerances.SAME_COST)
            if has_risen:
                highest = model.objective
            else:
                idle_rounds += 1
            is_centred = is_worth_centring(model, idle_rounds, self.rounds)
            if is_centred:
                move_to_centre(model)
            answer = self._separate()
            may_be_inside = is_centred or model.twins is not None
            if to_vertex and may_be_inside and not len(answer.violated):
                move_to_vertex(model, self.family)
                answer = self._separate()
            if self.trace is not None:
                self.trace.record(self.rounds, model, answer)
            if reports:
                bound = self.problem.in_money(self.bound)
                self.control.report(rounds=self.rounds, lower_bound=bound)
            if not len(answer.violated):
                return
            # Dropping slack rows keeps each solve small.
            # They leave only when the objective has risen above all before, so none can cycle.
            if has_risen and self.oracle == "fast":
                model.drop_rows(_IDLE_ROUNDS)
            self._add_rows(answer)

    def _is_time_to_warm_start(self) -> bool:
        if self._takes_shortcuts:
            # A small LP is tried first: with tied costs its first corner is often the optimum.
            is_small = self.problem.n <= 50
            return self.rounds == (1 if is_small else 0) and is_worthwhile(self.problem)
        return self.rounds == _PLAIN_ROUNDS and has_many_rows_per_cut(self.problem)

    def _warm_start_or_merge(self) -> None:
        """Skip the many rounds ahead: by merging twins, or else by the first-order method."""
        self._needs_many_rows = has_many_rows_per_cut(self.problem)
        self._merge_twins()
        if self.model.twins is None:
            self._warm_start = WarmStart(self.model, self.family)
            self._warm_start.run()

    def _merge_twins(self) -> None:
        """Where cuts need many rows each, and most columns have a twin."""
        model, edges = self.model, self.model.columns.edges
        if self._needs_many_rows and len(edges) > self._columns_examined:
            self._columns_examined, twins = len(edges), Twins(self.problem, edges)
            if 2 * twins.families <= len(edges):
                model.merge(twins)

    def _price(self) -> bool:
        """Update the bound, and add the edges with negative reduced cost if there are any."""
        bound, wanted = self.model.price()
        self.bound = max(self.bound, bound)
        if len(wanted):
            self.model.add_columns(wanted)
        return bool(len(wanted))

    def _oracle(self, keep: int = 0, deepest: bool = False) -> Oracle:
        point = self.model.support()
        return Oracle(self.problem, *point, self.control, self.family, keep, deepest)

    def _separate(self) -> OracleAnswer:
        if self._takes_shortcuts:
            return self._oracle(deepest=True).greedy(self.rounds)
        oracle = self._oracle(keep=0 if self.trace is None else limits.TRACE_CUTS_PER_ROUND)
        if self.oracle == "paper":
            return oracle.paper()
        answer = oracle.fast(self.rounds)
        sizes = np.diff(answer.rows.sides.first)[answer.violated]
        if sizes.max(initial=0) < _LONG_SIDE or len(sizes) > _FEW * self.problem.n:
            return answer
        return max(answer, oracle.nested(self.rounds), key=lambda found: len(found.violated))

    def _add_rows(self, answer: OracleAnswer) -> None:
        n = self.problem.n  # about this many a round bounds how fast the LP can grow
        if self._needs_many_rows:
            self.model.add_rows(answer.strongest(n))
            rows = self._separate_the_average().strongest(n)
            self.model.add_rows(rows.not_in(self.model.rows))
        elif self._takes_shortcuts:
            self.model.add_rows(answer.strongest(n))
        else:
            self.model.add_rows(answer.rows.take(answer.violated))

    def _separate_the_average(self) -> OracleAnswer:
        """Cuts violated by a running average of the optima, which swings less than they do.

        Its edges rank nearly as at the end, so the sets J that it picks are the ones that last.
        """
        x = self.model.x()
        self._average = (
            x if self._average is None else self._average + _NEW_WEIGHT * (x - self._average)
        )
        edges = np.flatnonzero(self._average > tolerances.ZERO)
        point = edges, self._average[edges]
        oracle = Oracle(self.problem, *point, self.control, self.family, deepest=True)
        return oracle.greedy(self.rounds, quick=True)
