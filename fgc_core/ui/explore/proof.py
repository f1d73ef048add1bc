"""The best design known, and on request the proof of an optimum."""

import streamlit as st

from fgc_core.document.document import BOUND_ORIGINS
from fgc_core.figures import charts
from fgc_core.figures.numbers import number
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.ui import controls, text
from fgc_core.ui.state import jobs, records, session, solving
from fgc_core.ui.state.pool import Job


def _closing(job: Job) -> None:
    text.say("The large figures are renewed when the proof ends, or is stopped.", "small")
    if reports := [now for now in job.reports if now.cost is not None and now.rounds]:
        controls.plot(charts.closing(reports), "closing")


def _start(instance: Instance) -> None:
    solving.start_proof(instance).done.wait(0.8)


def best_design(instance: Instance, unasked: bool = False) -> Result | None:
    """The cheapest design known, or None until there is one. Draws the controls that find it.

    With `unasked`, the proof starts by itself.
    """
    best = solving.best_design(instance)
    if best is None or best.status == "optimal":
        return best
    job = jobs.find("exact", instance.problem_key)
    kept = session.visitor().opened.kept_bound(instance)
    if job is None and (unasked or (kept is not None and kept.origin != "stopped")):
        _start(instance)
        job = jobs.find("exact", instance.problem_key)
    is_running = job is not None and not jobs.follow("exact", job, _closing)
    best = best if is_running else records.best_known(instance) or best
    if kept is not None and (best.lower_bound or 0) < kept.bound <= (best.cost or 0):
        text.note(
            f"The bound {number(kept.bound)} is kept with this graph, from "
            f"{BOUND_ORIGINS[kept.origin]}. This server has not proved it, so it is not used here."
        )
    if best.status != "optimal" and not is_running:
        if job is not None and job.stop.is_set():
            text.note("The proof was stopped. Its best design and bound are kept.", "warning")
        label = "Prove optimal" if job is None else "Go on proving"
        st.button(label, type="primary", on_click=_start, args=(instance,))
    return best
