"""`solve`, end to end."""

import subprocess
import sys

import brute
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fgc_core import InputError, samples, solve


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


def test_known_values():
    assert solve(samples.sample("two-nodes")).lp_bound == 1
    cycle = solve(samples.sample("safe-cycle"))  # the LP buys half of six edges, a tree five
    assert (cycle.lp_bound, cycle.cost) == (3, 5)
    germany = solve(samples.network("sndlib/germany50"), 1, 1, "lp")
    # The plain loop of benchmarks/baseline.py, which shares no code with the solver, agrees.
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


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"p": 0}, "p is '0'"),
        ({"q": -1}, "q is '-1'"),
        ({"p": 1.5}, "whole number"),
        ({"method": "magic"}, "'magic'"),
        ({"method": ["best"]}, "Use one of"),
        ({"progress": 1}, "function"),
        ({"stop": True}, "Event"),
        ({"start": "best"}, "Result"),
        ({"time_limit": float("nan")}, "seconds"),
    ],
)
def test_bad_arguments(options, words):
    with pytest.raises(InputError, match=words):
        solve(samples.sample("prism"), **options)


def test_solving_loads_no_ui_library():
    code = (
        "import sys, fgc_core;"
        "ring = fgc_core.generate('cycle', 5, safe_share=1);"
        "assert fgc_core.solve(ring, 1, 1, 'exact', trace=True).to_dict()['status'] == 'optimal';"
        "print({'streamlit', 'plotly', 'pyvis', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
