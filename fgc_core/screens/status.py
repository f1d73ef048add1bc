"""The progress of the jobs that a screen waits for, and the way to stop or start them."""

from markupsafe import Markup

from fgc_core.jobs.job import Job
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.control import Progress
from fgc_core.model.instance import Instance
from fgc_core.panels.markup import button, join, note, row_of
from fgc_core.screens.screen import Message

_TIMED_FROM = 3  # seconds


def status(jobs: Jobs) -> Markup:
    if jobs.refusal:
        remedy = "You can still edit it, or save it and open it in the installed app."
        return note(f"{jobs.refusal} {remedy}", "warning")
    if jobs.needs_asking:
        solve = button("Solve", {"op": "job", "do": "ask"}, True)
        return row_of(note("This graph is large, so it waits until you ask."), solve)
    watched = list(jobs.watched.items())
    running = [(slot, job) for slot, job in watched if not job.done.is_set()]
    # One Stop ends all the work on the problem, so that work has one row.
    on_problem = [(slot, job) for slot, job in running if job.of_problem]
    others = [(slot, job) for slot, job in running if not job.of_problem]
    rows = [_progress(slot, job) for slot, job in on_problem[:1] + others]
    for slot, job in watched:
        if job.error and not job.stop.is_set():
            rows.append(_run_again(job.error, {"do": "again", "slot": slot}))
    was_stopped = jobs.is_held_back or any(job.stop.is_set() for _, job in watched)
    if was_stopped and not running:
        rows.append(_run_again("Stopped before the end.", {"do": "resume"}))
    return join(*rows)


def _progress(slot: str, job: Job) -> Markup:
    if job.stop.is_set():
        words = "Stopping"
    elif job.stop.queuing:
        words = "Waiting: the server is busy with other work, and yours is in line"
    else:
        words = str(job.reports[-1] if job.reports else Progress())
        if (seconds := job.clock.seconds) >= _TIMED_FROM:
            words = f"{seconds:.0f} s: {words}"
    send = {"op": "job", "do": "stop", "slot": slot}
    stop = button("Stop", send, aria_disabled=str(job.stop.is_set()).lower())
    return row_of(note(f"{words}…"), stop)


def _run_again(words: str, request: dict[str, str]) -> Markup:
    return row_of(note(words, "warning"), button("Run again", {"op": "job"} | request))


def handle(jobs: Jobs, instance: Instance, message: Message) -> None:
    if message["do"] == "ask":
        jobs.asked.add(instance.problem_key)
    elif message["do"] == "stop":
        jobs.stop(message["slot"])
    elif message["do"] == "resume":
        jobs.resume()
    else:
        jobs.forget(message["slot"])
