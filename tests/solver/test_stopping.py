"""Stopping, pausing and resuming a solve."""

import threading
import time
from dataclasses import replace

import brute
import pytest

from fgc_core import InputError, find_witness, generate, samples, solve
from fgc_core.model.control import PausableStop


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


def test_the_design_of_a_start_is_rechecked():
    instance = samples.sample("knapsack-cover")
    forged = replace(solve(instance, method="lp"), chosen=(0,))
    assert brute.is_feasible(instance, solve(instance, start=forged).chosen)
