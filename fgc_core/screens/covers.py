"""Why covers are needed: a cut of this graph that meets its capacity, and yet violates a cover."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fgc_core import samples
from fgc_core.analysis.bounds import relax
from fgc_core.document.document import Document
from fgc_core.figures import looks
from fgc_core.figures.numbers import in_full
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance
from fgc_core.panels.markup import app_only, button, note, prose, row_of, say, tabs
from fgc_core.screens import moments, picked_cut, rounds
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import Cover, Effect, Message, Point, Screen, View, point
from fgc_core.workbench.checking import check

_WITHOUT_J, _WITH_J = "It looks full", "Until edges are bought"
SAMPLE_BUTTON = app_only(button("Open a graph where covers matter", {"op": "open_cover_sample"}))


@dataclass(frozen=True)
class Moment:
    J: str = moments.text(of_problem=True)


@dataclass(frozen=True)
class Facts:
    """`x` is the optimum of LP (1), which has capacities alone."""

    x: Point
    cover: Cover | None
    lp_bound: float


def _example(problem: Instance, control: Control) -> tuple[Point, Cover | None]:
    x = relax(problem, "capacity", control).x
    rows = [row for row in check(problem, x, limit=40, control=control).violated if row.J]
    clearest = min(rows, key=lambda row: (len(row.side), row.lhs / row.rhs), default=None)
    return point(x), Cover.of(clearest) if clearest else None


def facts(_: Moment, document: Document, jobs: Jobs) -> Facts:
    bound = solves.optimum(jobs, document.instance).lp_bound or 0.0
    return Facts(*jobs.value("cover", document.instance, _example), bound)


def are_equal(weaker: float, stronger: float) -> bool:
    return weaker >= stronger * (1 - 1e-7)


def show(view: View[Moment, Facts]) -> Frame:
    instance, x, cover = view.instance, np.array(view.facts.x), view.facts.cover
    weaker, stronger = float(instance.price @ x), view.facts.lp_bound
    gain = f"Covers raise the bound here from {in_full(weaker)} to {in_full(stronger)}."
    if is_equal := are_equal(weaker, stronger):
        gain = f"On this graph covers do not raise the bound: it is {in_full(stronger)} either way."
    around: dict[str, Any] = {
        "actions": row_of(SAMPLE_BUTTON if is_equal else None),
        "tabs": rounds.tab_row(view, None),
        "back": rounds.SCREEN.name,
        "next": rounds.SCREEN.name,
    }
    if cover is None:
        look = looks.lp_values(x)
        look.title = "the cheapest x with enough capacity"
        reason = "Covers matter where a sliver of a safe edge can stand in for unsafe ones."
        if instance.safe.all() or not instance.safe.any() or not instance.q:
            reason = "They matter only with both safe and unsafe edges, and q of 1 or more."
        words = prose(
            "Here the cheapest x that gives every cut its [capacity] meets every [knapsack "
            "cover] too. {}",
            reason,
        )
        return view.frame(
            look, say("No cover is needed here", "lead"), say(words), note(gain), **around
        )
    look, words, row = picked_cut.explained(view, view.facts.x, cover.side, cover)
    if row.J == cover.J:
        look.title = "a cut with enough capacity that violates a cover"
    sends = {_WITHOUT_J: view.to(J="0-0"), _WITH_J: view.to(J="")}
    return view.frame(
        look,
        say("Enough capacity, yet too weak", "lead"),
        tabs(sends, _WITH_J if row.J else _WITHOUT_J),
        words,
        say(prose("Such [covers|knapsack cover] are the paper's main idea. {}", gain)),
        picked_cut.HINT,
        click=picked_cut.CLICK,
        **around,
    )


def _toggle_j(view: View[Moment, Facts], click: Message) -> Moment:
    x, cover = view.facts.x, view.facts.cover
    if cover is None:
        return view.moment
    return picked_cut.clicked(view, picked_cut.picked(view, x, cover.side, cover), click)


def _open_sample(*_: object) -> Effect:
    return Effect(other_document=Document(samples.sample(samples.OPENING)))


SCREEN = Screen(
    "covers",
    "Why covers?",
    Moment,
    Facts,
    facts,
    show,
    {picked_cut.CLICK: _toggle_j},
    edits={"open_cover_sample": _open_sample},
    own_x=lambda view: view.facts.x,
)
