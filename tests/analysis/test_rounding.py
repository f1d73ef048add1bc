"""Rounding at other scales."""

import statistics

import brute
import pytest

from fgc_core import samples, solve
from fgc_core.analysis import rounding
from fgc_core.model.control import Control


def test_the_mean_cost_counts_the_draws_that_fail():
    cycle = samples.sample("safe-cycle")  # x is 1/2 on six edges of cost 1, and five are needed
    drawn = rounding.draws(cycle, solve(cycle).x, 1, range(2000), Control())
    feasible = [each.witness is None for each in drawn]
    assert feasible == [brute.is_feasible(cycle, each.chosen) for each in drawn]
    assert statistics.mean(feasible) == pytest.approx(7 / 64, abs=0.04)
    assert [each.cost for each in drawn] == [len(each.chosen) for each in drawn]
    assert statistics.mean(each.cost for each in drawn) == pytest.approx(3, abs=0.2)


def test_the_papers_scale_buys_the_whole_support():
    cycle = samples.sample("safe-cycle")
    drawn = rounding.draw(cycle, solve(cycle).x, rounding.scales(cycle)[-1], 0)
    assert (drawn.cost, drawn.witness) == (6, None)
