"""What an edit, or another p or q, changed since a pinned solve."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from markupsafe import Markup

from fgc_core.document.document import Document, Pin
from fgc_core.figures import looks
from fgc_core.figures.numbers import fraction, in_full, number
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs, Pending
from fgc_core.model.instance import Instance
from fgc_core.model.names import distinct_edge_name
from fgc_core.model.results import Result
from fgc_core.panels import designs
from fgc_core.panels.markup import Line, button, figures, join, listing, note, prose, row_of, say
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import Edges, Effect, Message, Point, Screen, View, point
from fgc_core.workbench.changes import Differences, differences, matched_edges
from fgc_core.workbench.nearest import nearest_to

_HOW = "Pin this solve. Then edit the graph, or change p or q, and come back to see what moved."
_MOST_EDITS = 5


@dataclass(frozen=True)
class Moment:
    pass


@dataclass(frozen=True)
class Since:
    """`bounds` and `costs` are those of the pinned solve and of the present one."""

    edits: str
    old_x: Point  # on the present edges
    bounds: tuple[float, float]
    costs: tuple[float, float]
    entered: Edges
    left: Edges
    left_deleted: tuple[str, ...] = ()  # the names of the pinned design's edges that are gone


@dataclass(frozen=True)
class Facts:
    x: Point
    since: Since | None = None


def _as_result(pin: Pin) -> Result:
    instance, x = pin.instance, np.array(pin.x)
    bound, cost = math.fsum(instance.price * x), math.fsum(instance.price[list(pin.chosen)])
    return Result(instance, "best", "fast", "feasible", 0.0, bound, x, chosen=pin.chosen, cost=cost)


def _present(document: Document, jobs: Jobs) -> Result:
    """Among equally cheap answers, the one nearest to the pin."""
    instance, pin = document.instance, document.pin
    solves.optimum(jobs, instance)
    solves.best(jobs, document, seconds=0.8)
    now = solves.with_best_design(jobs, document)
    if now.chosen is None or now.x is None or solves.is_searching(jobs, instance):
        raise Pending
    if pin is None:
        return now
    earlier = matched_edges(_as_result(pin), now)
    old_x = tuple(pin.x[earlier[e]] if e in earlier else 0.0 for e in range(instance.num_edges))
    had = set(pin.chosen)
    old = old_x, tuple(e for e in earlier if earlier[e] in had)
    new = point(now.x), now.chosen
    x, chosen = jobs.value(
        "nearest", instance, lambda graph, c: nearest_to(graph, *old, *new, c), old, new
    )
    return replace(now, x=x, chosen=chosen, cost=math.fsum(instance.price[list(chosen)]))


def facts(_: Moment, document: Document, jobs: Jobs) -> Facts:
    now = _present(document, jobs)
    if document.pin is None:
        return Facts(point(now.x))
    before, old_x = _as_result(document.pin), list(point(now.x))
    found = differences(before, now)
    for e, old, _new in (*found.rose, *found.fell):
        old_x[e] = old
    since = Since(
        _edits(before.instance, now.instance, found),
        point(old_x),
        (before.lp_bound or 0.0, now.lp_bound or 0.0),
        (before.cost or 0.0, now.cost or 0.0),
        tuple(found.entered),
        tuple(found.left),
        tuple(found.left_removed),
    )
    return Facts(point(now.x), since)


def _edits(old: Instance, new: Instance, found: Differences) -> str:
    def word(trait: str, value: Any) -> str:
        if trait == "safe":
            return "safe" if value else "unsafe"
        return number(value) if trait == "cost" else str(value)

    settings = (("p", old.p, new.p), ("q", old.q, new.q))
    edits = [f"{name} went from {was} to {now}" for name, was, now in settings if was != now]
    edits += [
        f"{'the cost of ' * (trait == 'cost')}{distinct_edge_name(new, e)} went from "
        f"{word(trait, was)} to {word(trait, now)}"
        for e, trait, was, now in found.edited[: _MOST_EDITS + 1]
    ]
    edits += [f"{distinct_edge_name(new, e)} was added" for e in found.added[: _MOST_EDITS + 1]]
    edits += [f"{name} was deleted" for name in found.removed]
    told = "; ".join(edits[:_MOST_EDITS]) + ("; and more" if edits[_MOST_EDITS:] else "")
    return f"Since the pin, {told or 'nothing was edited'}."


def show(view: View[Moment, Facts]) -> Frame:
    x, since = np.array(view.facts.x), view.facts.since
    if since is None:
        pin = row_of(button("Pin this solve", {"op": "pin"}, True))
        return view.frame(looks.lp_values(x), say(_HOW), x_code="result.x", actions=pin)
    look = looks.moved(np.array(since.old_x), x)
    look.title = "what changed since the pinned solve"
    return view.frame(
        look,
        say(since.edits),
        figures(
            {"[LP] bound then": in_full(since.bounds[0]), "LP bound now": in_full(since.bounds[1])}
        ),
        figures(
            {
                "Best [design] then": number(since.costs[0]),
                "Best design now": number(since.costs[1]),
            }
        ),
        _effects(view.instance, since, view.facts.x, list(look.marks)),
        actions=row_of(
            button("Pin this one instead", {"op": "pin"}),
            button("Unpin", {"op": "pin", "clear": True}),
        ),
    )


def _effects(instance: Instance, since: Since, x: Point, moved: list[int]) -> Markup:
    groups = {"Entered the design": since.entered, "Left the design": since.left}
    parts = [
        say(prose("{}: {}.", name, designs.edge_list(instance, edges)))
        for name, edges in groups.items()
        if edges
    ]
    if gone := since.left_deleted:
        names = ", ".join(gone[:_MOST_EDITS]) + (", and more" if gone[_MOST_EDITS:] else "")
        parts.append(say(f"Deleted, and so left the design: {names}."))
    parts = parts or [say("No edge has entered or left the design.")]
    if not moved:
        return join(*parts, note("No x has changed: the pinned values are still optimal."))

    def line(e: int) -> Line:
        values = (fraction(value, 3) for value in (since.old_x[e], x[e]))
        return Line(
            (distinct_edge_name(instance, e), *values, "▲" if x[e] > since.old_x[e] else "▼"), [e]
        )

    moved.sort(key=lambda e: -abs(x[e] - since.old_x[e]))
    rose = sum(x[e] > since.old_x[e] for e in moved)
    headings = f"{rose:,} rose, {len(moved) - rose:,} fell", "x then", "x now", ""
    return join(*parts, listing(headings, map(line, moved[: designs.MOST_LINES]), short=True))


def _pin(document: Document, _: Moment, jobs: Jobs, message: Message) -> Effect:
    if message.get("clear"):
        return Effect(replace(document, pin=None))
    now = _present(document, jobs)
    graph = document.instance.replace(columns={}, positions=(), layout=(), description="")
    return Effect(replace(document, pin=Pin(graph, point(now.x), now.chosen or ())))


SCREEN = Screen(
    "changes",
    "Changes",
    Moment,
    Facts,
    facts,
    show,
    edits={"pin": _pin},
    own_x=lambda view: view.facts.x,
)
