"""What the lab's tools share."""

from collections.abc import Callable, Hashable, Sequence

import streamlit as st

from fgc_core.analysis.journal import Row
from fgc_core.analysis.runs import Runner
from fgc_core.formats.tables.delimited import csv_text
from fgc_core.jobs.job import Job
from fgc_core.model.control import Control
from fgc_core.panels.markup import row_of
from fgc_core.ui import session, text
from fgc_core.workspace import downloads

Tasks = dict[Hashable, Callable[[Runner], Row]]


def work_through(tasks: Tasks, rows: dict[Hashable, Row], job: Job) -> None:
    """Fill in the rows that are missing. Each stays once it is finished, whatever happens next."""
    with Control(stop=job.stop) as control:
        for key, task in tasks.items():
            if key not in rows:
                job.report(f"{sum(key in rows for key in tasks)} of {len(tasks)} done")
                rows[key] = task(Runner(control=control))


def run_rows(label: str, slot: str, tasks: Tasks, rows: dict[Hashable, Row]) -> None:
    """A button that starts the tasks, then their progress, and after Stop a way to go on."""
    key, jobs = tuple(tasks), session.workspace().jobs
    job = jobs.find(slot, key)
    if (
        job is not None
        and not (job.stop.is_set() and job.done.wait(0.3))
        and not jobs.watch(slot, job)
    ):
        return
    done = sum(key in rows for key in tasks)
    if done == len(tasks):
        return

    def start() -> None:
        started = jobs.start(slot, key, lambda job: work_through(tasks, rows, job))
        started.of_problem = False
        jobs.wait(started, 0.5)

    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(f"{label} the rest" if done else label, type="primary", on_click=start)
        if done or (job is not None and job.stop.is_set()):
            text.say(f"{done} of {len(tasks)} done.")


def offer(label: str, name: str, make: downloads.Make) -> None:
    text.panel(label, row_of(downloads.button(session.workspace(), label, name, make)))


def offer_rows(rows: Sequence[Row], name: str) -> None:
    table = [list(rows[0]), *(list(row.values()) for row in rows)]
    offer("Download the rows", name, lambda: csv_text(table))
