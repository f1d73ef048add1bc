"""Stop ends all the work on a problem, and what was found stays in sight."""

import pytest
from visiting import controls, frame, send, visit, words

from fgc_core import generate
from fgc_core.jobs import solves
from fgc_core.jobs.pool import POOL, Job
from fgc_core.screens.registry import STAGES
from fgc_core.screens.status import status


def shown(visitor, key):
    """A screen and its status line, once the jobs that it asks for have ended."""
    while True:
        visitor.jobs.begin_showing()
        found = frame(visitor, key)
        if not visitor.jobs.awaited:
            return found, words(status(visitor.jobs))
        visitor.jobs.awaited[0].done.wait()


@pytest.fixture
def stop_at(monkeypatch):
    """Presses Stop when a job's progress meets a condition. Gives the slots started from then."""

    def arrange(visitor, slot, is_due):
        started, report, start = [], Job.report, POOL.start
        pressed = []

        def reporting(job, progress):
            if job.key[0] == slot and not pressed and is_due(progress):
                pressed.append(True)
                with visitor.jobs._lock:  # by when the job has its slot
                    send(visitor, "job", do="stop", slot=slot)
            report(job, progress)

        def starting(key, *more):
            if pressed:
                started.append(key[0])
            return start(key, *more)

        monkeypatch.setattr(Job, "report", reporting)
        monkeypatch.setattr(POOL, "start", starting)
        return started

    return arrange


def asked_to_solve(nodes, seed):
    visitor = visit(generate("geometric", nodes, seed).replace(p=1, q=2))
    visitor.jobs.patience = 0.01
    return send(visitor, "job", do="ask")


@pytest.mark.parametrize("nodes", [70, 210])
def test_stop_in_the_lp_starts_nothing_and_keeps_the_rounds(stop_at, nodes):
    visitor = asked_to_solve(nodes, 771)
    started = stop_at(visitor, "trace", lambda now: now.rounds == 2)
    screens = {name: shown(visitor, name) for name in STAGES}
    assert not started
    for screen, line in screens.values():
        assert line == "⚠ Stopped before the end.Run again"
        assert "Stopped before a design was found. The lower bound" in words(screen.head)
    assert "x in round 2" in words(screens["values"][0].panel)
    assert "stopped before it got this far" in words(screens["design"][0].panel)
    assert len(solves.with_best_design(visitor.jobs, visitor.document).to_dict()["trace"]) == 2

    send(visitor, "job", do="resume")
    shown(visitor, "values")
    assert started[0] == "trace" and solves.optimum(visitor.jobs, visitor.instance).lp_bound


def test_stop_in_the_search_keeps_a_design_to_see_and_download(stop_at):
    visitor = asked_to_solve(210, 772)
    started = stop_at(visitor, "best", lambda now: now.stage == "Improving the design")
    screens = {name: shown(visitor, name)[0] for name in STAGES}
    assert not started and "Best design found" in words(screens["design"].head)
    assert "Checked feasible" in words(screens["design"].panel)
    send(visitor, **dict(controls(screens["design"]))["Download the edges to buy"])
    assert len(visitor.files) == 1


def test_a_known_design_is_shown_even_if_the_lp_was_stopped(stop_at):
    earlier = asked_to_solve(70, 773)
    shown(earlier, "design")
    visitor = visit(earlier.instance.replace(seed=5))
    visitor.jobs.patience = 0.01
    stop_at(visitor, "trace", lambda now: now.rounds == 1)
    design, _ = shown(visitor, "design")
    assert "Download the edges to buy" in dict(controls(design))


def test_one_stop_ends_each_job_on_the_problem_and_no_other():
    jobs = visit().jobs
    started = {slot: jobs.start(slot, 1, lambda job: job.stop.wait()) for slot in "abc"}
    started["c"].of_problem = False
    for slot in "ab":
        jobs.watch(slot, started[slot])
    assert words(status(jobs)).count("Stop") == 1
    jobs.stop("a")
    assert [job.stop.is_set() for job in started.values()] == [True, True, False]
    jobs.stop("c")
