"""A given x, and a cut that is picked by hand. Lessons use it to ask for a violated constraint."""

from dataclasses import dataclass, replace
from typing import Any, TypeVar, cast

import numpy as np

from fgc_core.analysis.cut_survey import survey
from fgc_core.analysis.inequalities import prefix_inequality
from fgc_core.document.document import Document
from fgc_core.figures import looks
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import in_full
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs
from fgc_core.panels import all_cuts, inequality
from fgc_core.panels.markup import figures, hint, join
from fgc_core.screens import moments
from fgc_core.screens.frames import Frame
from fgc_core.screens.held_survey import HeldSurvey
from fgc_core.screens.screen import Cover, Message, Point, Screen, View, point

_M = TypeVar("_M")
PANELS_WITH_J = ("inequality", "choices")


@dataclass(frozen=True)
class Moment:
    panel: str = moments.one_of("inequality", "capacity", "choices", "all")
    side: tuple[int, ...] = moments.indices("nodes")
    covered: tuple[int, ...] = moments.indices("edges")


@dataclass(frozen=True)
class Facts:
    x: Point
    survey: HeldSurvey | None = None


def facts(_: Moment, document: Document, jobs: Jobs) -> Facts:
    return Facts(point(solves.optimum(jobs, document.instance).x))


def picked(view: View[Any, Any]) -> Cover | None:
    """The moment's `side`, with those of its `covered` edges that cross the cut."""
    side = tuple(sorted(view.moment.side))
    across = set(view.instance.crossing(side).tolist())
    return Cover(side, tuple(sorted(across.intersection(view.moment.covered)))) if side else None


def look_of(view: View[Any, Any], x: Point) -> Look:
    cover = picked(view)
    look = (
        looks.inequality(view.instance, np.array(x), cover.side, cover.J)
        if cover
        else looks.lp_values(np.array(x))
    )
    look.title = "one cut of x" if cover else "x"
    return look


def clicked(view: View[_M, Any], click: Message) -> _M:
    """A node changes sides, and an edge across the cut goes into J or out of it."""
    cover = picked(view) or Cover(())
    side, covered = cover.side, cover.J
    if "node" in click:
        side = moments.toggled(side, click["node"])
    else:
        covered = moments.toggled(covered, click["edge"])
    across = set(view.instance.crossing(side).tolist())
    return cast(
        _M,
        replace(
            cast(Any, view.moment), side=side, covered=tuple(e for e in covered if e in across)
        ),
    )


def _complete(view: View[Moment, Facts], jobs: Jobs) -> Facts:
    if view.moment.panel != "all" or view.facts.survey is not None:
        return view.facts
    x = np.array(view.facts.x)
    seen = jobs.optional(
        "survey", view.instance, lambda graph, c: survey(graph, x, (), c), view.facts.x, 0
    )
    return replace(view.facts, survey=HeldSurvey.of(seen) if seen else None)


def show(view: View[Moment, Facts]) -> Frame:
    instance, x, panel, cover = (
        view.instance,
        np.array(view.facts.x),
        view.moment.panel,
        picked(view),
    )
    words = join()
    if panel == "all":
        seen = view.facts.survey and view.facts.survey.to_survey()
        words = join(
            seen
            and all_cuts.chart(
                instance, seen, view.moment.side, lambda cut: view.to(side=cut.side, covered=())
            )
        )
    elif panel == "capacity":
        words = figures({"Cost of this x": in_full(float(instance.price @ x))})
        words += join(cover and inequality.capacity_alone(instance, x, cover.side))
    elif cover is not None:
        row = cover.at(instance, x)

        def with_prefix(a: int, b: int) -> Message:
            return view.to(covered=prefix_inequality(instance, x, row.side, a, b).J)

        def toggle(e: int) -> Message:
            return view.to(covered=moments.toggled(row.J, e))

        words = inequality.written_out(instance, x, row, toggle)
        if panel == "choices":
            words += inequality.choices_of_j(instance, x, row, with_prefix)
    how = ", and edges across it for [J]" if panel in PANELS_WITH_J else ""
    return view.frame(
        look_of(view, view.facts.x),
        words,
        hint(f"Click nodes to pick a [side]{how}."),
        click="pick",
    )


def _pick(view: View[Moment, Facts], click: Message) -> Moment:
    is_for_j = view.moment.panel in PANELS_WITH_J
    return clicked(view, click) if is_for_j or "node" in click else view.moment


SCREEN = Screen(
    "cut",
    "A cut by hand",
    Moment,
    Facts,
    facts,
    show,
    {"pick": _pick},
    complete=_complete,
    own_x=lambda view: view.facts.x,
)
