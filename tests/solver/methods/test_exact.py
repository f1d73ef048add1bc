"""Method `exact`."""

import gc
import os
import signal
import sys
import threading

import brute
import numpy as np
import pytest
from hypothesis import assume, given

from fgc_core import Instance, find_witness, generate, samples, solve
from fgc_core.model.control import Control
from fgc_core.model.errors import SolverError
from fgc_core.planning import add_safe_twins
from fgc_core.solver.designs.incumbent import Incumbent
from fgc_core.solver.exact.enumeration import try_every_design
from fgc_core.solver.methods import best
from fgc_core.solver.problem import Problem
from fgc_core.solver.run import Run


@given(brute.instances(nodes=7, edges=14, states=True))
def test_exact_against_brute_force(instance):
    optimum = brute.optimum(instance)
    assume(optimum is not None)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(best, "improve", lambda *_: None)  # leave all the work to SCIP
        for unit in (1, np.pi * 1e-7):
            cost = (instance.cost + (unit != 1) * np.sqrt(np.arange(instance.num_edges))) * unit
            priced = instance.replace(cost=cost)
            result = solve(priced, method="exact")
            assert result.status == "optimal"
            assert (
                result.cost == result.lower_bound == pytest.approx(brute.optimum(priced), rel=1e-9)
            )
            assert find_witness(priced, result.chosen) is None


def test_a_failure_of_scip_is_named(monkeypatch):
    from fgc_core.solver.exact import branch_and_cut

    monkeypatch.setitem(branch_and_cut._SETTINGS, "limits/nodes", 0)
    with pytest.raises(SolverError, match="SCIP ended with the status nodelimit"):
        solve(samples.sample("prism"), method="exact")


def test_a_stop_in_the_start_up_of_scip_keeps_the_design(monkeypatch):
    from fgc_core.solver.exact import branch_and_cut

    stop, optimize = threading.Event(), branch_and_cut._optimize
    monkeypatch.setattr(branch_and_cut, "_optimize", lambda *given: stop.set() or optimize(*given))
    result = solve(samples.sample("prism"), method="exact", stop=stop)
    assert (result.status, result.interrupted) == ("feasible", "Stopped on request")


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_in_branch_and_cut_is_a_keyboard_interrupt(capfd):
    timer = threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT))

    def progress(now):
        if now.stage == "Branch and cut" and timer.ident is None:
            timer.start()

    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job has none
    gc.disable()  # Python drops an interrupt that strikes in Hypothesis's callback on collections
    try:
        with pytest.raises(KeyboardInterrupt):
            solve(generate("geometric", 100, 1, neighbours=10), 1, 2, "exact", progress=progress)
    finally:
        gc.enable()
        timer.cancel()
        signal.signal(signal.SIGINT, before)
    assert "rror" not in "".join(capfd.readouterr())


@given(brute.instances(nodes=6, edges=8, states=True), brute.seeds)
def test_exact_with_safe_twins_and_no_other_proof(instance, seed):
    """Branch and cut alone, with the directed cuts and the rule for parallel edges."""
    graph = instance.replace(p=1, q=1 + seed % 3, cost=instance.cost + 1)
    graph = add_safe_twins(graph, 1.5 + seed % 2)
    optimum = brute.optimum(graph)
    assume(optimum is not None)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(best, "improve", lambda *_: None)
        patch.setattr(Run, "round", lambda *_: None)
        result = solve(graph, method="exact")
    assert (result.status, result.cost) == ("optimal", optimum)
    assert brute.is_feasible(graph, result.chosen)


@pytest.mark.parametrize("seed", [3, 33, 87])
def test_a_tiny_graph_is_proved_where_floating_point_cannot_tell_its_prices_apart(seed):
    rng, edges = np.random.default_rng(seed), []
    for _ in range(rng.integers(6, 13)):
        ends = map(str, rng.choice(4, 2, replace=False))
        edges.append((*ends, 10**9 + int(rng.integers(9)), bool(rng.random() < 0.4)))
    graph = Instance.from_edges(edges, p=1, q=2)
    result = solve(graph, method="exact")
    assert result.status == "optimal" and result.cost == brute.optimum(graph)


@pytest.mark.parametrize("seed", range(6))
def test_trying_every_design_finds_the_optimum(seed):
    graph = generate("complete", 5, seed).replace(p=1 + seed % 2, q=1).with_edge(0, state="built")
    best = Incumbent(Problem.of(graph), Control())
    best.offer(np.ones(graph.num_edges, bool))
    try_every_design(best)
    assert best.proved and graph.price @ best.chosen == pytest.approx(brute.optimum(graph))
