"""One solve: the stages that methods share, and what is known so far."""

import math
from dataclasses import dataclass

import numpy as np

from fgc_core.model import limits
from fgc_core.model.arrays import Bools, Floats, Ints
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality, Result, Rounding, Status, Step, Witness
from fgc_core.paper.rounding import paper_scale
from fgc_core.solver.designs.incumbent import Incumbent
from fgc_core.solver.designs.rounding import round_as_paper
from fgc_core.solver.lp.common_cost import without_common_cost
from fgc_core.solver.lp.directed import DirectedRelaxation, has_directed_bound
from fgc_core.solver.lp.loop import Relaxation
from fgc_core.solver.lp.model import Model
from fgc_core.solver.lp.trace import Trace
from fgc_core.solver.lp.unfolding import Unfolding
from fgc_core.solver.presolve import presolve
from fgc_core.solver.problem import Problem


@dataclass
class Findings:
    """The fields of the Result that the stages fill in, beside the design and its bound."""

    witness: Witness | None = None
    lp_bound: float | None = None
    directed_bound: float | None = None
    x: Floats | None = None
    rounds: int = 0
    final_rows: tuple[tuple[Inequality, float], ...] = ()
    rounding: Rounding | None = None
    repair_rounds: int | None = None
    interrupted: str | None = None
    steps: tuple[Step, ...] = ()


class Run:
    """What a method works on. Whatever stage it is interrupted in, `result` tells what is known.

    A method offers its designs to `best`. `edges` is a feasible set of cheap edges, and `start` an
    earlier result for the same problem, if the caller gave one.
    """

    def __init__(
        self,
        instance: Instance,
        method: str,
        oracle: str,
        control: Control,
        trace: Trace | None = None,
        start: Result | None = None,
    ) -> None:
        self.instance = instance
        self.method, self.oracle, self.control = method, oracle, control
        self.trace, self.start = trace, start
        self.best = Incumbent(Problem.of(instance), control)
        self.found = Findings()
        self.relaxation: Relaxation | None = None
        self.directed: DirectedRelaxation | None = None
        self.edges: Ints = np.zeros(0, np.int64)

    @property
    def problem(self) -> Problem:
        """The problem in the form that the stages so far have given it."""
        return self.best.problem

    def resume(self) -> None:
        """Take over the design and the proved bound of `start`."""
        if self.start is None:
            return
        if self.start.chosen is not None:
            self.best.offer(self.problem.mask(self.start.chosen))
        if self.start.status == "optimal" and self.best.chosen is not None:
            self.best.declare_optimal()
        self.best.raise_bound(self.problem.from_money(self.start.lower_bound or 0.0))

    def check_feasibility(self) -> bool:
        """Find `edges`, or else a witness that no design exists."""
        self.control.check()
        found = presolve(self.problem, self.control)
        if isinstance(found, Witness):
            self.found.witness = found
            return False
        problem, self.edges = found
        if self.trace is not None and problem is not self.problem:
            self.trace.unfolding = Unfolding(self.problem, problem)
        self.best.move_to(problem)
        return True

    def solve_lp(self, to_vertex: bool = False) -> Model:
        """Theorem 2.5: solve the paper's LP, and return its final model.

        Its optimum is a vertex on a small graph, and with `to_vertex` on any.
        """
        self.control.report(stage="Solving the LP")
        self.best.move_to(without_common_cost(self.problem, self.edges, self.control))
        lp = Relaxation(self.problem, self.edges, self.control, self.oracle, trace=self.trace)
        self.relaxation = lp
        try:
            lp.solve(to_vertex or self.problem.m <= limits.VERTEX_EDGES)
        finally:
            self.found.rounds = lp.rounds
            self.best.raise_bound(lp.bound)
        self.found.x, self.found.lp_bound = lp.model.x(), lp.model.money
        if self.trace is not None:
            self.found.final_rows = self.trace.final_rows(lp.model)
        return lp.model

    def solve_directed(self, paper: Model, most_rounds: int) -> None:
        """At p = 1, go on from the paper's solved LP to the bound from directed cuts."""
        if self.best.proved or not has_directed_bound(self.problem):
            return
        self.control.report(stage="Adding directed cuts")
        lp = self.directed = DirectedRelaxation(paper)
        while not self.best.proved and lp.rounds < most_rounds and lp.next_round():
            self.best.raise_bound(lp.bound)
            money = self.problem.in_money(lp.bound)
            self.found.directed_bound = max(money, self.found.directed_bound or 0.0)

    def restore_costs(self) -> None:
        """Put back into the costs what `solve_lp` took out as common to all designs."""
        self.best.move_to(self.problem.repriced(self.problem.price, None))

    def round(self, x: Floats) -> Bools:
        """Theorem 3.1: draw a design from the LP's optimum, and offer it."""
        self.control.report(stage="Rounding")
        drawn, attempts = round_as_paper(self.problem, x, self.instance.seed, self.control)
        self.found.rounding = Rounding(*self._priced(drawn), attempts, paper_scale(self.problem.n))
        self.best.offer(drawn)
        return drawn

    def _priced(self, chosen: Bools) -> tuple[tuple[int, ...], float]:
        return tuple(np.flatnonzero(chosen).tolist()), math.fsum(self.instance.price[chosen])

    def _status(self) -> Status:
        if self.found.witness is not None:
            return "infeasible"
        if self.best.chosen is not None:
            return "optimal" if self.best.proved else "feasible"
        return "bound" if self.method == "lp" and self.found.x is not None else "stopped"

    def result(self) -> Result:
        best, status = self.best, self._status()
        chosen, cost = (None, None) if best.chosen is None else self._priced(best.chosen)
        bound = best.lower_bound
        if cost is not None:
            bound = cost if best.proved else min(bound, cost)
        found = self.found
        if found.lp_bound is not None:  # c·x, which rounding errors may lift past the proof
            found.lp_bound = min(found.lp_bound, bound)
        if found.directed_bound is not None:
            tidy = float(f"{found.directed_bound:.12g}")
            found.directed_bound = min(max(tidy, found.lp_bound or 0.0), bound)
        return Result(
            self.instance,
            self.method,
            self.oracle,
            status,
            self.control.seconds,
            lower_bound=None if status == "infeasible" else bound,
            chosen=chosen,
            cost=cost,
            trace=None if self.trace is None else tuple(self.trace.rounds),
            trace_truncated=self.trace is not None and self.trace.truncated,
            **vars(found),
        )
