"""The cuts that the LP's optimum meets with nothing to spare, and which of them cross."""

from dataclasses import dataclass, replace

import numpy as np
from markupsafe import Markup

from fgc_core.document.document import Document
from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.looks import Look
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.wording import counted
from fgc_core.panels import crossing, designs
from fgc_core.panels.markup import (
    Line,
    app_only,
    button,
    installed_only,
    listing,
    prose,
    row_of,
    say,
)
from fgc_core.screens import moments, picked_cut
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import Cover, Message, Point, Screen, Side, View, point
from fgc_core.workbench.checking import check
from fgc_core.workbench.crossing import crossing_pairs


@dataclass(frozen=True)
class Moment:
    cut: int = moments.number(0, of_problem=True)
    side: tuple[int, ...] = moments.indices("nodes", of_problem=True)
    J: str = moments.text(of_problem=True)


@dataclass(frozen=True)
class Facts:
    """`is_complete` is None where the cuts are only examples."""

    x: Point
    tight: tuple[Cover, ...]
    is_complete: bool | None


Shown = View[Moment, Facts]


def facts(_: Moment, document: Document, jobs: Jobs) -> Facts:
    x = solves.optimum(jobs, document.instance).x
    report = jobs.value(
        "tight",
        document.instance,
        lambda graph, c: check(graph, x, limit=designs.MOST_LINES, control=c),
    )
    return Facts(point(x), tuple(map(Cover.of, report.tight)), report.complete)


def show(view: Shown) -> Frame:
    instance, found, chosen = view.instance, view.facts, view.moment.cut - 1
    partners: dict[int, list[int]] = {}
    for i, j in crossing_pairs(instance.num_nodes, [cover.side for cover in found.tight]):
        partners.setdefault(i, []).append(j)
        partners.setdefault(j, []).append(i)

    def line(place: int, cover: Cover) -> Line:
        others = [str(other + 1) for other in sorted(partners.get(place, ()))]
        cells = (
            f"{place + 1}. {node_list(instance, cover.side, 3)}",
            ", ".join(others[:3]) + ", …" * bool(others[3:]),
        )
        send = view.to(cut=0 if place == chosen else place + 1, side=(), J="")
        return Line(cells, designs.lit(instance, cover.side), send, place == chosen)

    parts = []
    if found.is_complete is not None:
        count = counted(len(found.tight), "cut") + ("" if found.is_complete else " or more")
        parts = [
            say(
                prose(
                    "At the optimum, {} are [tight], and {} of them cross another.",
                    count,
                    len(partners) or "none",
                )
            ),
            listing(
                ("Tight cut", "Crosses"),
                map(line, range(len(found.tight)), found.tight),
                short=True,
            ),
        ]
    if 0 <= chosen < len(found.tight):
        look, words = _one(
            view, found.tight[chosen], [found.tight[i].side for i in partners.get(chosen, ())]
        )
    else:
        x, side = np.array(found.x), view.moment.side
        look, words = (
            looks.cut(instance, x, side) if side else looks.lp_values(x),
            crossing.halves(instance, x),
        )
        look.title = "the LP's optimum"
    hunt = button(
        "Hunt for a large integrality gap", {"op": "page", "page": "workbench", "tab": "hunt"}
    )
    return view.frame(
        look,
        *parts,
        words,
        click="" if look.covered is None else picked_cut.CLICK,
        x_code="result.x",
        actions=row_of(None if view.moment.cut else app_only(installed_only(hunt))),
    )


def _one(view: Shown, cover: Cover, others: list[Side]) -> tuple[Look, Markup]:
    """Its inequality; or, if it crosses others, the pair that is hardest to uncross."""
    instance, x = view.instance, np.array(view.facts.x)
    if not others:
        look, words, _ = picked_cut.explained(view, view.facts.x, cover.side, cover)
        return look, words + picked_cut.HINT
    stubborn = (
        side for side in others[:20] if not crossing.can_be_uncrossed(instance, x, cover.side, side)
    )
    pair, side = (cover.side, next(stubborn, others[0])), view.moment.side
    look = looks.cuts(instance, x, {"R": pair[0], "S": pair[1]})
    if side:
        look = replace(looks.cut(instance, x, side), outlines=look.outlines)
    look.title = "two tight cuts that cross"
    return look, crossing.two_cuts(instance, x, pair, side, lambda other: view.to(side=other))


def _toggle_j(view: Shown, click: Message) -> Moment:
    if not 0 < view.moment.cut <= len(view.facts.tight):
        return view.moment
    cover = view.facts.tight[view.moment.cut - 1]
    return picked_cut.clicked(view, picked_cut.picked(view, view.facts.x, cover.side, cover), click)


SCREEN = Screen(
    "tight",
    "Tight cuts",
    Moment,
    Facts,
    facts,
    show,
    {picked_cut.CLICK: _toggle_j},
    own_x=lambda view: view.facts.x,
)
