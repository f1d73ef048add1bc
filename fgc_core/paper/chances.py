"""Why the rounding works: the chance that a draw breaks a cut, Lemmas 3.2 to 3.5.

y is each edge's probability. The paper calls A the edges with y = 1, which every draw takes.
"""

import math
from collections.abc import Sequence

from fgc_core.model.instance import Instance
from fgc_core.model.tolerances import VIOLATION
from fgc_core.paper.cuts import EdgeValues, demand


def _chances_of_few(probabilities: list[float], below: int) -> list[float]:
    """For each k under `below`, the chance that exactly k of these independent coins come up."""
    chances = [1.0] + [0.0] * (below - 1)
    for y in probabilities:
        if y:
            fewer = [0.0, *chances[:-1]]
            chances = [(1 - y) * same + y * less for same, less in zip(chances, fewer, strict=True)]
    return chances


def failure_chance(instance: Instance, y: EdgeValues, side: Sequence[int]) -> float:
    """P[B_R = 1], exactly: a draw has under p safe edges across this cut, and under p + q in all.

    >>> pair = Instance.from_edges([("a", "b", 1, True), ("a", "b", 1), ("a", "b", 1)], p=1, q=1)
    >>> failure_chance(pair, [0.5, 0.5, 0.5], [0])
    0.375
    """
    p, q, cut = instance.p, instance.q, instance.crossing(side).tolist()
    safe = _chances_of_few([y[e] for e in cut if instance.safe[e]], p)
    unsafe = _chances_of_few([y[e] for e in cut if not instance.safe[e]], p + q)
    return sum(chance * sum(unsafe[: p + q - a]) for a, chance in enumerate(safe))


def chernoff(mean: float, needed: int) -> float:
    """Lemma 3.2. A sum Z of independent coins has P[Z < (1 - η)μ] ≤ exp(-μη²/2), for μ ≤ E[Z].

    >>> round(chernoff(mean=9, needed=3), 3)
    0.135
    """
    return math.exp(-((mean - needed) ** 2) / (2 * mean)) if mean > needed else 1.0


def chernoff_bound(instance: Instance, y: EdgeValues, side: Sequence[int]) -> float:
    """Lemmas 3.3 and 3.4. Take J = A ∩ δ(R). If J meets the cut, no draw breaks it. Otherwise a bad
    draw has too few safe edges of K and too few unsafe ones, and Chernoff bounds either chance.
    Inequality (5) for this J makes one of the two means large: at 100 ln n the bound is under n⁻¹⁰.

    The paper misses the case that J has over q unsafe edges. There (5) bounds only the sum of the
    two means, so Chernoff is applied to all the edges of K.

    >>> pair = Instance.from_edges([("a", "b", 1, True), ("a", "b", 1)], p=1, q=1)
    >>> chernoff_bound(pair, [1, 0.5], [0])
    0.0
    """
    cut = instance.crossing(side).tolist()
    certain, rest = [e for e in cut if y[e] >= 1], [e for e in cut if y[e] < 1]
    more_safe = instance.p - sum(1 for e in certain if instance.safe[e])
    more = instance.p + instance.q - len(certain)
    if more_safe <= 0 or more <= 0:
        return 0.0
    many_unsafe = sum(1 for e in certain if not instance.safe[e]) > instance.q
    return min(
        chernoff(sum(y[e] for e in rest if instance.safe[e]), more_safe),
        chernoff(sum(y[e] for e in rest if many_unsafe or not instance.safe[e]), more),
    )


def capacity_class(instance: Instance, amount: float) -> int:
    """The ℓ for which a capacity lies between ℓ and ℓ + 1 times p(p+q)."""
    return math.floor(amount / demand(instance) + VIOLATION)


def promised_exponent(level: int) -> int:
    """Lemmas 3.4 and 3.5. At the scale 100 ln n, any cut fails with chance at most n⁻¹⁰, and one of
    class ℓ ≥ 4 with at most n^(-5ℓ), which falls faster than Karger's count of them grows.

    >>> [promised_exponent(level) for level in (1, 4, 5)]
    [-10, -20, -25]
    """
    return -5 * level if level >= 4 else -10
