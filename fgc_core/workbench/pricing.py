"""Comparing the costs of two points, where floating point would lose the difference."""

import math
from contextlib import suppress
from fractions import Fraction

import numpy as np

from fgc_core.analysis.bounds import relax
from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import FORBIDDEN, Instance
from fgc_core.solver.prices import grain_and_range
from fgc_core.workbench.certifying import certify
from fgc_core.workbench.exact_limits import CannotCertify

ExactValues = list[Fraction]
_WIDE, _TOO_WIDE = 1e5, 1e8  # the top price over the least step between prices that matters
_SIMPLE = 10_000  # the largest denominator that is read into a float


def as_point(x: Floats) -> ExactValues:
    """x in fractions: the simple ones that its values stand for, where there are such."""
    exact = {}
    for value in set(x.tolist()):
        simple = Fraction(value).limit_denominator(_SIMPLE)
        exact[value] = simple if abs(simple - value) <= tolerances.NOISE else Fraction(value)
    return [exact[value] for value in x.tolist()]


def cost_of(price: Floats, x: ExactValues) -> Fraction:
    """Exactly, with each price as the decimal that it prints as."""
    terms = zip(price.tolist(), x, strict=True)
    return sum((Fraction(repr(cost)) * value for cost, value in terms if value), Fraction())


def saving(price: Floats, x: ExactValues, rival: ExactValues) -> float:
    """How much cheaper the rival is than x; 0 if the solver's errors in x could explain it.

    Only the edges on which they differ count, so a huge price that both pay hides nothing.
    """
    amount = float(cost_of(price, x) - cost_of(price, rival))
    rough = [
        a != b and max(a.denominator, b.denominator) > _SIMPLE
        for a, b in zip(x, rival, strict=True)
    ]
    differing = [a != b for a, b in zip(x, rival, strict=True)]
    doubt = tolerances.VIOLATION * math.fsum(price[rough])
    doubt += tolerances.SAME_PRICE * math.fsum(price[differing])
    return amount if abs(amount) > doubt else 0.0


class Optimiser:
    """Finds optima of the paper's LP, for an instance and for others with nearly its prices.

    It works in fractions where the prices span too many digits for floating point.
    """

    def __init__(self, instance: Instance, control: Control) -> None:
        price = instance.price[instance.state != FORBIDDEN]
        self._usual_step = grain_and_range(price)[0]
        least = min(self._usual_step, price[price > 0].min(initial=math.inf))
        self._is_exact = price.max(initial=0) > _WIDE * least
        self._control = control

    def optimum(self, instance: Instance) -> ExactValues:
        if self._is_exact:
            with suppress(CannotCertify):
                return list(certify(instance, control=self._control).x)
            self._is_exact = False
        x = as_point(relax(instance, "knapsack", self._control).x)
        rough = np.array([value.denominator > _SIMPLE for value in x])
        if (top := instance.price[rough].max(initial=0)) > _TOO_WIDE * self._usual_step:
            raise InputError(
                f"The costs, up to {top:g}, span more digits than floating point can decide, and "
                "the graph is too large for fractions. Mark huge costs as built or forbidden."
            )
        return x
