"""The cheapest design known so far."""

import math
from contextlib import suppress

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Bools
from fgc_core.model.control import Control, Interrupted
from fgc_core.solver.designs.feasibility import thin_cuts
from fgc_core.solver.designs.incremental import without_spares
from fgc_core.solver.problem import Problem

_GRACE_SECONDS = 0.4  # for all the checks after a stop


class Incumbent:
    """Holds a design and a lower bound, in the problem's unit, and reports each gain in either.

    Every design passes the full feasibility check before it is held, whoever made it.
    """

    def __init__(self, problem: Problem, control: Control) -> None:
        self.problem, self.control = problem, control
        self.chosen: Bools | None = None
        self.cost, self.bound = math.inf, 0.0
        self.proved = False
        self._grace = _GRACE_SECONDS

    @property
    def lower_bound(self) -> float:
        """The bound in money. It should read 27, not 26.99…, where the tolerance allows."""
        problem = self.problem
        money = problem.in_money(self.bound)
        tidy = float(f"{money:.12g}")
        return tidy if abs(tidy - money) <= problem.tolerance(self.bound) * problem.unit else money

    def offer(self, chosen: Bools) -> None:
        """Keep this edge set if it is feasible and cheaper. May raise Interrupted."""
        problem = self.problem
        chosen = (chosen | problem.built) & problem.allowed
        if self._is_cheaper(chosen) and self._is_feasible(chosen):
            self.chosen, self.cost = chosen, problem.cost_of(chosen)
            self.control.report(cost=problem.in_money(self.cost))
            self._compare()

    def drop_free_spares(self) -> None:
        """Leave out the needless edges that cost nothing, which no search has a reason to drop."""
        problem, chosen = self.problem, self.chosen
        if chosen is not None and (chosen & ~problem.built & (problem.price == 0)).any():
            limit = self._grace if self.control.reason else self.control.left + self._grace
            with Control(limit) as control, suppress(Interrupted):
                kept = without_spares(problem, chosen, -problem.price, control)
                if not thin_cuts(problem, kept, control).size:
                    self.chosen, self.cost = kept, problem.cost_of(kept)
                    self._compare()

    def _is_feasible(self, chosen: Bools) -> bool:
        """After a stop the check gets a moment more, so that the latest design is seldom lost."""
        try:
            return not thin_cuts(self.problem, chosen, self.control).size
        except Interrupted:
            if not self.control.reason or self._grace <= 0:
                raise
        with Control(self._grace) as grace:
            try:
                return not thin_cuts(self.problem, chosen, grace).size
            except Interrupted:
                raise Interrupted(self.control.reason) from None
            finally:
                self._grace = grace.left

    def _is_cheaper(self, chosen: Bools) -> bool:
        """By the edges in which the two differ, so that a huge price in both hides nothing."""
        if self.chosen is None:
            return True
        price = self.problem.price
        changes = np.concatenate((price[self.chosen & ~chosen], -price[chosen & ~self.chosen]))
        return math.fsum(changes) > tolerances.LAST_DIGITS * np.abs(changes).sum()

    def raise_bound(self, bound: float) -> None:
        """Take a bound that was proved for the problem's rounded costs."""
        self._raise(self.problem.tightened(bound * (1 - tolerances.SAME_PRICE)))

    def declare_optimal(self) -> None:
        """For a caller that has its own proof."""
        self._raise(self.cost)

    def _raise(self, bound: float) -> None:
        bound = min(bound, self.cost)
        if bound > self.bound:
            self.bound = bound
            self.control.report(lower_bound=self.problem.in_money(bound))
        self._compare()

    def _compare(self) -> None:
        if self.chosen is not None:
            self.proved |= self.bound >= self.cost - self.problem.tolerance(self.cost)

    def move_to(self, problem: Problem) -> None:
        """Go on with the same edges under other costs."""
        if problem.common is not self.problem.common:
            money = self.problem.in_money(self.bound) * (1 - tolerances.LAST_DIGITS)
            self.bound = max(problem.from_money(money), 0.0)
        self.problem = problem
        if self.chosen is not None:
            self.cost = problem.cost_of(self.chosen)
