"""The cheapest design known so far."""

import math

from fgc_core.model.arrays import Bools
from fgc_core.model.control import Control
from fgc_core.solver.designs.feasibility import thin_cuts
from fgc_core.solver.problem import Problem


class Incumbent:
    """Holds a design and a lower bound, in the problem's unit, and reports each gain in either.

    Every design passes the full feasibility check before it is held, whoever made it.
    """

    def __init__(self, problem: Problem, control: Control) -> None:
        self.problem, self.control = problem, control
        self.chosen: Bools | None = None
        self.cost, self.bound = math.inf, 0.0

    @property
    def proved(self) -> bool:
        return self.problem.proves(self.bound, self.cost)

    def offer(self, chosen: Bools) -> None:
        """Keep this edge set if it is feasible and cheaper. The check runs even after Stop."""
        chosen = (chosen | self.problem.built) & self.problem.allowed
        cost = self.problem.cost_of(chosen)
        if cost < self.cost and not thin_cuts(self.problem, chosen, Control()).size:
            self.chosen, self.cost = chosen, cost
            self.control.report(cost=cost * self.problem.unit)

    def raise_bound(self, bound: float) -> None:
        bound = min(self.problem.tightened(bound), self.cost)
        if bound > self.bound:
            self.bound = bound
            self.control.report(lower_bound=bound * self.problem.unit)
