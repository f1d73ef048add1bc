"""An instance as the algorithms see it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Bools, Floats, Ints
from fgc_core.model.instance import BUILT, FORBIDDEN, Instance
from fgc_core.model.results import Inequality
from fgc_core.solver.prices import common_step, grain_and_range


@dataclass(frozen=True)
class CommonCost:
    """An amount that every design pays, and the rows whose duals prove it. Both are in money."""

    amount: Fraction
    rows: tuple[tuple[Inequality, float], ...]


def _in_units(price: Floats) -> tuple[Floats, float]:
    positive = price[price > 0]
    unit = float(max(np.median(positive), positive.max() * 1e-150)) if len(positive) else 1.0
    fraction, exponent = np.frexp(price / unit)
    return np.ldexp(np.round(fraction * 2.0**44), exponent - 44), unit


@dataclass(frozen=True, eq=False)
class Problem:
    """Plain arrays, indexed like the instance's edges. A built edge costs nothing.

    `price` is in the user's money. `cost` is in multiples of `unit`, a typical edge's price, and is
    rounded to 44 bits: the algorithms then see the same numbers, and break ties alike, whatever
    the currency. Where `common` is given, it has been taken out of `cost`, and all designs' costs
    and bounds are counted from there.
    """

    n: int
    tail: Ints
    head: Ints
    price: Floats
    cost: Floats
    safe: Bools
    built: Bools
    allowed: Bools
    p: int
    q: int
    unit: float
    common: CommonCost | None = None

    @classmethod
    def of(cls, instance: Instance) -> "Problem":
        allowed = instance.state != FORBIDDEN
        price = np.where(allowed, instance.price, 0.0)
        cost, unit = _in_units(price)
        return cls(
            n=instance.num_nodes,
            tail=instance.tail.copy(),  # writable, or numba would compile each kernel twice
            head=instance.head.copy(),
            price=price,
            cost=cost,
            safe=instance.safe.copy(),
            built=instance.state == BUILT,
            allowed=allowed,
            p=instance.p,
            q=instance.q,
            unit=unit,
        )

    def repriced(self, remaining: Floats, common: CommonCost | None) -> "Problem":
        """The same problem, with what remains of each price once `common` is taken out."""
        cost, unit = _in_units(remaining)
        return replace(self, cost=cost, unit=unit, common=common)

    @property
    def m(self) -> int:
        return len(self.tail)

    @property
    def demand(self) -> int:
        """The capacity every cut needs in inequality (1)."""
        return self.p * (self.p + self.q)

    def mask(self, edges: Ints | tuple[int, ...]) -> Bools:
        chosen = np.zeros(self.m, bool)
        chosen[np.asarray(edges, np.int64)] = True
        return chosen

    @cached_property
    def step(self) -> float:
        """A number that divides every design's cost; 0 if none is known."""
        return 0.0 if self.common else common_step(self.price) / self.unit

    @cached_property
    def _grain_and_range(self) -> tuple[float, float]:
        return grain_and_range(self.price)

    @property
    def ordinary_range(self) -> float:
        """How much the prices vary, the jumps to huge ones aside. Infinite if none is huge."""
        return self._grain_and_range[1] / self.unit

    def cost_of(self, chosen: Bools) -> float:
        """A design's true cost. It exceeds the sum of `cost` if it has slack in a common row."""
        if self.common is None:
            return float(self.cost @ chosen)
        return self.from_money(sum(map(Fraction, self.price[chosen].tolist()), Fraction()))

    def in_money(self, cost: float) -> float:
        if self.common is None:
            return cost * self.unit
        return float(Fraction(cost * self.unit) + self.common.amount)

    def from_money(self, money: float | Fraction) -> float:
        return float(Fraction(money) - (self.common.amount if self.common else 0)) / self.unit

    def tolerance(self, cost: float) -> float:
        """How much cheaper a design may be than one of this cost that is called optimal."""
        if self.step:
            return self.step / 2  # which is to say, not at all
        grain = self._grain_and_range[0] / self.unit
        return min(tolerances.SAME_COST * cost, tolerances.SHARE_OF_GRAIN * grain)

    def tightened(self, bound: float) -> float:
        """A lower bound on the optimum, raised to the next cost that a design can have."""
        if not self.step:
            return bound
        steps = bound / self.step * (1 - tolerances.SAME_COST) - tolerances.SLACK
        return max(bound, self.step * float(np.ceil(steps)))
