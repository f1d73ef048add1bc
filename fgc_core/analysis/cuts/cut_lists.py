"""Every violated and every tight cut of a point, up to a limit.

Flows in floating point propose the cuts, with a margin far above their rounding errors. Whole
numbers then judge each one.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from fgc_core.analysis.cuts.bonds import Bonds
from fgc_core.analysis.cuts.exact_point import ExactPoint
from fgc_core.analysis.cuts.light_cuts import LightCuts
from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.control import Control
from fgc_core.model.instance import FORBIDDEN, Instance
from fgc_core.model.results import Inequality
from fgc_core.paper.cuts import CutSide

_MARGIN = 1e-8
_FLOWING, _NOT_FLOWING = 4 * tolerances.ZERO, 1e-3 * tolerances.ZERO  # weights for x = 0
# What a sweep may spend once x is known to be infeasible, for each thousand of the limit
_VISITS, _ARCS = 25_000, 100_000_000


class CutLists:
    """Each x strictly between 0 and 1 may be off by `tolerance`.

    So a cut is violated if it is with those values raised, and tight if it is not violated and has
    no slack with them lowered. Only cuts with connected sides are listed, by their smaller side.
    """

    def __init__(
        self,
        instance: Instance,
        x: Sequence[Fraction],
        limit: int,
        control: Control,
        tolerance: Fraction = Fraction(0),
    ) -> None:
        self._instance, self._limit, self._control = instance, limit, control
        self._x = self._raised = self._lowered = ExactPoint(instance, x)
        if tolerance:
            self._raised = ExactPoint(instance, _moved(x, tolerance))
            self._lowered = ExactPoint(instance, _moved(x, -tolerance))
        self._support = np.flatnonzero([value.numerator > 0 for value in x])
        self._bonds = Bonds(instance)
        self._violated: dict[CutSide, Inequality] = {}
        self._tight: dict[CutSide, Inequality] = {}
        self._gave_up = False
        # A violated cut is light by this much, so the many that are just tight can be passed over.
        step = float(max(tolerance, Fraction(1, self._x.denominator)))
        self._strict_margin = -min(step, 1) / 2 if step > 2 * _MARGIN else _MARGIN

    @property
    def x(self) -> Floats:
        return self._x.floats

    @property
    def complete(self) -> bool:
        return not self._gave_up and not self._is_full()

    @property
    def violated(self) -> tuple[Inequality, ...]:
        rows = sorted(self._violated.values(), key=lambda r: (-r.violation, len(r.side), r.side))
        return tuple(rows[: self._limit])

    @property
    def tight(self) -> tuple[Inequality, ...]:
        return tuple(sorted(self._tight.values(), key=lambda r: (len(r.side), r.side)))[
            : self._limit
        ]

    def find_violated(self) -> None:
        """Finds one if there is any. Each node's lightest cut comes first, so that a list which
        the limit ends still covers the whole graph."""
        for side in self._bonds.components():
            self._violated[side] = self._x.inequality(side, np.zeros(0, np.int64), [])
        self._look_for_violated(lightest_only=True)
        if self.complete:
            self._look_for_violated(lightest_only=False)

    def find_tight(self) -> None:
        """Call it after `find_violated`. It also adds the violated cuts that only the edges with
        x = 0 give connected sides; a feasible x has no such cut, violated or tight."""
        weights = np.maximum(self._lowered.floats, _NOT_FLOWING)
        self._look_for_any(self._support, weights[self._support], _MARGIN, lightest_only=True)
        if not self._is_full():
            self._look_for_any(self._support, weights[self._support], _MARGIN)
        allowed = np.flatnonzero(self._instance.state != FORBIDDEN)
        unused = len(allowed) - len(self._support)
        if self._violated and self.complete and unused:
            # A trickle steers the search to connected sides. On a dense graph it would be slow.
            trickle = _FLOWING if unused <= 2 * self._instance.num_nodes else _NOT_FLOWING
            weights = np.maximum(weights[allowed], trickle)
            self._look_for_any(allowed, weights, _MARGIN + trickle * len(allowed))

    def _is_full(self) -> bool:
        return max(len(self._violated), len(self._tight)) > self._limit

    def _visit(self, cuts: LightCuts, lightest_only: bool) -> Iterator[Ints]:
        """The cuts of a sweep, until a list is full. Only the verdict has no cap on its work."""
        start = self._bonds.work
        for visits, cut in enumerate(cuts.sweep(lightest_only)):
            yield cut
            if self._is_full() and not lightest_only:
                return
            spent = max(visits / _VISITS, (cuts.work + self._bonds.work - start) / _ARCS)
            if (self._violated or self._is_full()) and spent > max(1, self._limit / 1000):
                self._gave_up = True
                return

    def _look_for_violated(self, lightest_only: bool) -> None:
        weights = np.maximum(self._x.floats[self._support], _NOT_FLOWING)
        cuts = LightCuts(self._instance, self._support, weights, self._strict_margin, self._control)
        for cut in self._visit(cuts, lightest_only):
            if self._raised.least_slack(cut)[0] < 0:
                for side in self._bonds.within(cuts.side):
                    self._record(side)

    def _look_for_any(
        self, edges: Ints, weights: Floats, margin: float, lightest_only: bool = False
    ) -> None:
        cuts = LightCuts(self._instance, edges, weights, margin, self._control)
        if len(edges) > len(self._support):
            cuts.prefer_connected_sides(self._bonds.breadth_first())
        for cut in self._visit(cuts, lightest_only):
            has_slack = self._lowered.least_slack(cut)[0] > 0
            if not has_slack and (side := self._bonds.smaller_side(cuts.side)):
                self._record(side)

    def _record(self, side: CutSide) -> None:
        """File a cut that is known to have no slack."""
        if side in self._violated or side in self._tight:
            return
        cut = self._instance.crossing(side)
        slack, covered = self._raised.least_slack(cut)
        if slack < 0:
            self._violated[side] = self._x.inequality(side, cut, covered)
        else:
            self._tight[side] = self._x.inequality(side, cut, self._lowered.least_slack(cut)[1])


def _moved(x: Sequence[Fraction], by: Fraction) -> list[Fraction]:
    zero, one = Fraction(0), Fraction(1)
    return [value if value.denominator == 1 else min(max(value + by, zero), one) for value in x]
