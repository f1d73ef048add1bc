"""Inequality (5) on one cut, in whole numbers."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

import numpy as np

from fgc_core.model.arrays import Ints
from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality
from fgc_core.paper.inequality import coefficients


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
        safe_left, unsafe_left = (
            list(accumulate((x[e] for e in reversed(part)), initial=0))[::-1]
            for part in (safe, unsafe)
        )
        slacks = []
        for a in range(min(p - 1, len(safe)) + 1):
            for b in range(min(p + q - 1 - a, len(unsafe)) + 1):
                on_safe, on_unsafe, rhs = coefficients(p, q, a, b)
                lhs = on_safe * safe_left[a] + on_unsafe * unsafe_left[b]
                slacks.append((lhs - rhs * self.denominator, a, b))
        slack, a, b = min(slacks)
        return slack, safe[:a] + unsafe[:b]

    def inequality(self, side: tuple[int, ...], cut: Ints, covered: list[int]) -> Inequality:
        a = sum(self._safe[e] for e in covered)
        on_safe, on_unsafe, rhs = coefficients(self._p, self._q, a, len(covered) - a)
        rest = set(cut.tolist()).difference(covered)
        lhs = sum((on_safe if self._safe[e] else on_unsafe) * self._x[e] for e in rest)
        terms = on_safe, on_unsafe, rhs, lhs / self.denominator
        return Inequality(side, tuple(sorted(covered)), *terms)
