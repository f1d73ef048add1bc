"""The tight inequalities that pin a point down. If they leave it no freedom, it is a vertex."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from fgc_core.analysis.cuts.cut_lists import CutLists
from fgc_core.analysis.cuts.exact_point import ExactPoint
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality
from fgc_core.paper.separation import prefix_sums

_CUT_LIMITS = (1_000, 20_000)  # the longer list is made only if the shorter does not settle it
_DEPENDENT = 1e-8  # a row of length 1 this close to the span of others is in it


@dataclass(frozen=True)
class Basis:
    """Tight rows that are independent on the `fractional` edges.

    They are a largest such set if `is_largest`; otherwise there were too many tight cuts to list.
    """

    rows: tuple[Inequality, ...]
    fractional: int
    is_largest: bool

    @property
    def has_full_rank(self) -> bool | None:
        """Whether tight rows fix every fractional edge, or None if that is undecided."""
        return len(self.rows) == self.fractional if self.is_largest else None


def find_basis(
    instance: Instance, x: Sequence[Fraction], tolerance: Fraction, control: Control
) -> Basis:
    """Small sides are tried first, and cuts that cross one already taken are tried last."""
    tight = _TightRows(instance, x, tolerance)
    size = len(tight.fractional)
    if not size:
        return Basis((), 0, True)
    for limit in _CUT_LIMITS:
        lists = CutLists(instance, x, limit, control, tolerance)
        lists.find_violated()
        lists.find_tight()
        rows = _independent(tight, [row.side for row in lists.tight], instance.num_nodes, control)
        if len(rows) == size or lists.complete or lists.violated:
            break
    return Basis(tuple(rows), size, len(rows) == size or lists.complete)


def _independent(
    tight: "_TightRows", sides: list[tuple[int, ...]], n: int, control: Control
) -> list[Inequality]:
    size = len(tight.fractional)
    rows: list[Inequality] = []
    free = np.eye(size)

    def take(side: tuple[int, ...]) -> bool:
        control.check()
        before = len(rows)
        rows.extend(row for row, vector in tight.on(side) if _fix_direction(free, vector))
        return len(rows) > before

    taken: list[int] = []  # each side as a number, with a bit for each of its nodes
    put_off, all_nodes = [], (1 << n) - 1
    for side in sides:
        if len(rows) == size:
            break
        nodes = sum(1 << v for v in side)
        if _crosses_any(nodes, taken, all_nodes):
            put_off.append(side)
        elif take(side):
            taken.append(nodes)
    for side in put_off:
        if len(rows) < size:
            take(side)
    return rows


def _fix_direction(free: Floats, vector: Floats) -> bool:
    """Take from `free` the direction that this row fixes, and say whether there was one.

    The rows of `free` that are not zero are orthonormal, and span the ways in which x can still
    move. A cut has few edges, so testing its row reads only a few columns.
    """
    edges = np.flatnonzero(vector)
    along = free[:, edges] @ vector[edges]
    length = np.linalg.norm(along)
    if length <= _DEPENDENT:
        return False
    # Householder's reflection turns the directions so that only the first one changes the row.
    touched = np.flatnonzero(along)
    mirror = along[touched] / length
    mirror[0] += math.copysign(1, mirror[0])
    directions = free[touched]
    directions -= np.outer(mirror / abs(mirror[0]), mirror @ directions)
    directions[0] = 0
    free[touched] = directions
    return True


def _crosses_any(side: int, others: list[int], all_nodes: int) -> bool:
    """Each set of nodes is a number, with a bit for each node."""
    meeting = [other for other in others if side & other]
    return any(side & ~other and other & ~side and side | other != all_nodes for other in meeting)


class _TightRows:
    """The tight inequalities (5) of a cut, judged in whole numbers."""

    def __init__(self, instance: Instance, x: Sequence[Fraction], tolerance: Fraction) -> None:
        self._instance, self._point = instance, ExactPoint(instance, x)
        self._one = math.lcm(self._point.denominator, tolerance.denominator)
        self._x = [int(value * self._one) for value in x]
        self._off = int(tolerance * self._one)
        self._lowered = [v if v == self._one else max(v - self._off, 0) for v in self._x]
        self.fractional = np.flatnonzero([self._off < v < self._one - self._off for v in self._x])

    def on(self, side: tuple[int, ...]) -> Iterator[tuple[Inequality, Floats]]:
        """Rows that span all tight ones, each with its direction on the fractional edges."""
        instance = self._instance
        cut = instance.crossing(side)
        for covered in self._tight_sets(cut.tolist()):
            row = self._point.inequality(side, cut, covered)
            vector = np.zeros(instance.num_edges)
            vector[cut] = np.where(instance.safe[cut], row.safe_coefficient, row.unsafe_coefficient)
            vector[covered] = 0
            vector = vector[self.fractional]
            if vector.any():
                yield row, vector / np.linalg.norm(vector)

    def _tight_sets(self, cut: list[int]) -> Iterator[list[int]]:
        instance = self._instance
        edges = sorted(cut, key=lambda e: (-self._x[e], e))
        safe, unsafe = ([e for e in edges if instance.safe[e] == tag] for tag in (True, False))
        values = ([self._lowered[e] for e in part] for part in (safe, unsafe))
        for a, b, lhs, rhs in prefix_sums(instance.p, instance.q, *values):
            if lhs <= rhs * self._one:
                yield safe[:a] + unsafe[:b]
                yield from (part + unsafe[:b] for part in self._swaps(safe, a))
                yield from (safe[:a] + part for part in self._swaps(unsafe, b))

    def _swaps(self, edges: list[int], size: int) -> Iterator[list[int]]:
        """The first `size` edges, with one swapped for a later edge that ties with it."""
        if not 0 < size < len(edges):
            return
        x, inside, outside = self._x, edges[:size], edges[size:]
        for e in outside:
            if x[inside[-1]] - x[e] <= self._off and x[e]:
                yield [*inside[:-1], e]
        for e in inside[:-1]:
            if x[e] - x[outside[0]] <= self._off:
                yield [other for other in inside if other != e] + outside[:1]
