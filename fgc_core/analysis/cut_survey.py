"""Every cut of a small graph at one x, or a sample of a larger graph's."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

import numpy as np

from fgc_core.analysis.inequalities import slack, worst_inequality
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance
from fgc_core.paper import chances
from fgc_core.paper.cuts import CutSide, all_sides, capacity
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.problem import Problem

EVERY_CUT_UP_TO = 14  # nodes
_SAMPLED, _LARGEST_SAMPLED = 1_500, 60  # cuts, and nodes in a side


class SurveyedCut(NamedTuple):
    side: CutSide
    capacity: float
    slack: float  # of its worst inequality
    violated: bool


@dataclass(frozen=True)
class Survey:
    cuts: list[SurveyedCut]
    is_whole: bool
    given: int  # how many of a sample's cuts were given as the lightest


def _sampled_sides(instance: Instance, given: Sequence[CutSide]) -> list[CutSide]:
    """The given sides, and random ones, each grown from one node through its neighbours."""
    n, random = instance.num_nodes, Random(0)
    neighbours: list[list[int]] = [[] for _ in range(n)]
    for u, v in zip(instance.tail.tolist(), instance.head.tolist(), strict=True):
        neighbours[u].append(v)
        neighbours[v].append(u)
    sides = dict.fromkeys(given)
    for _ in range(_SAMPLED):
        side = [random.randrange(n)]
        for _ in range(int(2 * min(n // 2, _LARGEST_SAMPLED) * random.random() ** 2)):
            reached = random.choice(neighbours[random.choice(side)] or side)
            if reached not in side and 2 * len(side) + 2 <= n:
                side.append(reached)
        sides[tuple(sorted(side))] = None
    return list(sides)


def measured(
    instance: Instance, x: Floats, sides: Iterable[CutSide], control: Control
) -> list[SurveyedCut]:
    cuts = []
    for side in sides:
        control.check()
        row = worst_inequality(instance, x, side)
        cuts.append(
            SurveyedCut(
                side, float(capacity(instance, x, side)), float(slack(row)), bool(row.is_violated)
            )
        )
    return cuts


def light_sides(instance: Instance, x: Floats, control: Control) -> list[CutSide]:
    """The cuts that the oracle checks at this x."""
    edges = np.flatnonzero(x)
    found = Oracle(Problem.of(instance), edges, x[edges], control, keep=_SAMPLED).fast().rows.sides
    return [tuple(sorted(found.at(i).tolist())) for i in range(found.size)]


def survey(instance: Instance, x: Floats, given: Sequence[CutSide], control: Control) -> Survey:
    """A sample holds all the `given` sides, which should be the lightest known."""
    is_whole = instance.num_nodes <= EVERY_CUT_UP_TO
    sides = all_sides(instance.num_nodes) if is_whole else _sampled_sides(instance, given)
    return Survey(measured(instance, x, sides, control), is_whole, len(given))


@dataclass
class CapacityClass:
    """The sums, over the cuts of one class, of their exact chances and of Chernoff's bounds."""

    level: int
    cuts: int = 0
    exact: float = 0.0
    chernoff: float = 0.0


def union_bound(instance: Instance, y: Floats, cuts: Sequence[SurveyedCut]) -> list[CapacityClass]:
    """Lightest class first. Those from level 6 up are joined."""
    classes: dict[int, CapacityClass] = {}
    chance = y.tolist()
    for cut in cuts:
        level = min(chances.capacity_class(instance, cut.capacity), 6)
        found = classes.setdefault(level, CapacityClass(level))
        found.cuts += 1
        if bound := chances.chernoff_bound(instance, chance, cut.side):
            found.exact += chances.failure_chance(instance, chance, cut.side)
            found.chernoff += bound
    return [classes[level] for level in sorted(classes)]


def likeliest_to_fail(instance: Instance, y: Floats, cuts: Sequence[SurveyedCut]) -> CutSide:
    lightest, chance = sorted(cuts, key=lambda cut: cut.slack)[:200], np.asarray(y).tolist()
    return max(lightest, key=lambda cut: chances.failure_chance(instance, chance, cut.side)).side
