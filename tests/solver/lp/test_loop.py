"""The cutting-plane loop, its shortcuts and its failures."""

import brute
import highspy
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from fgc_core import Instance, find_witness, generate, samples, solve
from fgc_core.analysis.inequalities import reduced_costs
from fgc_core.model.errors import SolverError
from fgc_core.paper.separation import separate
from fgc_core.solver import presolve
from fgc_core.solver.lp import loop, oracle


@pytest.mark.parametrize(
    ("family", "n", "p", "q"),
    [("geometric", 60, 2, 2), ("complete", 50, 1, 3), ("complete", 24, 8, 6)],
)
def test_the_warm_start_threads_and_pricing_leave_the_lp_optimum_alone(
    monkeypatch, family, n, p, q
):
    instance = generate(family, n, 3)
    with monkeypatch.context() as patch:
        patch.setattr(presolve, "starting_edges", lambda problem, _: np.arange(problem.m))
        plain = solve(instance, p, q, "lp", trace=True)  # a traced solve takes no shortcut
    monkeypatch.setattr(oracle, "_TWO_THREADS_FROM", 2)
    quick = solve(instance, p, q, "lp")
    assert quick.lp_bound == pytest.approx(plain.lp_bound, rel=1e-8)
    assert quick.lower_bound >= quick.lp_bound


@given(brute.instances(states=True), st.sampled_from([1, 1e12]))
def test_a_warm_started_lp_against_brute_force(instance, spread):
    assume(find_witness(instance) is None)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(loop.Relaxation, "_is_time_to_warm_start", lambda lp: not lp.rounds)
        found = solve(instance.replace(cost=instance.cost * spread), method="lp").lp_bound
    assert found / spread == pytest.approx(brute.lp_optimum(instance), abs=1e-7)


def test_a_failure_of_highs_is_retried_once_and_then_named(monkeypatch):
    failures = [highspy.HighsModelStatus.kUnknown]

    class Failing(highspy.Highs):
        def getModelStatus(self):
            return failures.pop() if failures else super().getModelStatus()

    monkeypatch.setattr(highspy, "Highs", Failing)
    instance = samples.sample("knapsack-cover")
    assert solve(instance, method="lp").lp_bound == pytest.approx(brute.lp_optimum(instance))
    failures += [highspy.HighsModelStatus.kSolveError] * 2
    with pytest.raises(SolverError, match="HiGHS ended with Solve error"):
        solve(instance, method="lp")


@given(brute.feasible(states=True), st.booleans())
def test_a_centred_lp_with_tied_costs_against_brute_force(instance, trace):
    instance = instance.replace(cost=1 + instance.safe)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(loop, "is_worth_centring", lambda *_: True)
        result = solve(instance, method="lp", trace=trace)
    assert result.lp_bound == pytest.approx(brute.lp_optimum(instance), abs=1e-7)
    assert instance.price @ result.x == pytest.approx(result.lp_bound, abs=1e-6)
    assert (brute.rows(instance) @ result.x).min() > 1 - 1e-6


@pytest.mark.parametrize(("oracle", "trace"), [("fast", False), ("fast", True), ("paper", True)])
def test_ties_and_large_p_and_q_take_few_rounds(oracle, trace):
    """Corner by corner and one J at a time, this takes many hundreds."""
    rng = np.random.default_rng(1)
    edges = [(v, (v + 1) % 6, 1, rng.random() < 0.3) for v in range(6) for _ in range(25)]
    ring = Instance.from_edges(edges, p=10, q=10)
    result = solve(ring, method="lp", oracle=oracle, trace=trace)
    assert result.rounds < 150
    assert separate(ring, result.x.tolist()) is None
    assert result.lp_bound == pytest.approx(result.x.sum())


@given(brute.feasible(nodes=3, edges=12, states=True))
def test_an_lp_with_merged_twins_against_brute_force_and_its_own_duals(instance):
    instance = instance.replace(cost=1 + instance.safe)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(loop, "has_many_rows_per_cut", lambda _: True)
        patch.setattr(loop, "_PLAIN_ROUNDS", 0)
        result = solve(instance, method="exact", trace=True)
    assert result.lp_bound == pytest.approx(brute.lp_optimum(instance), abs=1e-7)
    assert (brute.rows(instance) @ result.x).min() > 1 - 1e-6
    assert result.cost == brute.optimum(instance)
    total = sum(dual * row.rhs for row, dual in result.final_rows)
    total += np.minimum(reduced_costs(instance, result.final_rows), 0)[instance.state != 2].sum()
    assert total == pytest.approx(result.lp_bound, abs=1e-6)


def test_a_corner_with_no_tied_edge_is_not_left_for_the_centre():
    """The second corner of a safe ring is x = 1/2, which is the optimum."""
    ring = Instance.from_edges([(v, (v + 1) % 300, 1, True) for v in range(300)], p=1, q=1)
    assert solve(ring, method="lp").rounds == 2
