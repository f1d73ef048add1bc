"""What an edit, or another p or q, changed since a pinned solve."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from markupsafe import Markup

from fgc_core.document.document import Pin
from fgc_core.figures import looks
from fgc_core.figures.numbers import fraction, in_full, number
from fgc_core.model.instance import Instance
from fgc_core.model.names import distinct_edge_name
from fgc_core.model.results import Result
from fgc_core.panels import designs
from fgc_core.panels.markup import (
    Line,
    button,
    figures,
    join,
    listing,
    note,
    prose,
    row_of,
    say,
    tag,
)
from fgc_core.ui import text
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session, solving
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor
from fgc_core.workbench.changes import Differences, differences
from fgc_core.workbench.nearest import nearest_to

_HOW = "Pin this solve. Then edit the graph, or change p or q, and come back to see what moved."
_MOST_EDITS = 5


@handles("pin")
def _pin(visitor: Visitor, message: Message) -> None:
    pin = None if message.get("clear") else visitor.shown.get("pin", visitor.document.pin)
    if "of" in message:
        pin = visitor.documents[message["of"]].document.pin
    visitor.edit(replace(visitor.document, pin=pin))


def _as_result(pin: Pin) -> Result:
    instance, x = pin.instance, np.array(pin.x)
    bound, cost = math.fsum(instance.price * x), math.fsum(instance.price[list(pin.chosen)])
    return Result(instance, "best", "fast", "feasible", 0.0, bound, x, chosen=pin.chosen, cost=cost)


def render(result: Result) -> Picture:
    assert result.x is not None
    visitor, instance, pin = session.visitor(), result.instance, session.visitor().document.pin
    picture = Picture(looks.lp_values(result.x), "look = looks.lp_values(result.x)")
    best = solving.best_design(instance)
    if best is None:
        return picture
    now = replace(result, chosen=best.chosen, cost=best.cost, trace=None)
    if pin is not None:
        work = partial(nearest_to, before := _as_result(pin), now)
        now = solving.computed("nearest", instance, work, instance.key, pin, best.chosen)
    if now is None or now.x is None:
        return picture
    graph = instance.replace(columns={}, positions=(), layout=(), description="")
    visitor.shown["pin"] = Pin(graph, tuple(now.x.clip(0, 1).tolist()), now.chosen or ())
    if pin is None:
        buttons = button("Pin this solve", {"op": "pin"}, True), *_other_pins(visitor)
        text.panel("values", say(_HOW), row_of(*buttons))
        return picture
    found, look = differences(before, now), looks.lp_values(now.x)
    moved = {e: "rose" for e, *_ in found.rose} | {e: "fell" for e, *_ in found.fell}
    look.marks, look.tints = dict.fromkeys(moved, ""), moved
    look.key = {**look.key, "rose": "x rose", "fell": "x fell"}
    look.title = "what changed since the pinned solve"
    pins = row_of(
        button("Pin this one instead", {"op": "pin"}), button("Unpin", {"op": "pin", "clear": True})
    )
    text.panel(
        "values",
        _edits(pin.instance, instance, found),
        _totals(before, now),
        _effects(now, found),
        pins,
    )
    return Picture(look, "")


def _other_pins(visitor: Visitor) -> list[Markup]:
    return [
        button(f"Compare with the pinned {held.instance.name or 'graph'}", {"op": "pin", "of": key})
        for key, held in list(visitor.documents.items())
        if held.document.pin is not None
    ]


def _edits(old: Instance, new: Instance, found: Differences) -> Markup:
    def word(trait: str, value: Any) -> str:
        if trait == "safe":
            return "safe" if value else "unsafe"
        return number(value) if trait == "cost" else str(value)

    settings = (("p", old.p, new.p), ("q", old.q, new.q))
    edits = [f"{name} went from {was} to {now}" for name, was, now in settings if was != now]
    edits += [
        f"{'the cost of ' * (trait == 'cost')}{distinct_edge_name(new, e)} went from "
        f"{word(trait, was)} to {word(trait, now)}"
        for e, trait, was, now in found.edited
    ]
    edits += [f"{distinct_edge_name(new, e)} was added" for e in found.added[: _MOST_EDITS + 1]]
    edits += [f"{name} was deleted" for name in found.removed]
    told = "; ".join(edits[:_MOST_EDITS]) + ("; and more" if edits[_MOST_EDITS:] else "")
    return say(f"Since the pin, {told or 'nothing was edited'}.")


def _totals(before: Result, now: Result) -> Markup:
    bounds = [in_full(result.lp_bound or 0) for result in (before, now)]
    costs = [number(result.cost or 0) for result in (before, now)]
    return join(
        figures({"[LP] bound then": bounds[0], "LP bound now": bounds[1]}),
        figures({"Best [design] then": costs[0], "Best design now": costs[1]}),
    )


def _effects(now: Result, found: Differences) -> Markup:
    instance = now.instance
    groups = {"Entered the design": found.entered, "Left the design": found.left}
    parts = [
        say(prose("{}: {}.", name, designs.edge_list(instance, list(edges))))
        for name, edges in groups.items()
        if edges
    ] or [say("No edge has entered or left the design.")]
    moves = sorted([*found.rose, *found.fell], key=lambda move: -abs(move[2] - move[1]))

    def line(e: int, old: float, new: float) -> Line:
        values = fraction(old, 3, False), fraction(new, 3, False)
        return Line((distinct_edge_name(instance, e), *values, "▲" if new > old else "▼"), [e])

    lines = [line(*move) for move in moves[: designs.MOST_LINES]]
    if not lines:
        return join(*parts, note("No x has changed: the pinned values are still optimal."))
    heading = f"{len(found.rose):,} rose, {len(found.fell):,} fell"
    return join(
        *parts, tag("div", listing((heading, "x then", "x now", ""), lines), css="fgc-short")
    )
