"""Independent rounding at scales other than the paper's, where Theorem 3.1 promises nothing."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from statistics import fmean
from typing import NamedTuple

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


def scales(instance: Instance) -> list[float]:
    """From 1 up to the paper's 100 ln n."""
    return [1, 1.1, 1.25, 1.5, 2, 3, 5, 10, 30, paper_scale(instance.num_nodes)]


def probabilities(instance: Instance, x: Floats, scale: float) -> Floats:
    return rounding.probabilities(Problem.of(instance), x, scale)


@lru_cache(64)
def _known_draws(problem_key: str, y: bytes) -> dict[int, Draw]:
    """By seed, so that a histogram grows by one draw and is not drawn anew."""
    return {}


def draws(
    instance: Instance, x: Floats, scale: float, seeds: Iterable[int], control: Control
) -> list[Draw]:
    problem, found = Problem.of(instance), []
    y = rounding.probabilities(problem, x, scale)
    known, witnesses = (
        _known_draws(instance.problem_key, y.tobytes()),
        dict[bytes, Witness | None](),
    )
    if len(known) * instance.num_edges > 100_000:
        known.clear()
    for seed in seeds:
        if (each := known.get(seed)) is None:
            control.check()
            chosen = rounding.draw(y, np.random.default_rng(seed))
            if (key := chosen.tobytes()) not in witnesses:
                witnesses[key] = feasibility.witness(problem, chosen, control)
            edges, cost = tuple(np.flatnonzero(chosen).tolist()), float(instance.price @ chosen)
            each = known[seed] = Draw(y, edges, cost, witnesses[key])
        found.append(each)
    return found


def draw(instance: Instance, x: Floats, scale: float, seed: int) -> Draw:
    return draws(instance, x, scale, [seed], Control())[0]


def draws_to_try(instance: Instance) -> int:
    """Fewer on a large graph, where each takes longer."""
    return int(np.clip(50_000 // instance.num_edges, 10, 400))


class FailureRate(NamedTuple):
    scale: float
    failed: int
    draws: int
    mean_cost: float


def failure_rates(instance: Instance, x: Floats, control: Control) -> list[FailureRate]:
    """At each of the usual scales, over the draws with the seeds from 0."""
    rates = []
    for scale in scales(instance):
        drawn = draws(instance, x, scale, range(draws_to_try(instance)), control)
        failed = sum(each.witness is not None for each in drawn)
        rates.append(FailureRate(scale, failed, len(drawn), fmean(each.cost for each in drawn)))
    return rates


def next_failing(
    instance: Instance, x: Floats, scale: float, seed: int
) -> tuple[float, int] | None:
    """The scale and seed of a later draw that fails, at this scale or else a lower one."""
    for tried in [scale, *(lower for lower in scales(instance)[::-1] if lower < scale)]:
        y = probabilities(instance, x, tried)
        count = draws_to_try(instance) if ((y > 0) & (y < 1)).any() else 1
        for later in range(seed + 1, seed + 1 + count):
            if draw(instance, x, tried, later).witness is not None:
                return tried, later
    return None
