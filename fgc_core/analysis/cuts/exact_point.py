"""Inequality (5) on one cut, in whole numbers."""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from fgc_core.model.arrays import Ints
from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality
from fgc_core.paper.inequality import coefficients
from fgc_core.paper.separation import prefix_sums


class ExactPoint:
    """An x, held as numerators over one denominator."""

    def __init__(self, instance: Instance, x: Sequence[Fraction]) -> None:
        self.denominator = math.lcm(*{value.denominator for value in x})
        self._x = [value.numerator * (self.denominator // value.denominator) for value in x]
        self._p, self._q, self._safe = instance.p, instance.q, instance.safe.tolist()
        self.floats = np.array([value / self.denominator for value in self._x], float)

    def least_slack(self, cut: Ints) -> tuple[int, list[int]]:
        """The numerator of the least lhs − rhs on this cut, and a J that has it (Lemma 2.3).

        J takes no edge with x = 0, which could not change the sign.
        """
        p, q, x = self._p, self._q, self._x
        edges = sorted((e for e in cut.tolist() if x[e]), key=lambda e: (-x[e], e))
        safe, unsafe = ([e for e in edges if self._safe[e] == tag] for tag in (True, False))
        sums = prefix_sums(p, q, [x[e] for e in safe], [x[e] for e in unsafe])
        slack, a, b = min((lhs - rhs * self.denominator, a, b) for a, b, lhs, rhs in sums)
        return slack, safe[:a] + unsafe[:b]

    def inequality(self, side: tuple[int, ...], cut: Ints, covered: list[int]) -> Inequality:
        a = sum(self._safe[e] for e in covered)
        on_safe, on_unsafe, rhs = coefficients(self._p, self._q, a, len(covered) - a)
        rest = set(cut.tolist()).difference(covered)
        lhs = sum((on_safe if self._safe[e] else on_unsafe) * self._x[e] for e in rest)
        terms = on_safe, on_unsafe, rhs, lhs / self.denominator
        return Inequality(side, tuple(sorted(covered)), *terms)
