"""The knapsack-cover inequality."""

from collections.abc import Sequence

from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality
from fgc_core.paper.cuts import EdgeValues


def coefficients(p: int, q: int, a: int, b: int) -> tuple[int, int, int]:
    """The weight of a safe edge of K, that of an unsafe one, and the right-hand side of (5).

    J holds a safe and b unsafe edges. With J empty these are the terms of inequality (1):

    >>> coefficients(p=2, q=3, a=0, b=0)
    (5, 2, 10)
    """
    missing_safe = max(p - a, 0)
    return missing_safe + max(q - b, 0), missing_safe, missing_safe * max(p + q - a - b, 0)


def knapsack_cover(
    instance: Instance, x: EdgeValues, side: Sequence[int], covered: Sequence[int]
) -> Inequality:
    """Inequality (5). For every cut δ(R), split into J (`covered`) and K,

        (p - |J∩S|)⁺ · x(K) + (q - |J∩U|)⁺ · x(K∩S)  ≥  (p - |J∩S|)⁺ · (p + q - |J|)⁺.

    Were J bought, K would have to supply the rest, and no edge counts for more than that rest.

    >>> pair = Instance.from_edges([("a", "b", 1, True), *[("a", "b", 0)] * 3], q=3)
    >>> row = knapsack_cover(pair, [0.25, 1, 1, 1], side=[0], covered=[1, 2, 3])
    >>> row.lhs, row.rhs
    (0.25, 1)
    """
    a = sum(1 for e in covered if instance.safe[e])
    on_safe, on_unsafe, rhs = coefficients(instance.p, instance.q, a, len(covered) - a)
    rest = sorted(set(instance.crossing(side).tolist()) - set(covered))
    lhs = sum((on_safe if instance.safe[e] else on_unsafe) * x[e] for e in rest)
    return Inequality(tuple(sorted(side)), tuple(sorted(covered)), on_safe, on_unsafe, rhs, lhs)
