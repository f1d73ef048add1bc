"""Shrink the graph for as long as a property holds."""

from dataclasses import dataclass
from functools import partial

from fgc_core.document.document import Document
from fgc_core.figures.looks import Look
from fgc_core.jobs.job import Job
from fgc_core.jobs.jobs import Jobs, controlled
from fgc_core.model.choices import USUAL_RATIO
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted
from fgc_core.panels.markup import button, join, note, number_box, row_of, say, tag
from fgc_core.screens import moments
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import Effect, Screen, View
from fgc_core.workbench.properties import PROPERTIES
from fgc_core.workbench.shrinking import shrink


@dataclass(frozen=True)
class Moment:
    keep: str = moments.one_of(*PROPERTIES)
    ratio: float = moments.number(USUAL_RATIO, 1, 10)


@dataclass(frozen=True)
class Facts:
    outcome: str = ""
    is_running: bool = False


def _job(document: Document, moment: Moment, jobs: Jobs) -> Job | None:
    return jobs.find("shrink", (document.instance.key, moment))


def facts(moment: Moment, document: Document, jobs: Jobs) -> Facts:
    job = _job(document, moment, jobs)
    if job is None or job.value is None:
        if job is not None:
            jobs.watch("shrink", job)
        return Facts(is_running=job is not None and not job.done.is_set())
    size = f"{counted(job.value.num_nodes, 'node')} and {counted(job.value.num_edges, 'edge')}"
    ending = (
        "It was stopped, so it may shrink further."
        if job.stop.is_set()
        else "No single step keeps the property."
    )
    return Facts(f"Shrunk to {size}. {ending}")


def show(view: View[Moment, Facts]) -> Frame:
    moment, found = view.moment, view.facts
    choices = (
        button(each.title, view.to(keep=name), aria_pressed=str(name == moment.keep).lower())
        for name, each in PROPERTIES.items()
    )
    ratio = number_box("The ratio r", moment.ratio, {"op": "choose", "field": "ratio"})
    buttons = row_of(
        button("Open it", {"op": "open_shrunk"}, True) if found.outcome else None,
        None
        if found.is_running
        else button(
            "Start again" if found.outcome else "Shrink it", {"op": "shrink"}, not found.outcome
        ),
    )
    return view.frame(
        Look(title="the graph to shrink"),
        say("Find a small case: delete and contract edges for as long as this holds."),
        tag("div", *choices, css="fgc-choices"),
        note(found.outcome, "good") if found.outcome else None,
        actions=join(
            row_of(ratio) if moment.keep == "gap" else None,
            buttons,
            say("Your graph stays as it is.", "small"),
        ),
    )


def _shrunk(instance: Instance, moment: Moment, control: Control) -> Instance:
    keep = partial(PROPERTIES[moment.keep].test, ratio=moment.ratio, control=control)
    return shrink(instance, keep, control=control).replace(
        name=f"{instance.name or 'Graph'}, shrunk"
    )


def _start(document: Document, moment: Moment, jobs: Jobs, _: object) -> Effect:
    work = controlled(partial(_shrunk, document.instance, moment))
    jobs.wait(jobs.start("shrink", (document.instance.key, moment), work))
    return Effect()


def _open(document: Document, moment: Moment, jobs: Jobs, _: object) -> Effect:
    job = _job(document, moment, jobs)
    if job is None or job.value is None:
        return Effect()
    return Effect(other_document=Document(job.value), key="problem")


SCREEN = Screen(
    "shrink",
    "Shrink",
    Moment,
    Facts,
    facts,
    show,
    edits={"shrink": _start, "open_shrunk": _open},
    needs_feasible=False,
)
