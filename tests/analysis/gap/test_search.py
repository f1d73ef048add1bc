"""The search for a large gap."""

import threading
from fractions import Fraction

import brute
import numpy as np
import pytest
from hypothesis import assume, given

from fgc_core import samples, solve
from fgc_core.analysis.executors import workers
from fgc_core.analysis.gap import candidate, search
from fgc_core.analysis.gap.candidate import Candidate, Scorer
from fgc_core.analysis.gap.finding import certified, polish
from fgc_core.analysis.gap.hunt import hunt
from fgc_core.analysis.runs import Runner
from fgc_core.model.control import Control


def as_candidate(instance):
    ends, cost = np.column_stack((instance.tail, instance.head)), instance.cost.copy()
    return Candidate(instance.num_nodes, ends, instance.safe.copy(), cost, cost * 0)


@given(brute.feasible())
def test_the_searchs_own_lps_and_the_certificate_against_brute_force(instance):
    scorer = Scorer(as_candidate(instance), instance.p, instance.q, Control())
    cost, optimum, bound = instance.cost.copy(), brute.optimum(instance), brute.lp_optimum(instance)
    x = scorer.lp_point(cost)
    assert (cost @ x, scorer.optimum(cost)) == pytest.approx((bound, optimum), abs=1e-7)
    assume(optimum)
    assert certified(instance, optimum, x).ratio == pytest.approx(optimum / bound)
    assert certified(instance, optimum + 1, x) is None
    worse = scorer.worsened()
    assert worse.ratio >= optimum / bound - 2e-3
    assert brute.optimum(instance.replace(cost=worse.cost)) >= 1 - 1e-6


def test_the_search_beats_the_cycle_and_shrinks_what_it_finds():
    space = search.Space(1, 1, 6, 16)
    runs = (
        search.anneal(space, None, np.random.default_rng((1, run)), Control()) for run in range(60)
    )
    record = next(found for run in runs for found in run if found.ratio > 1.687)
    finding = polish(record, 1, 1, Control())
    assert finding.certificate.ratio >= Fraction(27, 16)
    assert finding.instance.num_edges <= 12 and finding.instance.cost.max() < 20
    assert brute.optimum(finding.instance) / brute.lp_optimum(finding.instance) == pytest.approx(
        finding.ratio
    )


def test_past_exhaustive_size_the_ratio_rests_on_the_solver(monkeypatch):
    monkeypatch.setattr(candidate, "MOST_NODES", 2)
    cycle = as_candidate(samples.sample("safe-cycle"))
    finding = polish(Scorer(cycle, 1, 1, Control()).worsened(), 1, 1, Control())
    assert (finding.certificate, finding.ratio) == (None, pytest.approx(5 / 3))
    assert "by the solver alone" in str(finding)


def test_a_users_graph_is_made_worse():
    start = samples.sample("two-towns")
    assert solve(start).gap == 0
    assert hunt(1, 1, time_limit=2, start=start).ratio > 1.2


def test_a_stopped_hunt_keeps_the_best_of_its_run_in_progress(monkeypatch):
    stop = threading.Event()

    def stopped_at_its_first_record(*arguments):
        for record in search.anneal(*arguments):
            yield record
            stop.set()

    monkeypatch.setattr("fgc_core.analysis.gap.hunt.anneal", stopped_at_its_first_record)
    runner = Runner(control=Control(stop=stop))
    found = hunt(1, 1, start=samples.sample("safe-cycle"), runner=runner)
    assert [row["whole"] for row in runner.rows] == [0]
    assert found.certificate.ratio == Fraction(5, 3)


def test_stop_reaches_a_run_on_a_worker():
    stop = threading.Event()
    with workers(1) as pool:
        hunt(1, 1, time_limit=0.5, runner=Runner(pool))  # the worker starts, and loads its code
        runner = Runner(pool, Control(stop=stop))
        threading.Timer(1, stop.set).start()
        found = hunt(1, 2, nodes=9, max_edges=30, runner=runner)
    assert found.ratio >= 1 and runner.rows[-1]["whole"] == 0


def test_a_polish_with_no_time_left_returns_the_candidate_unproved(monkeypatch):
    monkeypatch.setattr("fgc_core.analysis.gap.finding._PROOF_SECONDS", 0)
    cycle = Scorer(as_candidate(samples.sample("safe-cycle")), 1, 1, Control()).worsened()
    found = polish(cycle, 1, 1, Control(0))
    assert (found.certificate, found.ratio) == (None, pytest.approx(5 / 3))
    assert brute.optimum(found.instance) == pytest.approx(found.optimum)
