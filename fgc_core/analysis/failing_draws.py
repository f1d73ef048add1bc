"""The draws of the rounding that go wrong."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from fgc_core.analysis import rounding
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import Instance
from fgc_core.solver import find_witness
from fgc_core.solver.designs import rounding as independent
from fgc_core.solver.problem import Problem


def probabilities(instance: Instance, x: Floats, scale: float) -> Floats:
    return independent.probabilities(Problem.of(instance), x, scale)


def _failures(instance: Instance, x: Floats, scale: float, first: int) -> Iterator[bool]:
    """Whether each of rounding.draw's draws fails, from this seed on."""
    y, known = probabilities(instance, x, scale), {}
    for seed in range(first, 2**32):
        chosen = independent.draw(y, np.random.default_rng(seed))
        if (key := chosen.tobytes()) not in known:
            known[key] = find_witness(instance, np.flatnonzero(chosen).tolist()) is not None
        yield known[key]


def draws_to_try(instance: Instance) -> int:
    """Fewer on a large graph, where each takes longer."""
    return int(np.clip(50_000 // instance.num_edges, 10, 400))


def observed_failures(instance: Instance, x: Floats, scale: float, draws: int) -> int:
    return sum(islice(_failures(instance, x, scale, 0), draws))


def next_failing(
    instance: Instance, x: Floats, scale: float, seed: int
) -> tuple[float, int] | None:
    """The scale and seed of a later draw that fails, at this scale or else a lower one."""
    for tried in [scale, *(lower for lower in rounding.scales(instance)[::-1] if lower < scale)]:
        outcomes = islice(_failures(instance, x, tried, seed + 1), draws_to_try(instance))
        for later, failed in enumerate(outcomes, seed + 1):
            if failed:
                return tried, later
    return None


def none_found(instance: Instance) -> str:
    return (
        f"None of {draws_to_try(instance)} draws failed, at this scale or any lower one. "
        "An x that is all 0 and 1 leaves nothing to chance; try another graph."
    )
