"""The cuts that the LP's optimum meets with nothing to spare, its basis, and which cuts cross."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np
from markupsafe import Markup

from fgc_core.analysis.bounds import optimal_vertex
from fgc_core.document.document import Document
from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.looks import Look
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted
from fgc_core.panels import crossing, designs
from fgc_core.panels.markup import (
    Line,
    app_only,
    button,
    installed_only,
    join,
    listing,
    note,
    prose,
    row_of,
    say,
    tabs,
)
from fgc_core.screens import moments, picked_cut
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import Cover, Message, Point, Screen, Side, View, point
from fgc_core.workbench.checking import check
from fgc_core.workbench.crossing import crossing_pairs

_MOST_OUTLINES = 40
_MOST_PAIRS = 500  # of crossing cuts, in the search for one that fails to uncross


@dataclass(frozen=True)
class Moment:
    cut: int = moments.number(0, of_problem=True)
    side: tuple[int, ...] = moments.indices("nodes", of_problem=True)
    J: str = moments.text(of_problem=True)
    listed: str = moments.one_of("basis", "crossing", "all")
    point: str = moments.one_of("solved", "vertex")


@dataclass(frozen=True)
class Facts:
    """`is_complete` is None where the cuts are only examples."""

    x: Point
    tight: tuple[Cover, ...]
    is_complete: bool | None
    basis: tuple[Cover, ...] | None = None
    is_vertex: bool | None = None  # None if it is undecided
    stubborn: tuple[int, ...] = ()  # the places in `tight` of two cuts that fail to uncross
    has_tried_pairs: bool = False  # in a step that an earlier release saved, none was


Shown = View[Moment, Facts]


def facts(moment: Moment, document: Document, jobs: Jobs) -> Facts:
    solved = solves.optimum(jobs, document.instance).x
    assert solved is not None

    def work(problem: Instance, control: Control) -> Facts:
        x = optimal_vertex(problem, control).x if moment.point == "vertex" else solved
        report = check(problem, x, limit=designs.MOST_LINES, control=control)
        basis = report.find_basis(control)
        by_side = {row.side: Cover.of(row) for row in report.tight}
        for row in basis.rows:  # the limit may have left its cut out
            by_side.setdefault(row.side, Cover.of(row))
        tight = tuple(by_side.values())
        return Facts(
            point(x),
            tight,
            report.complete,
            basis=tuple(map(Cover.of, basis.rows)),
            is_vertex=report.feasible and basis.has_full_rank,
            stubborn=_stubborn_pair(problem, x, list(by_side), control),
            has_tried_pairs=True,
        )

    return jobs.value("tight", document.instance, work, moment.point)


def _stubborn_pair(
    instance: Instance, x: Floats, sides: list[Side], control: Control
) -> tuple[int, ...]:
    """The first crossing pair that fails to uncross, if one is among those tried."""
    for i, j in crossing_pairs(instance.num_nodes, sides)[:_MOST_PAIRS]:
        control.check()
        if not crossing.can_be_uncrossed(instance, x, sides[i], sides[j]):
            return i, j
    return ()


def show(view: Shown) -> Frame:
    instance, found, chosen = view.instance, view.facts, view.moment.cut - 1
    partners: dict[int, list[int]] = {}
    for i, j in crossing_pairs(instance.num_nodes, [cover.side for cover in found.tight]):
        partners.setdefault(i, []).append(j)
        partners.setdefault(j, []).append(i)

    parts = []
    if found.is_complete is not None:
        count = counted(len(found.tight), "cut") + ("" if found.is_complete else " or more")
        summary = "At the optimum, {} are [tight], and {} of them cross another."
        parts = [say(prose(summary, count, len(partners) or "none")), _list(view, partners)]
    if 0 <= chosen < len(found.tight):
        look, words = _one(
            view, found.tight[chosen], [found.tight[i].side for i in partners.get(chosen, ())]
        )
    else:
        look, words = _overview(view), join()
        parts.insert(0, _verdict(view))
    hunt = button(
        "Hunt for a large integrality gap", {"op": "page", "page": "workbench", "tab": "hunt"}
    )
    return view.frame(
        look,
        *parts,
        words,
        click="" if look.covered is None else picked_cut.CLICK,
        x_code="result.x" if view.moment.point == "solved" else "",
        actions=row_of(None if view.moment.cut else app_only(installed_only(hunt))),
    )


def _basis_places(found: Facts) -> list[int]:
    """Where the cuts of the basis are in `tight`. One cut may give the basis several rows."""
    sides = {cover.side for cover in found.basis or ()}
    return [place for place, cover in enumerate(found.tight) if cover.side in sides]


def _list(view: Shown, partners: dict[int, list[int]]) -> Markup:
    instance, found, chosen = view.instance, view.facts, view.moment.cut - 1
    rows = Counter(cover.side for cover in found.basis or ())
    lists = {
        "basis": _basis_places(found),
        "crossing": sorted(partners),
        "all": list(range(len(found.tight))),
    }
    listed = view.moment.listed if lists[view.moment.listed] else "all"
    titles = {name: f"{name.title()} ({len(places)})" for name, places in lists.items() if places}

    def line(place: int) -> Line:
        side = found.tight[place].side
        others = [str(other + 1) for other in sorted(partners.get(place, ()))]
        cells = (
            f"{place + 1}. {node_list(instance, side, 3)}",
            rows[side] or "",
            ", ".join(others[:3]) + ", …" * bool(others[3:]),
        )
        send = view.to(cut=0 if place == chosen else place + 1, side=(), J="")
        return Line(cells, designs.lit(instance, side), send, place == chosen)

    if not titles:
        return join()
    sends = {title: view.to(listed=name, cut=0, side=(), J="") for name, title in titles.items()}
    headings = "Tight cut", "Basis rows", "Crosses cuts"
    table = listing(headings, map(line, lists[listed]), short=bool(view.moment.cut))
    return join(tabs(sends, titles[listed]), table)


def _overview(view: Shown) -> Look:
    instance, found, x = view.instance, view.facts, np.array(view.facts.x)
    sides = {str(place + 1): found.tight[place].side for place in _basis_places(found)}
    look, title = looks.lp_values(x), "the LP's optimum"
    if view.moment.side:
        look = looks.cut(instance, x, view.moment.side)
    elif view.moment.listed == "basis" and 0 < len(sides) <= _MOST_OUTLINES:
        look, title = looks.cuts(instance, x, sides), "a basis of tight cuts"
        look.lit = [e for e in look.lit or () if x[e] > 0]
        look.key = {"faint": "x = 0, or across no outline"}
    look.title = title
    return look


def _verdict(view: Shown) -> Markup:
    """Whether x is a vertex, and if it is, what its basis is like."""
    instance, found = view.instance, view.facts
    if found.basis is None:
        return crossing.halves(instance, np.array(found.x))
    if not found.is_vertex:
        find = button("Find a vertex", view.to(point="vertex", cut=0, side=(), J=""))
        words = "This x has too many tight cuts to tell whether it is a vertex."
        if found.is_vertex is not None:
            words = crossing.NO_VERTEX
        return join(note(words, "warning"), row_of(find if view.moment.point == "solved" else None))
    parts = [crossing.halves(instance, np.array(found.x))]
    if found.basis:
        sides = list({cover.side for cover in found.basis})
        shape = "is laminar: no two of its cuts cross"
        if pairs := crossing_pairs(instance.num_nodes, sides):
            shape = f"is not laminar: it has {counted(len(pairs), 'crossing pair')}"
        size = counted(len(found.basis), "tight row")
        words = f"x is a vertex, fixed by {size}, one for each fractional edge. This basis {shape}."
        if len(sides) > _MOST_OUTLINES:
            words += " It has too many cuts to outline, so click one."
        parts.insert(0, say(words))
    if found.stubborn:
        place, other = found.stubborn
        send = view.to(cut=place + 1, listed="crossing", side=(), J="")
        parts.append(row_of(button(f"Cuts {place + 1} and {other + 1} fail to uncross", send)))
    elif found.has_tried_pairs:
        parts.append(_all_uncross(view))
    return join(*parts)


def _all_uncross(view: Shown) -> Markup:
    sides = [cover.side for cover in view.facts.tight]
    count = len(crossing_pairs(view.instance.num_nodes, sides))
    if count > _MOST_PAIRS:
        return say(f"Of {count:,} crossing pairs, the first {_MOST_PAIRS} were tried, and uncross.")
    return say("Every crossing pair in this list uncrosses.") if count else join()


def _one(view: Shown, cover: Cover, others: list[Side]) -> tuple[Look, Markup]:
    """Its inequality; or, if it crosses others, the pair that is hardest to uncross."""
    instance, x = view.instance, np.array(view.facts.x)
    if not others:
        look, words, _ = picked_cut.explained(view, view.facts.x, cover.side, cover)
        return look, words + picked_cut.HINT
    known = [view.facts.tight[place].side for place in view.facts.stubborn]
    tried = [side for side in known if side in others] + others[:20]
    stubborn = (
        side for side in tried if not crossing.can_be_uncrossed(instance, x, cover.side, side)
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
