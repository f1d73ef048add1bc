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


GERMANY = samples.network("sndlib/germany50")
GERMANY_OPTIMUM = 4482.93  # at (1,1), proved by `exact` in the test below


def with_edges(instance, edges):
    arrays = instance.tail, instance.head, instance.cost, instance.safe
    return Instance.from_edges([*zip(*arrays, strict=True), *edges], p=instance.p, q=instance.q)


@pytest.mark.parametrize(
    ("spur", "paid"),
    [
        ([], 0),
        ([(0, "spur", 1e11, True)], 1e11),
        ([(0, "spur", 1e12, True)], 1e12),
        ([(0, "spur", 1e12 + 3, True), (0, "spur", 1e12, True)], 1e12),
        ([(0, "spur", 3.1e12, True), *[(0, "spur", 1e12, False)] * 3], 2e12),
        ([(0, "spur", 1e12, True), (1, "other", np.pi * 1e7, True)], 1e12 + np.pi * 1e7),
    ],
)
def test_a_huge_cost_that_every_design_pays_blurs_nothing(spur, paid):
    instance, plain_lp = with_edges(GERMANY, spur), solve(GERMANY, 1, 1, "lp").lp_bound
    best, exact = (solve(instance, 1, 1, method) for method in ("best", "exact"))
    assert exact.status == "optimal"
    assert exact.cost - paid == pytest.approx(GERMANY_OPTIMUM, abs=1e-3)
    assert best.lp_bound - paid == pytest.approx(plain_lp, abs=1e-3)
    assert best.lower_bound <= exact.cost <= best.cost <= exact.cost + 0.02 * GERMANY_OPTIMUM


@given(brute.feasible(states=True), brute.seeds, st.sampled_from([1e7, 1e12, 1e40]))
def test_no_mix_of_huge_and_small_costs_brings_a_false_claim(instance, seed, huge):
    times = np.random.default_rng(seed).choice([0, 0, 1, 1, 2.5], instance.num_edges)
    instance = instance.replace(cost=instance.cost + huge * times)
    prices = np.array([int(price) for price in instance.price], object)
    optimum = min(brute.designs(instance).astype(object) @ prices)
    ordinary = np.count_nonzero(np.diff(np.unique(np.r_[0, instance.price])) < 100)
    for method in ("best", "exact"):
        result = solve(instance, method=method)
        assert result.lp_bound <= result.lower_bound <= result.cost
        if result.status != "optimal":
            assert result.lower_bound <= optimum * (1 + 1e-15)
        elif ordinary >= 3:  # so that the usual gap between prices is an ordinary one
            assert sum(prices[list(result.chosen)]) == optimum
    assert result.status == "optimal" or "floating point" in result.interrupted


def test_two_huge_prices_that_differ_by_one_are_told_apart():
    pair = Instance.from_edges([("a", "b", 1e12 + 1, True), ("a", "b", 1e12, False)] * 2)
    result = solve(pair.replace(safe=[True, True, False, False]), 1, 1)
    assert (result.status, result.cost) == ("optimal", 1e12)


def test_the_duals_of_a_trace_still_explain_a_huge_price():
    result = solve(with_edges(GERMANY, [(0, "spur", 1e12, True)]), 1, 1, "lp", trace=True)
    assert sum(dual * row.rhs for row, dual in result.final_rows) >= result.lp_bound - 1e-3
    assert result.trace[-1].objective == pytest.approx(result.lp_bound, abs=1e-3)
