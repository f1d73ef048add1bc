"""Costs of any unit and any spread."""

import brute
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from fgc_core import Instance, generate, samples, solve
from fgc_core.solver.problem import Problem


@given(brute.instances(), st.sampled_from([1e-7, 1e7]))
def test_the_unit_of_cost_changes_nothing(instance, unit):
    plain, scaled = solve(instance), solve(instance.replace(cost=instance.cost * unit))
    assert (scaled.status, scaled.chosen) == (plain.status, plain.chosen)
    if plain.x is not None:
        assert scaled.lp_bound / unit == pytest.approx(plain.lp_bound)


@given(brute.instances())
def test_the_cost_step_divides_every_cost(instance):
    problem = Problem.of(instance.replace(cost=instance.cost * 0.03))
    assume(instance.cost.any())
    assert problem.step * problem.unit == pytest.approx(
        0.03 * np.gcd.reduce(instance.cost.astype(int))
    )


@pytest.mark.parametrize("prices", [(60, 3115, 1404, 77), (0.12, 14.05, 3.3), (999_983, 7, 500)])
def test_the_cost_step_is_found_among_large_prices(prices):
    problem = Problem.of(Instance.from_edges([("a", "b", price) for price in prices]))
    assert problem.step * problem.unit == pytest.approx(1 if prices[0] > 1 else 0.01)


@pytest.mark.parametrize("dear", [1e9, 1e18, 1e60])
def test_many_prohibitive_costs_do_not_drown_the_small_ones(dear):
    instance = samples.sample("knapsack-cover")
    arrays = instance.tail, instance.head, instance.cost, instance.safe
    edges = [*zip(*arrays, strict=True), *[(i % 6, (i + 1) % 6, dear) for i in range(30)]]
    result = solve(Instance.from_edges(edges), 1, 2)
    assert result.lp_bound == pytest.approx(brute.lp_optimum(instance))
    assert result.lower_bound <= brute.optimum(instance)


def test_costs_over_eighteen_magnitudes_are_solved():
    wheel = generate("wheel", 30, safe_share=0.1)
    cost = 10 ** np.random.default_rng(34).uniform(-9, 9, wheel.num_edges)
    traced, plain = (solve(wheel.replace(cost=cost), 2, 1, "lp", trace=t) for t in (True, False))
    assert traced.lp_bound == pytest.approx(plain.lp_bound, rel=1e-7)
