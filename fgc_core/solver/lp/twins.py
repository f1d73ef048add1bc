"""Parallel edges with the same tag and cost, which the LP may treat as one.

Swapping two twins turns an inequality into another, so the mean of all such copies is valid too.
One mean row does the work of very many, and an optimum may give all twins the same x.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.results import Inequality
from fgc_core.solver.lp import sparse
from fgc_core.solver.problem import Problem


class Twins:
    """The families of twins among some edges. Any other edge is a family of its own."""

    def __init__(self, problem: Problem, edges: Ints) -> None:
        low, high = np.sort((problem.tail[edges], problem.head[edges]), axis=0)
        traits = (
            low,
            high,
            problem.safe[edges],
            problem.built[edges],
            problem.cost[edges],
            problem.price[edges],
        )
        _, first, kind = np.unique(np.column_stack(traits), True, True, axis=0)
        self.families = len(first)
        self._first_twin = np.arange(problem.m)
        self._first_twin[edges] = edges[first][kind.ravel()]

    def mean(self, edges: Ints, values: Floats) -> Floats:
        """Each edge's value replaced by its family's mean. No family may be split by `edges`."""
        family = np.unique(self._first_twin[edges], return_inverse=True)[1]
        return (np.bincount(family, values) / np.bincount(family))[family]

    def mean_rows(self, edges: Ints, matrix: sparse.Matrix) -> sparse.Matrix:
        """Each entry replaced by its family's mean in that row. The columns are `edges`."""
        family = np.unique(self._first_twin[edges], return_inverse=True)[1]
        return sparse.with_mean_columns(matrix, family)

    def copies(self, row: Inequality) -> Iterator[tuple[Inequality, float]]:
        """Inequalities (5), each with a weight, whose weighted sum is this row's mean."""
        families = [
            np.flatnonzero(self._first_twin == e) for e in np.unique(self._first_twin[list(row.J)])
        ]
        covered = [np.isin(family, row.J) for family in families]
        marks = {i / len(part) for part in covered if not part.all() for i in range(len(part))}
        for start, end in pairwise(sorted(marks | {0.0, 1.0})):
            turn = (start + end) / 2  # each family's part of J is rotated by this share
            parts = (
                f[np.roll(part, int(turn * len(f)))]
                for f, part in zip(families, covered, strict=True)
            )
            yield replace(row, J=tuple(sorted(int(e) for part in parts for e in part))), end - start
