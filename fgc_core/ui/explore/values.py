"""The LP optimum as edge widths, and why each edge has its value."""

import math

from markupsafe import Markup

from fgc_core.analysis.inequalities import payments
from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import fraction, in_full, number, with_unit
from fgc_core.model.instance import OPEN, STATES
from fgc_core.model.results import Result
from fgc_core.model.wording import counted
from fgc_core.panels.markup import (
    Line,
    button,
    figures,
    go,
    join,
    listing,
    note,
    prose,
    row_of,
    say,
)
from fgc_core.ui import controls, text
from fgc_core.ui.explore import changes, check, dual, tight
from fgc_core.ui.picture import Picture
from fgc_core.ui.sidebar import requirement
from fgc_core.ui.state import session, solving
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor
from fgc_core.workbench.changes import cost_range


@handles("ask_why")
def _ask_why(visitor: Visitor, click: Message) -> None:
    asked = click.get("edge", -1) + 1
    visitor.go(edge=0 if asked == visitor.place.edge else asked)


_PANELS = {
    "overview": "Overview",
    "table": "Table",
    "tight": "Tight cuts",
    "bill": "Dual",
    "changes": "Changes",
}


def render(result: Result) -> Picture:
    assert result.x is not None
    look, e = looks.lp_values(result.x), session.place().edge - 1
    look.title, code = "the LP optimum", "look = looks.lp_values(result.x)"
    panel = controls.switch("panel", _PANELS, cut=0)
    if 0 <= e < result.instance.num_edges:
        text.panel("values", _why(result, e))
        _cost_range(result, e)
        look.marks = {e: fraction(result.x[e], glyphs=False)}
        code += f"\nlook.marks = {look.marks}"
    elif panel == "table":
        text.panel("values", dual.table(result))
    elif panel == "overview":
        text.panel("values", _overview(result))
        if looks.highlighted(result.instance, look).marks:
            code += f"\nlook.marks, look.key = {look.marks}, {look.key}"
    else:
        return {"tight": tight.render, "bill": dual.bill, "changes": changes.render}[panel](result)
    return Picture(look, code, click="ask_why")


def _cost_range(result: Result, e: int) -> None:
    instance, x = result.instance, result.x
    if x is None or instance.state[e] != OPEN:
        return
    found = solving.computed("range", instance, lambda c: cost_range(instance, x, e, c), e)
    if found is not None:
        low, high = found
        span = (
            f"is {in_full(low)} or more"
            if high == math.inf
            else f"is from {in_full(low)} to {in_full(high)}"
        )
        text.note(f"This x stays optimal for the whole LP while the edge's cost {span}.")


def _overview(result: Result) -> Markup:
    assert result.x is not None and result.lp_bound is not None
    instance, for_sale = result.instance, result.x[result.instance.state == OPEN]
    whole, used = int((for_sale == 1).sum()), int((for_sale > 0).sum())
    return join(
        say(prose("Buy the cheapest edges that {}.", requirement(instance)), "lead"),
        say(prose("Solid edges are [safe] and never fail. Dashed ones are [unsafe].")),
        say(
            prose(
                "First, a linear program ([LP]) may buy edges in part. An edge's width is [x], the "
                "share bought: here {} whole and {} in part. Point at an edge for its cost, or "
                "click it to ask why.",
                counted(whole, "edge"),
                f"{used - whole:,}",
            )
        ),
        figures({"[LP] bound": with_unit(in_full(result.lp_bound), instance.cost_unit)}),
        say(prose("No [design] costs less.")),
        row_of(
            button("See how the bound climbs", go(view="violated", round=1), primary=True),
            button("See the design", go(view="design")),
            button("New here? Take the tour", go("learn", part="", lesson="tour")),
        ),
        check.offer_column(instance),
        note(instance.description) if instance.description else None,
    )


def _why(result: Result, e: int) -> Markup:
    assert result.x is not None
    instance = result.instance
    reduced, paid = payments(result, e)
    if instance.state[e] != OPEN:
        reason = prose("It is {}, so its x is fixed.", STATES[instance.state[e]])
    elif reduced > 0:
        reason = prose("The [tight] inequalities pay less than it costs, so the LP leaves it out.")
    elif reduced < 0:
        reason = prose("The [tight] inequalities pay more than it costs, so the LP buys all of it.")
    else:
        reason = prose(
            "The [tight] inequalities pay just its cost, so the LP takes what they need."
        )
    lines = [
        Line(
            (
                node_list(instance, p.row.side, 3),
                len(p.row.J),
                fraction(p.dual),
                fraction(p.amount),
            ),
            instance.crossing(p.row.side).tolist(),
        )
        for p in paid[:100]
    ]
    headings = map(prose, ("[Side|side]", "Edges in [J]", "[Dual|dual]", "Pays"))
    values = {"[x]": fraction(result.x[e], 4), "Cost": number(instance.price[e])}
    return join(
        say(f"Why {instance.edge_name(e)}?", "lead"),
        figures(values | {"[Reduced cost|reduced cost]": fraction(reduced, 5)}),
        say(reason),
        listing(headings, lines) if lines else None,
        row_of(button("Close", go(edge=0), data_keys="Escape")),
    )
