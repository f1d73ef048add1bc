"""What the prices themselves say about how finely designs can differ."""

import math
from fractions import Fraction

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats

_MOST_STEPS = 10**6  # in the top price; finer ones are lost in the costs' rounding
_HUGE_GAP = 1000


def common_step(price: Floats) -> float:
    """A number that divides every price, and so every design's cost; 0 if none is found.

    >>> common_step(np.array([0, 1.5, 2.5]))
    0.5
    """
    prices = np.unique(price[price > 0])
    if not len(prices):
        return 0.0
    shares, parts = prices / prices[-1], 1  # the step is the top price over `parts`
    while parts <= _MOST_STEPS:
        steps = shares * parts
        odd = shares[np.abs(steps - np.round(steps)) > tolerances.LAST_DIGITS * steps]
        if not len(odd):
            return float(prices[-1] / parts)
        needed = Fraction(odd[0]).limit_denominator(_MOST_STEPS).denominator
        if parts % needed == 0:
            break
        parts = math.lcm(parts, needed)
    return 0.0


def grain_and_range(price: Floats) -> tuple[float, float]:
    """The usual gap between neighbouring prices, and the range over which ordinary prices vary.

    The usual gap is the lower quartile. The range is infinite unless some gap is huge, a
    thousand times as wide as all the narrower ones together, and then it is their sum.

    >>> grain_and_range(np.array([2, 5, 1e12, 1e12 + 1]))
    (1.0, 6.0)
    """
    prices = np.unique(price)
    gaps = np.diff(prices, prepend=0.0)
    gaps = np.sort(gaps[gaps > tolerances.SAME_PRICE * prices])
    if not len(gaps):
        return math.inf, math.inf
    usual, sums = (len(gaps) - 1) // 4, np.cumsum(gaps)
    before_huge = sums[usual:-1][gaps[usual + 1 :] > _HUGE_GAP * sums[usual:-1]]
    return float(gaps[usual]), float(before_huge.min(initial=math.inf))
