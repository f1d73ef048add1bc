"""The default and the exact method, and the LP's shortcuts."""

import threading

import brute
import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from fgc_core import Instance, find_witness, generate, planning, solve, solver
from fgc_core.solver.exact.partitions import violated_partition
from fgc_core.solver.lp import loop, oracle
from fgc_core.solver.problem import Problem


@given(brute.instances(nodes=7, edges=14, states=True))
def test_exact_against_brute_force(instance):
    optimum = brute.optimum(instance)
    assume(optimum is not None)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(solver, "improve", lambda *_: None)  # leave all the work to SCIP
        for unit in (1, np.pi * 1e-7):
            cost = (instance.cost + (unit != 1) * np.sqrt(np.arange(instance.num_edges))) * unit
            priced = instance.replace(cost=cost)
            result = solve(priced, method="exact")
            assert result.status == "optimal"
            assert (
                result.cost == result.lower_bound == pytest.approx(brute.optimum(priced), rel=1e-9)
            )
            assert find_witness(priced, result.chosen) is None


@given(brute.instances(nodes=6, edges=12))
def test_no_design_breaks_a_partition_inequality(instance):
    instance = instance.replace(p=1)
    edges = np.arange(instance.num_edges)
    found = violated_partition(Problem.of(instance), edges, np.full(len(edges), 0.2))
    assume(found)
    assert 0.2 * found[0].sum() < found[1]
    assert (brute.designs(instance) @ found[0] >= found[1] - 1e-9).all()


@given(brute.instances())
def test_the_cost_step_divides_every_cost(instance):
    problem = Problem.of(instance.replace(cost=instance.cost * 0.03))
    assume(instance.cost.any())
    assert problem.step * problem.unit == pytest.approx(
        0.03 * np.gcd.reduce(instance.cost.astype(int))
    )


def test_without_failures_the_optimum_is_the_minimum_spanning_tree():
    instance = generate("geometric", 40, 2)
    graph = nx.Graph()
    graph.add_weighted_edges_from(zip(instance.tail, instance.head, instance.cost, strict=True))
    tree = nx.minimum_spanning_tree(graph).size("weight")
    assert solve(instance, 1, 0, "exact").cost == tree


@pytest.mark.parametrize(("p", "q"), [(1, 2), (2, 1), (2, 2)])
def test_best_is_repeatable_near_the_optimum_and_reports_each_gain(p, q):
    instance, seen = generate("geometric", 20, 1), []
    best = solve(instance, p, q, progress=seen.append)
    assert best.chosen == solve(instance, p, q).chosen
    assert best.cost <= 1.05 * solve(instance, p, q, "exact").cost
    costs = [now.cost for now in seen if now.cost is not None]
    assert costs == sorted(costs, reverse=True)
    assert costs[0] > costs[-1] == pytest.approx(best.cost)


@pytest.mark.parametrize("stage", ["Improving the design", "Branch and cut"])
def test_stop_returns_the_best_so_far(stage):
    instance, stop, seen = generate("geometric", 40, 1, neighbours=8), threading.Event(), []

    def watch(now):
        seen.append(now.stage)
        if seen.count(stage) == 2:
            stop.set()

    result = solve(instance, 1, 3, "exact", progress=watch, stop=stop)
    assert (result.status, result.interrupted) == ("feasible", "Stopped on request")
    assert result.lp_bound <= result.lower_bound < result.cost
    assert find_witness(instance, result.chosen, 1, 3) is None


@pytest.mark.parametrize(
    ("family", "n", "p", "q"),
    [("geometric", 60, 2, 2), ("complete", 50, 1, 3), ("complete", 24, 8, 6)],
)
def test_scouting_threads_and_pricing_leave_the_lp_optimum_alone(monkeypatch, family, n, p, q):
    instance = generate(family, n, 3)
    with monkeypatch.context() as patch:
        patch.setattr(solver.feasibility, "core", lambda problem, _: np.arange(problem.m))
        plain = solve(instance, p, q, "lp", trace=True)  # a traced solve takes no shortcut
    monkeypatch.setattr(oracle, "_TWO_THREADS_FROM", 2)
    quick = solve(instance, p, q, "lp")
    assert quick.lp_bound == pytest.approx(plain.lp_bound, rel=1e-8)
    assert quick.lower_bound >= quick.lp_bound


@given(brute.instances(states=True), st.sampled_from([1, 1e12]))
def test_a_scouted_lp_against_brute_force(instance, spread):
    assume(find_witness(instance) is None)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(loop, "is_worthwhile", lambda _: True)
        found = solve(instance.replace(cost=instance.cost * spread), method="lp").lp_bound
    assert found / spread == pytest.approx(brute.lp_optimum(instance), abs=1e-7)


@pytest.mark.parametrize("prices", [(60, 3115, 1404, 77), (0.12, 14.05, 3.3), (999_983, 7, 500)])
def test_the_cost_step_is_found_among_large_prices(prices):
    problem = Problem.of(Instance.from_edges([("a", "b", price) for price in prices]))
    assert problem.step * problem.unit == pytest.approx(1 if prices[0] > 1 else 0.01)


def test_best_finds_an_unsafe_mesh_that_is_far_cheaper_than_the_safe_tree():
    twins = planning.add_safe_twins(generate("geometric", 20, 12, safe_share=0), 2.5)
    # One design costs 6,494.5. Annealing from the paper's design alone ends 16% above that.
    assert solve(twins, 1, 2).cost <= 1.05 * 6494.5
