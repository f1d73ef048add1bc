"""`solve`, end to end."""

import json
import subprocess
import sys
import threading

import brute
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fgc_core import InputError, Instance, find_witness, generate, samples, solve
from fgc_core.model import limits


@given(brute.instances(states=True), st.sampled_from(["paper", "fast"]))
def test_lp_and_designs_against_brute_force(instance, oracle):
    best, paper = solve(instance, oracle=oracle), solve(instance, method="paper", oracle=oracle)
    optimum = brute.optimum(instance)
    if optimum is None:
        assert best.status == "infeasible"
        assert len(instance.crossing(best.witness.side)) - len(best.witness.fail) < instance.p
        return
    assert best.lp_bound == pytest.approx(brute.lp_optimum(instance), abs=1e-7)
    assert (brute.rows(instance) @ best.x).min() > 1 - 1e-6
    assert best.lower_bound - 1e-9 <= optimum <= best.cost <= paper.cost
    for result in (best, paper):
        assert brute.is_feasible(instance, result.chosen)
        assert result.status != "optimal" or result.cost == optimum
        assert set(np.flatnonzero(instance.state == 1)) <= set(result.chosen)
        assert not set(np.flatnonzero(instance.state == 2)) & set(result.chosen)


@given(brute.instances(), st.sampled_from([1e-7, 1e7]))
def test_the_unit_of_cost_changes_nothing(instance, unit):
    plain, scaled = solve(instance), solve(instance.replace(cost=instance.cost * unit))
    assert (scaled.status, scaled.chosen) == (plain.status, plain.chosen)
    if plain.x is not None:
        assert scaled.lp_bound / unit == pytest.approx(plain.lp_bound)


@pytest.mark.parametrize("dear", [1e9, 1e18, 1e60])
def test_many_prohibitive_costs_do_not_drown_the_small_ones(dear):
    instance = samples.sample("knapsack-cover")
    arrays = instance.tail, instance.head, instance.cost, instance.safe
    edges = [*zip(*arrays, strict=True), *[(i % 6, (i + 1) % 6, dear) for i in range(30)]]
    result = solve(Instance.from_edges(edges), 1, 2)
    assert result.lp_bound == pytest.approx(74 / 3)
    assert result.lower_bound <= 25


def test_costs_over_eighteen_magnitudes_are_solved():
    wheel = generate("wheel", 30, safe_share=0.1)
    cost = 10 ** np.random.default_rng(34).uniform(-9, 9, wheel.num_edges)
    traced, plain = (solve(wheel.replace(cost=cost), 2, 1, "lp", trace=t) for t in (True, False))
    assert traced.lp_bound == pytest.approx(plain.lp_bound, rel=1e-7)


@given(brute.instances(), st.sampled_from(["paper", "fast"]))
def test_every_number_in_the_trace_can_be_recomputed(instance, oracle):
    result = solve(instance, method="lp", oracle=oracle, trace=True)
    p, q = instance.p, instance.q
    for step in result.trace:
        assert step.objective == pytest.approx(instance.cost @ step.x)
        assert bool(step.violated) == (step is not result.trace[-1])
        for i, capacity in enumerate(step.capacities):
            cut = instance.crossing(step.sides.at(i))
            assert capacity == pytest.approx(step.x[cut] @ (p + q * instance.safe[cut]))
        for i, row in enumerate(step.violated):
            assert row.side == tuple(sorted(step.sides.at(i)))
            rest = [e for e in instance.crossing(row.side) if e not in row.J]
            a = instance.safe[list(row.J)].sum()
            weights = p - a + max(q - len(row.J) + a, 0) * instance.safe[rest]
            assert row.lhs == pytest.approx(weights @ step.x[rest], abs=1e-9)
            assert row.lhs < row.rhs == (p - a) * (p + q - len(row.J))
    json.dumps(result.to_dict(), allow_nan=False)


def test_known_values():
    assert solve(samples.sample("two-nodes")).lp_bound == 1
    cycle = solve(samples.sample("safe-cycle"))
    assert (cycle.lp_bound, cycle.cost) == (3, 5)
    germany = solve(samples.network("sndlib/germany50"), 1, 1, "lp")
    assert (germany.status, round(germany.lp_bound, 3)) == ("bound", 4445.943)


def test_samples_teach_what_they_say():
    assert len(samples.sample_names()) >= 8
    assert all(samples.sample(name).description for name in samples.sample_names())
    trace = solve(samples.sample(samples.OPENING), oracle="paper", trace=True).trace
    assert any(row.J for step in trace for row in step.violated)
    assert solve(samples.sample("weak-bridge")).status == "infeasible"
    choice = samples.sample("one-or-many")
    assert not choice.safe[list(solve(choice, q=1).chosen)].any()


def test_a_networkx_graph_is_solved_and_left_alone():
    graph = nx.MultiGraph([(1, 2, {"weight": 3}), (1, 2, {"weight": 4}), (1, 2, {"weight": 9})])
    before = graph.copy()
    assert solve(graph, p=1, q=1).cost == 7
    assert nx.utils.graphs_equal(graph, before)


def test_two_components_are_infeasible_with_a_witness():
    result = solve(Instance.from_edges([("a", "b", 1, True), ("c", "d", 1, True)])).to_dict()
    assert result["witness"]["side"] in (["a", "b"], ["c", "d"])
    assert result["witness"]["fail"] == []


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"p": 0}, "p is '0'"),
        ({"q": -1}, "q is '-1'"),
        ({"p": 1.5}, "whole number"),
        ({"method": "magic"}, "'magic'"),
        ({"time_limit": float("nan")}, "seconds"),
    ],
)
def test_bad_arguments(options, words):
    with pytest.raises(InputError, match=words):
        solve(samples.sample("prism"), **options)


def test_stop_returns_a_true_bound_and_claims_no_optimum():
    stop = threading.Event()
    instance = samples.sample("knapsack-cover")
    result = solve(
        instance, method="paper", stop=stop, progress=lambda now: now.rounds and stop.set()
    )
    assert (result.status, result.lp_bound, result.x) == ("stopped", None, None)
    assert 0 < result.lower_bound <= 25
    stop.clear()
    early = solve(instance, stop=stop, progress=lambda now: now.rounds and stop.set())
    assert (early.status, early.lp_bound) == ("feasible", None)
    assert brute.is_feasible(instance, early.chosen)
    assert solve(instance, time_limit=0).interrupted == "The time limit was reached"


def test_an_enumeration_cut_short_certifies_nothing(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CUTS", 2)
    result = solve(samples.sample("prism"), method="lp", oracle="paper")
    assert (result.status, result.lp_bound) == ("stopped", None)
    assert "cut short" in result.interrupted


def test_a_trace_that_is_cut_says_so_and_keeps_the_last_round(monkeypatch):
    instance = samples.sample("knapsack-cover")
    assert not solve(instance, oracle="paper", trace=True).trace_truncated
    monkeypatch.setattr(limits, "TRACE_NUMBERS", 100)
    result = solve(instance, oracle="paper", trace=True)
    assert result.trace_truncated
    assert len(result.trace) < result.rounds == result.trace[-1].number
    assert find_witness(instance, result.chosen) is None


def test_solving_loads_no_ui_library():
    code = (
        "import sys, fgc_core; fgc_core.solve;"
        "print({'streamlit', 'plotly', 'pyvis', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
