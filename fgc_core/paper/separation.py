"""Finding a violated inequality among exponentially many: Section 2."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any, Literal

from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality
from fgc_core.model.tolerances import VIOLATION
from fgc_core.paper.cuts import EdgeValues, all_sides, capacity, demand
from fgc_core.paper.inequality import coefficients, knapsack_cover


def judge_by_capacity(instance: Instance, amount: float) -> Literal["violated", "open", "holds"]:
    """Lemma 2.2. A cut of capacity under p(p+q) violates (5) with J empty, and one of 2p(p+q) or
    more meets (5) for every J. In between, its capacity leaves the question open.

    >>> pair = Instance.from_edges([("a", "b", 1)], p=1, q=1)
    >>> [judge_by_capacity(pair, amount) for amount in (1.5, 2, 4)]
    ['violated', 'open', 'holds']
    """
    share = amount / demand(instance)
    if share < 1 - VIOLATION:
        return "violated"
    return "open" if share < 2 * (1 - VIOLATION) else "holds"


def prefix_sums(
    p: int, q: int, safe_x: EdgeValues, unsafe_x: EdgeValues
) -> Iterator[tuple[int, int, Any, int]]:
    """Lemma 2.3. Among all J with a safe and b unsafe edges of a cut, the one that takes those with
    the largest x leaves the least on the left of (5). So one J for each (a, b) is enough.

    Given the cut's values in falling order, this yields a, b and the two sides of (5).

    >>> list(prefix_sums(p=1, q=1, safe_x=[0.25], unsafe_x=[1, 0.5]))
    [(0, 0, 2.0, 2), (0, 1, 0.75, 1)]
    """
    # What is left of x once the first few edges of a list have gone into J
    safe_left = list(accumulate(reversed(safe_x), initial=0))[::-1]
    unsafe_left = list(accumulate(reversed(unsafe_x), initial=0))[::-1]
    for a in range(min(p - 1, len(safe_x)) + 1):
        for b in range(min(p + q - 1 - a, len(unsafe_x)) + 1):
            on_safe, on_unsafe, rhs = coefficients(p, q, a, b)
            yield a, b, on_safe * safe_left[a] + on_unsafe * unsafe_left[b], rhs


def prefix_covers(
    instance: Instance, x: EdgeValues, side: Sequence[int]
) -> Iterator[tuple[tuple[int, int], Inequality]]:
    """The inequalities of Lemma 2.3 on one cut, each with its (a, b).

    >>> pair = Instance.from_edges([("a", "b", 1)] * 3, p=1, q=2)
    >>> {cell: row.J for cell, row in prefix_covers(pair, [0.5, 1, 0.75], [0])}
    {(0, 0): (), (0, 1): (1,), (0, 2): (1, 2)}
    """
    p, q, side = instance.p, instance.q, tuple(sorted(side))
    cut = sorted(instance.crossing(side).tolist(), key=lambda e: -x[e])
    safe = [e for e in cut if instance.safe[e]]
    unsafe = [e for e in cut if not instance.safe[e]]
    for a, b, lhs, _ in prefix_sums(p, q, [x[e] for e in safe], [x[e] for e in unsafe]):
        covered = tuple(sorted(safe[:a] + unsafe[:b]))
        yield (a, b), Inequality(side, covered, *coefficients(p, q, a, b), lhs)


def worst_cover(instance: Instance, x: EdgeValues, side: Sequence[int]) -> Inequality:
    """The inequality of this cut with the least slack, lhs - rhs."""
    rows = (row for _, row in prefix_covers(instance, x, side))
    return min(rows, key=lambda row: (not row.is_violated, row.lhs - row.rhs))


def separate(instance: Instance, x: EdgeValues) -> Inequality | None:
    """Lemma 2.4. A violated inequality (5), or None if x meets them all.

    Once the minimum cut has capacity p(p+q), the cuts that Lemma 2.2 leaves open are within twice
    the minimum, and Karger showed that there are O(n⁴) of those. The solver lists them in
    polynomial time. This function finds them by trying every side, so it suits a dozen nodes.

    >>> pair = Instance.from_edges([("a", "b", 1, True), *[("a", "b", 0)] * 3], q=3)
    >>> separate(pair, [0.25, 1, 1, 1]).J, separate(pair, [1, 0, 0, 0])
    ((1, 2, 3), None)
    """
    capacities = {side: capacity(instance, x, side) for side in all_sides(instance.num_nodes)}
    lightest = min(capacities, key=capacities.__getitem__)
    if judge_by_capacity(instance, capacities[lightest]) == "violated":
        return knapsack_cover(instance, x, lightest, covered=())
    for side, amount in capacities.items():
        if judge_by_capacity(instance, amount) == "open":
            row = worst_cover(instance, x, side)
            if row.is_violated:
                return row
    return None
