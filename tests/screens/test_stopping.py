"""Stop ends all the work on a problem, and what was found stays in sight."""

from types import SimpleNamespace

import pytest
from visiting import controls, frame, send, visit, words

from fgc_core import generate
from fgc_core.jobs import solves
from fgc_core.jobs.job import Job
from fgc_core.jobs.jobs import Waiting
from fgc_core.jobs.threads import POOL
from fgc_core.model.control import Progress
from fgc_core.screens.registry import STAGES
from fgc_core.screens.status import status


def shown(workspace, key):
    """A screen and its status line, once the jobs that it asks for have ended."""
    while True:
        workspace.jobs.begin_showing()
        found = frame(workspace, key)
        if not workspace.jobs.awaited:
            return found, words(status(workspace.jobs))
        workspace.jobs.awaited[0].done.wait()


@pytest.fixture
def stop_at(monkeypatch):
    """Presses Stop when a job's progress meets a condition. Gives the slots started from then."""

    def arrange(workspace, slot, is_due):
        started, report, start = [], Job.report, POOL.start
        pressed = []

        def reporting(job, progress):
            if job.key[0] == slot and not pressed and is_due(progress):
                pressed.append(True)
                with workspace.jobs._lock:  # by when the job has its slot
                    send(workspace, "job", do="stop", slot=slot)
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
    workspace = visit(generate("geometric", nodes, seed).replace(p=1, q=2))
    workspace.jobs.waiting, workspace.jobs._most_seconds = Waiting.BRIEFLY, 0.01
    return send(workspace, "job", do="ask")


@pytest.mark.parametrize("nodes", [70, 210])
def test_stop_in_the_lp_starts_nothing_and_keeps_the_rounds(stop_at, nodes):
    workspace = asked_to_solve(nodes, 771)
    started = stop_at(workspace, "trace", lambda now: now.rounds == 2)
    screens = {name: shown(workspace, name) for name in STAGES}
    assert not started
    for screen, line in screens.values():
        assert line == "⚠ Stopped before the end.Run again"
        assert "Stopped before a design was found. The lower bound" in words(screen.head)
    assert "x in round 2" in words(screens["values"][0].panel)
    assert "stopped before it got this far" in words(screens["design"][0].panel)
    assert len(solves.with_best_design(workspace.jobs, workspace.document).to_dict()["trace"]) == 2

    send(workspace, "job", do="resume")
    shown(workspace, "values")
    assert started[0] == "trace" and solves.optimum(workspace.jobs, workspace.instance).lp_bound


def test_stop_in_the_search_keeps_a_design_to_see_and_download(stop_at):
    workspace = asked_to_solve(210, 772)
    started = stop_at(workspace, "best", lambda now: now.stage == "Improving the design")
    screens = {name: shown(workspace, name)[0] for name in STAGES}
    assert not started and "Best design found" in words(screens["design"].head)
    assert "Checked feasible" in words(screens["design"].panel)
    send(workspace, **dict(controls(screens["design"]))["Download the edges to buy"])
    assert len(workspace.files) == 1


def test_a_known_design_is_shown_even_if_the_lp_was_stopped(stop_at):
    earlier = asked_to_solve(70, 773)
    shown(earlier, "design")
    workspace = visit(earlier.instance.replace(seed=5))
    workspace.jobs.waiting, workspace.jobs._most_seconds = Waiting.BRIEFLY, 0.01
    stop_at(workspace, "trace", lambda now: now.rounds == 1)
    design, _ = shown(workspace, "design")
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


def test_a_long_search_shows_its_time_and_its_latest_cost_and_bound():
    job, jobs = Job("proof"), visit().jobs
    job.report(Progress("Branch and cut", rounds=4, lower_bound=90, cost=100))
    job.clock, jobs.watched["proof"] = SimpleNamespace(seconds=12.2), job
    assert "12 s: Branch and cut, now at best cost 100, lower bound 90" in words(status(jobs))
