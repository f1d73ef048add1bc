"""The gap hunter."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from fgc_core.analysis.gap.finding import Finding
from fgc_core.analysis.gap.hunt import Record, hunt
from fgc_core.analysis.runs import Runner
from fgc_core.document.document import Document, KeptBound
from fgc_core.figures import lab
from fgc_core.figures.looks import Look
from fgc_core.formats.tables import delimited
from fgc_core.jobs.job import Job
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance
from fgc_core.panels.markup import prose, row_of, say
from fgc_core.screens import problem
from fgc_core.ui import controls, progress, session, text
from fgc_core.ui.lab import canvas
from fgc_core.ui.lab.common import offer
from fgc_core.workspace.routes import Hunt
from fgc_core.workspace.showing import OnScreen, plain


@dataclass
class _Outcome:
    """What the hunts with one set of inputs have found."""

    found: Finding | None = None
    records: list[Record] = field(default_factory=list)


def _chart(records: list[Record]) -> None:
    if any(now.ratio for now in records):
        controls.plot(lab.record(records), "record")


def _key(place: Hunt, current: Instance) -> tuple[Any, ...]:
    """All that a hunt depends on."""
    return place, current.p, current.q, place.hunt_mine and current.problem_key


def _start(key: tuple[Any, ...], inputs: dict[str, Any], outcome: _Outcome) -> None:
    def work(job: Job) -> None:
        with Control(stop=job.stop) as control:
            found = hunt(**inputs, runner=Runner(control=control), progress=job.report)
        if found is not None and (outcome.found is None or found.ratio > outcome.found.ratio):
            outcome.found, outcome.records = found, job.reports

    session.workspace().jobs.start("gap", key, work).of_problem = False


def render() -> OnScreen:
    place, current, jobs = (
        session.workspace().moment,
        session.workspace().instance,
        session.workspace().jobs,
    )
    inputs = {"p": current.p, "q": current.q, "nodes": place.hunt_nodes}
    inputs |= {
        "max_edges": place.hunt_edges,
        "seed": place.hunt_seed,
        "time_limit": place.hunt_seconds,
    }
    key = _key(place, current)
    outcome = session.workspace().memo(("hunt", key), _Outcome)
    left, right = controls.split()
    with right:
        words = (
            "A search for a graph whose optimum lies far above its [LP] bound, at ({},{}). Whether "
            "that [integrality gap] has a limit is an open question; cycles tend to 2."
        )
        boxes = (
            controls.box("Nodes", "hunt_nodes", disabled=place.hunt_mine),
            controls.box("Most edges", "hunt_edges"),
            controls.box("Seconds", "hunt_seconds"),
            controls.box("Seed", "hunt_seed"),
        )
        mine = controls.tick("Start from the current graph", "hunt_mine")
        text.panel("hunt", say(prose(words, current.p, current.q)), row_of(*boxes), mine)
        job = jobs.find("gap", key)
        if (
            job is not None
            and not (job.stop.is_set() and job.done.is_set())
            and not jobs.watch("gap", job)
        ):
            progress.live(lambda: _chart(job.reports))
        else:
            start = {"start": current if place.hunt_mine else None}
            _between_hunts(job, outcome, key, inputs | start)
    shown = current if outcome.found is None else outcome.found.instance
    with left:
        canvas.draw(shown, Look())
    return plain(problem.SCREEN, shown)


def _between_hunts(
    job: Job | None, outcome: _Outcome, key: tuple[Any, ...], inputs: dict[str, Any]
) -> None:
    found = outcome.found
    if found is None or job is None or job.stop.is_set():
        label = "Hunt" if found is None else "Hunt again"
        st.button(label, type="primary", on_click=_start, args=(key, inputs, outcome))
    if found is None:
        if job is not None and not job.error:
            text.note("Not one graph was scored in time. Allow more, or use a smaller graph.")
        return
    _chart(outcome.records)
    text.note(f"{found}.", "good" if found.certificate else "warning")

    def explore() -> None:
        graph = found.instance
        optimum = KeptBound(graph.p, graph.q, found.optimum, "hunt")
        workspace = session.workspace()
        workspace.open(Document(graph, bounds=(optimum,)))
        # The current graph is an input of the hunt, and has just changed: carry the outcome over.
        kept = workspace.memo(("hunt", _key(workspace.choices[Hunt], graph)), _Outcome)
        if kept.found is None or kept.found.ratio < found.ratio:
            kept.found, kept.records = found, outcome.records
        workspace.go_to_frame("design?panel=bounds")

    with st.container(horizontal=True):
        st.button("Open in the explorer", type="primary", on_click=explore)
        offer("CSV", "found.csv", lambda: delimited.dumps(found.instance))
        if proof := found.certificate:
            offer("Certificate", "found.certificate.json", proof.dumps)
