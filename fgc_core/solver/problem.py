"""An instance as the algorithms see it."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Bools, Floats, Ints
from fgc_core.model.instance import BUILT, FORBIDDEN, Instance

_MOST_STEPS = 10**6  # in the top price; finer ones are lost in the costs' rounding


@dataclass(frozen=True, eq=False)
class Problem:
    """Plain arrays, indexed like the instance's edges. A built edge costs nothing.

    `cost` is in multiples of `unit`, a typical edge's price, and is rounded to 44 bits: the
    algorithms then see the same numbers, and break ties alike, whatever the user's currency.
    """

    n: int
    tail: Ints
    head: Ints
    cost: Floats
    safe: Bools
    built: Bools
    allowed: Bools
    p: int
    q: int
    unit: float

    @classmethod
    def of(cls, instance: Instance) -> "Problem":
        allowed = instance.state != FORBIDDEN
        price = np.where(allowed, instance.price, 0.0)
        positive = price[price > 0]
        unit = float(max(np.median(positive), positive.max() * 1e-150)) if len(positive) else 1.0
        fraction, exponent = np.frexp(price / unit)
        return cls(
            n=instance.num_nodes,
            tail=instance.tail.copy(),  # writable, or numba would compile each kernel twice
            head=instance.head.copy(),
            cost=np.ldexp(np.round(fraction * 2.0**44), exponent - 44),
            safe=instance.safe.copy(),
            built=instance.state == BUILT,
            allowed=allowed,
            p=instance.p,
            q=instance.q,
            unit=unit,
        )

    @property
    def m(self) -> int:
        return len(self.tail)

    @property
    def demand(self) -> int:
        """The capacity every cut needs in inequality (1)."""
        return self.p * (self.p + self.q)

    @cached_property
    def step(self) -> float:
        """A number that divides every cost, and so every design's cost; 0 if none is found."""
        prices = np.unique(self.cost[self.cost > 0])
        if not len(prices):
            return 0.0
        shares, parts = prices / prices[-1], 1  # the step is the top price over `parts`
        while parts <= _MOST_STEPS:
            odd = shares[
                np.abs(shares * parts - np.round(shares * parts))
                > tolerances.NOISE * shares * parts
            ]
            if not len(odd):
                return float(prices[-1] / parts)
            needed = Fraction(odd[0]).limit_denominator(_MOST_STEPS).denominator
            if parts % needed == 0:
                break
            parts = math.lcm(parts, needed)
        return 0.0

    def cost_of(self, chosen: Bools | Floats) -> float:
        return float(self.cost @ chosen)

    def tightened(self, bound: float) -> float:
        """A lower bound on the optimum, raised to the next cost that a design can have."""
        if not self.step:
            return bound
        return max(bound, self.step * float(np.ceil(bound / self.step * (1 - 1e-9) - 1e-6)))

    def proves(self, bound: float, cost: float) -> bool:
        """Whether this lower bound shows that a design of this cost is optimal."""
        return self.tightened(bound) >= cost * (1 - tolerances.SAME_COST)
