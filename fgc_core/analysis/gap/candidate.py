"""For one tagged multigraph, the costs under which the LP looks worst.

For a fixed x, the costs that maximise optimum / c·x solve an LP: minimise c·x while every design
costs at least 1. Alternating that with the paper's LP never lowers the ratio.
"""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from fgc_core.analysis.gap import small
from fgc_core.analysis.gap.certificate import MOST_EDGES, MOST_NODES
from fgc_core.model.arrays import Bools, Floats, Ints
from fgc_core.model.control import Control, Interrupted
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.model.tolerances import SAME_RATIO
from fgc_core.solver import find_witness, solve

_NUDGE = 1e-4  # added to x, so that an unused edge is priced as low as it can be


@dataclass(frozen=True, eq=False)
class Candidate:
    """A graph, and costs under which optimum / LP is at least `ratio`, with x as the evidence."""

    n: int
    ends: Ints  # one row an edge
    safe: Bools
    cost: Floats
    x: Floats
    ratio: float = 0.0

    def take(self, edges: Ints | Bools) -> "Candidate":
        return Candidate(
            self.n, self.ends[edges], self.safe[edges], self.cost[edges], self.x[edges]
        )

    def instance(self, p: int, q: int) -> Instance:
        names = tuple(chr(65 + v) if self.n <= 26 else str(v + 1) for v in range(self.n))
        return Instance(names, self.ends[:, 0], self.ends[:, 1], self.cost, self.safe, p=p, q=q)


@cache
def _sides(n: int) -> Bools:
    return (np.arange(1, 2 ** (n - 1))[:, None] >> np.arange(n) & 1).astype(bool)


class Scorer:
    """The two LPs of one graph: compiled where it is small, and through the main solver if not."""

    def __init__(self, graph: Candidate, p: int, q: int, control: Control) -> None:
        self.graph, self.p, self.q, self.control = graph, p, q, control
        self.masks: tuple[Ints, int] | None = None
        if graph.n <= MOST_NODES and len(graph.safe) <= MOST_EDGES:
            sides, bits = _sides(graph.n), 1 << np.arange(len(graph.safe))
            cuts = sides[:, graph.ends[:, 0]] != sides[:, graph.ends[:, 1]]
            self.masks = cuts @ bits, int(graph.safe @ bits)

    @staticmethod
    def compile() -> None:
        pair = Candidate(2, np.array([[0, 1]]), np.ones(1, bool), np.ones(1), np.ones(1))
        scorer = Scorer(pair, 1, 1, Control())
        scorer.is_feasible()
        scorer.worsened()

    def _solve(self, cost: Floats, method: str) -> Result:
        instance = replace(self.graph, cost=cost).instance(self.p, self.q)
        result = solve(
            instance, method=method, stop=self.control.hooks()["stop"], time_limit=self.control.left
        )
        self.control.check()
        if result.x is None:
            raise Interrupted(result.interrupted)
        return result

    def is_feasible(self) -> bool:
        if self.masks:
            return small.is_feasible(*self.masks, self.p, self.q)
        return find_witness(self.graph.instance(self.p, self.q)) is None

    def lp_point(self, cost: Floats) -> Floats:
        if self.masks:
            return small.lp_point(*self.masks, cost, self.p, self.q).clip(0, 1).round(12)
        return np.asarray(self._solve(cost, "lp").x)

    def optimum(self, cost: Floats) -> float:
        if not self.masks:
            return self._solve(cost, "exact").cost or 0.0
        found = np.zeros(100_000, np.int64)
        size = small.cheap_designs(
            *self.masks, cost, self.p, self.q, np.inf, found, self.control.flag
        )
        self.control.check()
        return float(cost @ (found[size - 1] >> np.arange(len(cost)) & 1))

    def worst_costs(self, x: Floats) -> Floats:
        if self.masks:
            cost = small.worst_costs(*self.masks, x, self.p, self.q, self.control.flag)
            self.control.check()
            return cost.clip(0, 1).round(12)
        lp = small.new_cover(x)
        while True:
            while small.keep_in_box(lp):
                self.control.check()
            cost = lp.z.clip(0, 1).round(12)
            design = self._solve(cost, "exact")
            if (design.cost or 0.0) > 1 - SAME_RATIO:
                return cost
            if not small.enforce(
                lp, np.isin(np.arange(len(x)), design.chosen or ()).astype(float), 1.0
            ):
                return np.ones(len(x))

    def worsened(self) -> Candidate:
        """Alternate the two LPs from the graph's own costs, until the ratio stops rising."""
        best = replace(self.graph, ratio=0.0)
        while True:
            self.control.check()
            x = self.lp_point(best.cost)
            if best.ratio and best.cost @ x > 1 / best.ratio - SAME_RATIO:
                return best
            cost = self.worst_costs(x + _NUDGE)
            if (ratio := 1 / float(cost @ x)) <= best.ratio + SAME_RATIO:
                return best
            best = replace(best, cost=cost, x=x, ratio=ratio)
