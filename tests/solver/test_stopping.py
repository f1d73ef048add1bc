"""Stopping, pausing and resuming a solve."""

import threading
import time
from dataclasses import replace

import brute
import numpy as np
import pytest

from fgc_core import InputError, find_witness, generate, samples, solve
from fgc_core.model.control import Control, Interrupted, PausableStop
from fgc_core.solver.designs.feasibility import thin_cuts
from fgc_core.solver.lp.loop import Relaxation
from fgc_core.solver.problem import Problem


def test_stop_returns_a_true_bound_and_claims_no_optimum():
    stop = threading.Event()
    instance = samples.sample("knapsack-cover")
    result = solve(
        instance, method="paper", stop=stop, progress=lambda now: now.rounds and stop.set()
    )
    assert (result.status, result.lp_bound, result.x) == ("stopped", None, None)
    assert 0 < result.lower_bound <= brute.optimum(instance)
    stop.clear()
    early = solve(instance, stop=stop, progress=lambda now: now.rounds and stop.set())
    assert (early.status, early.lp_bound) == ("feasible", None)
    assert brute.is_feasible(instance, early.chosen)
    assert solve(instance, time_limit=0).interrupted == "The time limit was reached"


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


def test_a_pause_is_off_the_clock():
    class Waiting(PausableStop):
        def checkpoint(self):
            if not self.waited:
                self.waited = 0.5
                time.sleep(0.5)

    instance = samples.sample("two-nodes")
    solve(instance)  # compiling would count
    result = solve(instance, time_limit=0.4, stop=(stop := Waiting()))
    assert stop.waited and (result.status, result.interrupted) == ("optimal", None)


@pytest.mark.parametrize("method", ["best", "exact"])
def test_a_solve_that_starts_from_a_result_is_never_worse(method):
    instance = generate("geometric", 20, 1)
    proved = solve(instance, 2, 1, "exact")
    again = solve(instance, 2, 1, method, seed=5, time_limit=0, start=proved)
    assert (again.status, again.chosen) == ("optimal", proved.chosen)
    for other in ({"q": 0}, {"instance": instance.replace(cost=instance.cost + 1)}):
        with pytest.raises(InputError, match="another graph, p or q"):
            solve(**{"instance": instance, "p": 2, "q": 1} | other, start=proved)


@pytest.mark.parametrize("method", ["exact", "augment"])
def test_the_reported_bound_never_falls(method):
    instance, seen = generate("geometric", 20, 1), []
    result = solve(instance, 1, 2, method, progress=seen.append, start=solve(instance, 1, 2))
    bounds = [now.lower_bound for now in seen]
    assert bounds == sorted(bounds) and bounds[-1] == pytest.approx(result.lower_bound)


def test_the_design_of_a_start_is_rechecked():
    instance = samples.sample("knapsack-cover")
    forged = replace(solve(instance, method="lp"), chosen=(0,))
    assert brute.is_feasible(instance, solve(instance, start=forged).chosen)


def test_a_sweep_that_finds_no_cut_reads_the_stop_flag():
    ring, control = Problem.of(generate("cycle", 50, safe_share=0)), Control()
    control.flag[0] = 1
    with pytest.raises(Interrupted):
        thin_cuts(ring, ring.allowed, control)


def test_a_stop_reaches_into_highs():
    problem, stop = Problem.of(generate("grid", 10_000, safe_share=0)), threading.Event()
    with Control(stop=stop) as control:
        model = Relaxation(problem, np.arange(problem.m), control).model
        model._lp._highs.cbSimplexInterrupt.subscribe(lambda _: stop.set() or time.sleep(0.001))
        with pytest.raises(Interrupted):
            model.solve()
    assert model._lp._highs.getModelStatus().name == "kInterrupt"


def test_the_check_of_a_design_ends_after_a_stop(monkeypatch):
    stop = threading.Event()

    def endless(problem, chosen, control):
        stop.set()
        while True:
            control.check()

    monkeypatch.setattr("fgc_core.solver.designs.incumbent.thin_cuts", endless)
    result = solve(generate("wheel", 8), stop=stop)
    assert (result.status, result.interrupted) == ("stopped", "Stopped on request")
