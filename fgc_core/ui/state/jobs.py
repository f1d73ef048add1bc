"""Asking for a background result from a page, with progress and a Stop button."""

import time
from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any

import streamlit as st

from fgc_core.model.control import Control, Progress
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.solver import solve
from fgc_core.ui import text
from fgc_core.ui.state import session
from fgc_core.ui.state.pool import POOL, Job

LIVE_NODES, LIVE_EDGES = 200, 2_000  # a larger graph waits for Solve
PAPER_NODES, PAPER_EDGES = 50, 250  # a larger graph gets the fast oracle
_PATIENCE = 0.8  # seconds to wait for a new job before showing progress


def _slots() -> dict[str, Job]:
    return session.document().jobs


def has(slot: str, key: Hashable) -> bool:
    """Whether this visitor has asked for this work, or it is in the cache."""
    return (slot in _slots() and _slots()[slot].key == key) or POOL.cached(key) is not None


def value_of(
    slot: str,
    key: Hashable,
    work: Callable[[Job], Any],
    live: Callable[[Job], None] | None = None,
    size: Callable[[Any], int] = lambda _: 2**20,
    patience: float = _PATIENCE,
) -> Any:
    """The value of work, or None while it runs. A visitor has one job a slot, for one key.

    `live` draws more about a running job, under its progress line.
    """
    document = session.document()
    job = document.jobs.get(slot)
    if job is None or job.key != key:
        document.forget(slot)
        job = document.jobs[slot] = POOL.start(key, work, size)
        job.done.wait(patience)
    done = job.done.wait(0.3 if job.stop.is_set() else 0)
    if not done:
        _progress(slot, job, live)
    elif job.error is not None or job.stop.is_set():
        with st.container(horizontal=True, vertical_alignment="center"):
            text.note(job.error or "Stopped before the end.", "warning")
            st.button("Run again", key=f"again_{slot}", on_click=document.forget, args=(slot,))
    return job.value if done else None


@st.fragment(run_every=0.4)
def _progress(slot: str, job: Job, live: Callable[[Job], None] | None) -> None:
    job.seen = time.monotonic()
    if job.done.is_set():
        st.rerun()
    status = str(job.reports[-1] if job.reports else Progress())
    if job.waiting:
        status = "Waiting: the server is busy with other work, and yours is in line"
    with st.container(horizontal=True, vertical_alignment="center"):
        text.note("Stopping…" if job.stop.is_set() else f"{status}…")
        st.button("Stop", key=f"stop_{slot}", on_click=job.stop.set, disabled=job.stop.is_set())
    if live is not None:
        live(job)


def is_small(instance: Instance) -> bool:
    return instance.num_nodes <= LIVE_NODES and instance.num_edges <= LIVE_EDGES


def options_for(instance: Instance, purpose: str) -> dict[str, Any]:
    """How the app calls `solve`. The purpose is a method, or "trace" for the step-through."""
    if purpose != "trace":
        return {"method": purpose}
    by_the_book = instance.num_nodes <= PAPER_NODES and instance.num_edges <= PAPER_EDGES
    return {"method": "paper", "oracle": "paper" if by_the_book else "fast", "trace": True}


def is_asked(instance: Instance, purpose: str) -> bool:
    return has(purpose, (purpose, instance.problem_key))


def controlled(work: Callable[[Control], Any]) -> Callable[[Job], Any]:
    """The work, with a Control that follows its job's Stop and feeds its progress line."""

    def run(job: Job) -> Any:
        with Control(stop=job.stop, progress=job.report) as control:
            return work(control)

    return run


def computed(slot: str, instance: Instance, work: Callable[[Control], Any], **display: Any) -> Any:
    """The value of work that depends on the problem alone, or None while it runs."""
    key, size = (slot, instance.problem_key), 10_000 + 8 * instance.num_edges
    return value_of(slot, key, controlled(work), size=lambda _: size, **display)


def solved(instance: Instance, purpose: str, slot: str = "", **display: Any) -> Result | None:
    """The instance's result, or None while there is none to show."""
    if instance.num_nodes < 2:
        text.note("There is nothing to solve yet: the graph needs two nodes or more.")
        return None
    if purpose in ("trace", "lp") and not is_small(instance) and not is_asked(instance, purpose):
        gate = st.empty()
        with gate.container(horizontal=True, vertical_alignment="center"):
            text.note("This graph is large, so it waits until you ask.")
            if not st.button("Solve", type="primary"):
                return None
        gate.empty()
    options = options_for(instance, purpose)

    def work(job: Job) -> Result:
        return solve(instance, **options, progress=job.report, stop=job.stop)

    result = value_of(
        slot or purpose, (purpose, instance.problem_key), work, size=_bytes, **display
    )
    # The cache may hold another visitor's names and positions for the same problem.
    return result and replace(result, instance=instance)


def _bytes(result: Result) -> int:
    rounds = sum(
        8 * len(step.sides.items) + 16 * len(step.support) + 400 * len(step.violated) + 2_000
        for step in result.trace or ()
    )
    return 10_000 + 100 * result.instance.num_edges + 2 * rounds
