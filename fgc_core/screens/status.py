"""The progress of the jobs that a screen waits for, and the way to stop or start them."""

from markupsafe import Markup

from fgc_core.jobs.jobs import Jobs
from fgc_core.model.control import Progress
from fgc_core.model.instance import Instance
from fgc_core.panels.markup import button, join, note, row_of
from fgc_core.screens.screen import Message


def status(jobs: Jobs) -> Markup:
    if jobs.needs_asking:
        solve = button("Solve", {"op": "job", "do": "ask"}, True)
        return row_of(note("This graph is large, so it waits until you ask."), solve)
    rows = []
    for slot, job in list(jobs.watched.items()):
        send = {"op": "job", "slot": slot}
        if job.done.is_set():
            words = "Stopped before the end." if job.stop.is_set() else job.error
            again = button("Run again", send | {"do": "again"})
            rows.append(words and row_of(note(words, "warning"), again))
            continue
        words = str(job.reports[-1] if job.reports else Progress())
        if job.stop.queuing:
            words = "Waiting: the server is busy with other work, and yours is in line"
        stop = button("Stop", send | {"do": "stop"}, aria_disabled=str(job.stop.is_set()).lower())
        rows.append(row_of(note("Stopping…" if job.stop.is_set() else f"{words}…"), stop))
    return join(*rows)


def handle(jobs: Jobs, instance: Instance, message: Message) -> None:
    if message["do"] == "ask":
        jobs.asked.add(instance.problem_key)
    elif message["do"] == "stop":
        jobs.stop(message["slot"])
    else:
        jobs.forget(message["slot"])
