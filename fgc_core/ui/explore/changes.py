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


@handles("pin")
def _pin(visitor: Visitor, message: Message) -> None:
    visitor.baseline = (
        None if message.get("clear") else visitor.shown.get("solve", visitor.baseline)
    )


def render(result: Result) -> Picture:
    assert result.x is not None
    visitor, look = session.visitor(), looks.lp_values(result.x)
    best = solving.best_design(result.instance)
    if best is None:
        return Picture(look, "look = looks.lp_values(result.x)")
    now = visitor.shown["solve"] = replace(result, chosen=best.chosen, cost=best.cost, trace=None)
    before = visitor.baseline
    pin = button(
        "Pin this solve" if before is None else "Pin this one instead",
        {"op": "pin"},
        before is None,
    )
    if before is None:
        words = (
            "Pin this solve as the baseline. Then edit the graph, or change p or q, and come "
            "back to see what moved."
        )
        text.panel("values", say(words), row_of(pin))
        return Picture(look, "look = looks.lp_values(result.x)")
    found = differences(before, now)
    moved = {e: "rose" for e, *_ in found.rose} | {e: "fell" for e, *_ in found.fell}
    look.marks, look.tints = dict.fromkeys(moved, ""), moved
    look.key, look.title = (
        {**look.key, "rose": "x rose", "fell": "x fell"},
        "what changed since the baseline",
    )
    pinned = before.instance
    text.panel(
        "values",
        say(
            f"Since {pinned.name or 'the baseline'} was pinned, at p = {pinned.p} and q = "
            f"{pinned.q}:"
        ),
        figures(
            {"[LP] bound then": in_full(before.lp_bound or 0), "Now": in_full(now.lp_bound or 0)}
        ),
        figures(
            {
                "[Design|design] then": number(before.cost or 0),
                "Its cost now": number(now.cost or 0),
            }
        ),
        _details(now, found),
        row_of(pin, button("Unpin", {"op": "pin", "clear": True})),
    )
    code = (
        f"look = looks.lp_values(result.x)\nlook.marks, look.tints, look.key = {look.marks}, "
        f"{look.tints}, {look.key}"
    )
    return Picture(look, code)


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
    if found.removed:
        parts.append(
            say(
                "Edges that are gone: "
                f"{', '.join(found.removed[:6])}{', …' if found.removed[6:] else ''}."
            )
        )
    moves = sorted([*found.rose, *found.fell], key=lambda move: -abs(move[2] - move[1]))
    lines = [
        Line(
            (
                instance.edge_name(e),
                fraction(old, 3, False),
                fraction(new, 3, False),
                "▲" if new > old else "▼",
            ),
            [e],
        )
        for e, old, new in moves[: designs.MOST_LINES]
    ]
    heading = f"{len(found.rose):,} rose, {len(found.fell):,} fell"
    return join(
        *parts,
        tag("div", listing((heading, "x then", "x now", ""), lines), css="fgc-short")
        if lines
        else note("No x has changed."),
    )
