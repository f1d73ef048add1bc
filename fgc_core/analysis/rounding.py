"""Independent rounding at scales other than the paper's, where Theorem 3.1 promises nothing."""

from dataclasses import dataclass

import numpy as np

from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance
from fgc_core.model.results import Witness
from fgc_core.paper.rounding import paper_scale
from fgc_core.solver.designs import feasibility, rounding
from fgc_core.solver.problem import Problem


@dataclass(frozen=True, eq=False)
class Draw:
    y: Floats
    chosen: tuple[int, ...]
    cost: float
    witness: Witness | None


@dataclass(frozen=True)
class Trials:
    """Many draws at one scale. `low` and `high` are Wilson's 95% interval for the share."""

    scale: float
    share: float
    low: float
    high: float
    mean_cost: float


def scales(instance: Instance) -> list[float]:
    """From 1 up to the paper's 100 ln n."""
    return [1, 1.1, 1.25, 1.5, 2, 3, 5, 10, 30, paper_scale(instance.num_nodes)]


def draw(instance: Instance, x: Floats, scale: float, seed: int) -> Draw:
    problem = Problem.of(instance)
    y = rounding.probabilities(problem, x, scale)
    chosen = rounding.draw(y, np.random.default_rng(seed))
    witness = feasibility.witness(problem, chosen, Control())
    return Draw(y, tuple(np.flatnonzero(chosen).tolist()), float(instance.price @ chosen), witness)


def trials(instance: Instance, x: Floats, count: int, control: Control) -> list[Trials]:
    """The share of feasible draws, and the mean cost of all draws, at each of `scales`."""
    from scipy.stats import binomtest  # slow to import

    problem, rng, found = Problem.of(instance), np.random.default_rng(instance.seed), []
    known: dict[bytes, bool] = {}
    for scale in scales(instance):
        control.report(stage=f"Drawing at scale {scale:.3g}")
        y, feasible, cost = rounding.probabilities(problem, x, scale), 0, 0.0
        for _ in range(count):
            control.check()
            chosen = rounding.draw(y, rng)
            if (key := np.packbits(chosen).tobytes()) not in known:
                known[key] = not feasibility.thin_cuts(problem, chosen, control).size
            feasible, cost = feasible + known[key], cost + float(instance.price @ chosen)
        low, high = binomtest(feasible, count).proportion_ci(method="wilson")
        found.append(Trials(scale, feasible / count, float(low), float(high), cost / count))
    return found
