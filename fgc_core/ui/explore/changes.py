"""What an edit, or another p or q, changed since a pinned solve."""

from dataclasses import replace

from markupsafe import Markup

from fgc_core.figures import looks
from fgc_core.figures._numbers import fraction, in_full, number
from fgc_core.figures._panels import designs
from fgc_core.figures._panels.markup import (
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
from fgc_core.model.results import Result
from fgc_core.ui import text
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session, solving
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor
from fgc_core.workbench.changes import Differences, differences

_HOW = (
    "Pin this solve as the baseline. Then edit the graph, or change p or q, and come back to see "
    "what moved."
)


@handles("pin")
def _pin(visitor: Visitor, message: Message) -> None:
    visitor.baseline = (
        None if message.get("clear") else visitor.shown.get("solve", visitor.baseline)
    )


def render(result: Result) -> Picture:
    assert result.x is not None
    visitor, look = session.visitor(), looks.lp_values(result.x)
    picture = Picture(look, "look = looks.lp_values(result.x)")
    best = solving.best_design(result.instance)
    if best is None:
        return picture
    now = visitor.shown["solve"] = replace(result, chosen=best.chosen, cost=best.cost, trace=None)
    before = visitor.baseline
    if before is None:
        text.panel("values", say(_HOW), row_of(button("Pin this solve", {"op": "pin"}, True)))
        return picture
    found = differences(before, now)
    moved = {e: "rose" for e, *_ in found.rose} | {e: "fell" for e, *_ in found.fell}
    look.marks, look.tints = dict.fromkeys(moved, ""), moved
    look.key = {**look.key, "rose": "x rose", "fell": "x fell"}
    look.title = "what changed since the baseline"
    for name in ("marks", "tints", "key"):
        picture.code += f"\nlook.{name} = {getattr(look, name)}"
    pins = row_of(
        button("Pin this one instead", {"op": "pin"}), button("Unpin", {"op": "pin", "clear": True})
    )
    text.panel("values", _totals(before, now), _details(now, found), pins)
    return picture


def _totals(before: Result, now: Result) -> Markup:
    pinned = before.instance
    bounds = [in_full(result.lp_bound or 0) for result in (before, now)]
    costs = [number(result.cost or 0) for result in (before, now)]
    return join(
        say(f"Since {pinned.name or 'a graph'} was pinned, at p = {pinned.p} and q = {pinned.q}:"),
        figures({"[LP] bound then": bounds[0], "Now": bounds[1]}),
        figures({"[Design|design] then": costs[0], "Its cost now": costs[1]}),
    )


def _details(now: Result, found: Differences) -> Markup:
    instance = now.instance
    groups = {
        "Entered the design": found.entered,
        "Left the design": found.left,
        "New edges": found.added,
    }
    parts = [
        say(prose("{}: {}.", name, designs.edge_list(instance, list(edges))))
        for name, edges in groups.items()
        if edges
    ]
    if gone := found.removed:
        parts.append(say(f"Edges that are gone: {', '.join(gone[:6])}{', …' if gone[6:] else ''}."))
    moves = sorted([*found.rose, *found.fell], key=lambda move: -abs(move[2] - move[1]))

    def line(e: int, old: float, new: float) -> Line:
        values = fraction(old, 3, False), fraction(new, 3, False)
        return Line((instance.edge_name(e), *values, "▲" if new > old else "▼"), [e])

    lines = [line(*move) for move in moves[: designs.MOST_LINES]]
    heading = f"{len(found.rose):,} rose, {len(found.fell):,} fell"
    return join(
        *parts,
        tag("div", listing((heading, "x then", "x now", ""), lines), css="fgc-short")
        if lines
        else note("No x has changed."),
    )
