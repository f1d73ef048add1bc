"""Asking for a background result from a page, with progress and a Stop button."""

import time
from collections.abc import Callable, Hashable
from typing import Any

import streamlit as st

from fgc_core.model.control import Control, Progress
from fgc_core.ui import text
from fgc_core.ui.state import session
from fgc_core.ui.state.pool import POOL, Job

Live = Callable[[Job], None]  # draws more about a running job, under its progress line
_PATIENCE = 0.8  # seconds to wait for a new job before showing progress


def find(slot: str, key: Hashable) -> Job | None:
    """This visitor's job for this key. A visitor has one job a slot."""
    job = session.visitor().jobs.get(slot)
    return job if job is not None and job.key == (slot, key) else None


def is_asked(slot: str, key: Hashable) -> bool:
    """Whether this visitor has asked for this work, or it is in the cache."""
    return find(slot, key) is not None or POOL.cached((slot, key)) is not None


def start(
    slot: str,
    key: Hashable,
    work: Callable[[Job], Any],
    size: Callable[[Any], int] | None = None,
    of_problem: bool = True,
) -> Job:
    """Start work in place of the slot's last job. With a `size`, its value is shared."""
    visitor = session.visitor()
    with visitor.lock:
        visitor.forget(slot)
        job = visitor.jobs[slot] = POOL.start((slot, key), work, size)
        job.of_problem = of_problem
    return job


def follow(slot: str, job: Job, live: Live | None = None) -> bool:
    """Show a job's progress while it runs, or its failure. Returns whether it has ended."""
    done = job.done.wait(0.3 if job.stop.is_set() else 0)
    if not done:
        _progress(slot, job, live)
    elif job.error is not None and not job.stop.is_set():
        text.note(job.error, "warning")
    return done


def value_of(
    slot: str,
    key: Hashable,
    work: Callable[[Job], Any],
    size: Callable[[Any], int] = lambda _: 2**20,
    live: Live | None = None,
    patience: float = _PATIENCE,
) -> Any:
    """The value of work, which starts unasked; None while it runs."""
    job = find(slot, key)
    if job is None:
        job = start(slot, key, work, size)
        job.done.wait(patience)
    if not follow(slot, job, live):
        return None
    if job.error is not None or job.stop.is_set():
        with st.container(horizontal=True, vertical_alignment="center"):
            if job.stop.is_set():
                text.note("Stopped before the end.", "warning")
            st.button("Run again", f"again_{slot}", on_click=session.visitor().forget, args=(slot,))
    return job.value


@st.fragment(run_every=0.4)
def _progress(slot: str, job: Job, live: Live | None) -> None:
    job.seen = time.monotonic()
    if job.done.is_set():
        st.rerun()
    status = str(job.reports[-1] if job.reports else Progress())
    if job.stop.queuing:
        status = "Waiting: the server is busy with other work, and yours is in line"
    with st.container(horizontal=True, vertical_alignment="center"):
        text.note("Stopping…" if job.stop.is_set() else f"{status}…")
        st.button("Stop", key=f"stop_{slot}", on_click=job.stop.set, disabled=job.stop.is_set())
    if live is not None:
        live(job)


def controlled(work: Callable[[Control], Any]) -> Callable[[Job], Any]:
    """The work, with a Control that follows its job's Stop and feeds its progress line."""

    def run(job: Job) -> Any:
        with Control(stop=job.stop, progress=job.report) as control:
            return work(control)

    return run
