"""Rounding at other scales."""

from fgc_core import samples, solve
from fgc_core.analysis import rounding
from fgc_core.model.control import Control


def test_rounding_a_cycle_of_halves():
    cycle = samples.sample("safe-cycle")
    first, *_, last = rounding.trials(cycle, solve(cycle).x, 400, Control())
    assert first.low < 7 / 64 < first.high  # at least five of six fair coins
    assert (last.share, last.mean_cost) == (1, 6)
