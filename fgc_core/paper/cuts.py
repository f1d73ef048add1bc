"""Cuts, and their capacities in the graph H_x."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

from fgc_core.model.instance import Instance

CutSide = tuple[int, ...]
EdgeValues = Any  # one float or Fraction an edge, in a list or an array


def all_sides(n: int) -> Iterator[CutSide]:
    """Each of the 2^(n-1) - 1 cuts once, by its smaller side.

    >>> list(all_sides(4))
    [(0,), (1,), (2,), (3,), (0, 1), (0, 2), (0, 3)]
    """
    for size in range(1, n // 2 + 1):
        for side in combinations(range(n), size):
            if 2 * size < n or 0 in side:
                yield side


def capacity(instance: Instance, x: EdgeValues, side: Sequence[int]) -> float:
    """u_x(δ(R)), where a safe edge gives (p + q)·x and an unsafe one p·x.

    >>> capacity(Instance.from_edges([("a", "b", 1, True), ("a", "b", 1)], q=3), [0.25, 1], [0])
    2.0
    """
    p, q = instance.p, instance.q
    return sum((p + q if instance.safe[e] else p) * x[e] for e in instance.crossing(side))


def demand(instance: Instance) -> int:
    """p(p+q), the capacity that inequality (1) asks of every cut."""
    return instance.p * (instance.p + instance.q)
