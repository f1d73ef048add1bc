"""Knapsack-cover inequalities in bulk.

A row is stored as its cut's side and its J, not as coefficients. It therefore covers every edge
of the cut, including those that are not columns of the LP yet.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fgc_core.model.arrays import Ints, Ragged
from fgc_core.model.results import Inequality
from fgc_core.solver.lp.inequality import coefficients
from fgc_core.solver.problem import Problem


class CutRows(NamedTuple):
    """Row i has the cut around sides.at(i), J = covered.at(i), and terms[i] = `coefficients`.

    In a row of `directed.py`, a safe edge counts only if its head is in the side (direction 1) or
    its tail is (-1). The paper's rows have direction 0.
    """

    sides: Ragged
    covered: Ragged
    terms: Ints
    direction: Ints

    @staticmethod
    def undirected(sides: Ragged, covered: Ragged, terms: Ints) -> "CutRows":
        return CutRows(sides, covered, terms, np.zeros(len(terms), np.int64))

    @staticmethod
    def plain(problem: Problem, sides: Ragged) -> "CutRows":
        """Inequality (1), which is (5) with J empty, on each of these cuts."""
        terms = np.tile(coefficients(problem.p, problem.q, 0, 0), (sides.size, 1))
        empty = Ragged(np.zeros(sides.size + 1, np.int64), np.zeros(0, np.int64))
        return CutRows.undirected(sides, empty, terms)

    @property
    def size(self) -> int:
        return len(self.terms)

    def take(self, which: NDArray[Any]) -> "CutRows":
        sides, covered = self.sides.take(which), self.covered.take(which)
        return CutRows(sides, covered, self.terms[which], self.direction[which])

    def join(self, other: "CutRows") -> "CutRows":
        terms = np.concatenate((self.terms, other.terms))
        direction = np.concatenate((self.direction, other.direction))
        return CutRows(
            self.sides.join(other.sides), self.covered.join(other.covered), terms, direction
        )

    def fingerprints(self) -> Ints:
        """A hash of each row, to tell which have been seen."""
        total = self.direction.astype(np.int64)  # in a browser, numpy's usual integers have 32 bits
        for salt, (first, items) in enumerate((self.sides, self.covered)):
            mixed = (2 * items.astype(np.int64) + salt + 1) * 0x2545F4914F6CDD1D
            sums = np.concatenate(([0], np.cumsum((mixed ^ (mixed >> 29)) * 0x5851F42D4C957F2D)))
            total += sums[first[1:]] - sums[first[:-1]]
        return total

    def not_in(self, other: "CutRows") -> "CutRows":
        known, mine = np.sort(other.fingerprints()), self.fingerprints()
        return self.take(known.searchsorted(mine) == known.searchsorted(mine, "right"))

    def inequality(self, i: int, lhs: float) -> Inequality:
        side, covered = (tuple(sorted(part.at(i).tolist())) for part in (self.sides, self.covered))
        on_safe, on_unsafe, rhs = self.terms[i].tolist()
        return Inequality(side, covered, on_safe, on_unsafe, rhs, lhs)
