"""The LP optimum as edge widths, and why each edge has its value."""

from typing import Any

import streamlit as st

from fgc_core.analysis.inequalities import payments
from fgc_core.figures import charts, looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import number
from fgc_core.model.instance import OPEN, STATES
from fgc_core.model.results import Result
from fgc_core.model.wording import counted
from fgc_core.ui import canvas, common, text
from fgc_core.ui.common import Picture
from fgc_core.ui.state import session


def render(result: Result) -> Picture:
    assert result.x is not None and result.lp_bound is not None
    asked: dict[str, Any] = session.scratch("why", dict)
    canvas.receive("canvas", lambda _, click: asked.update(edge=click.get("edge")))
    whole, used = int((result.x == 1).sum()), int((result.x > 0).sum())
    text.figures({"LP bound": number(result.lp_bound), "Rounds": f"{result.rounds:,}"})
    look = looks.lp_values(result.x)
    if (e := asked.get("edge")) is not None:
        _why(result, e)
        st.button("Close", on_click=asked.clear)
        look.marks = {e: number(result.x[e], 2)}
    else:
        text.say(
            f"No design costs less. The LP buys {counted(whole, 'edge')} whole and "
            f"{used - whole:,} in part. An edge's width is its x; click one to ask why."
        )
        if result.instance.description:
            text.note(result.instance.description)
        common.plot(charts.climb(result.trace or (), 230))
        following = {"view": "Violated constraints"}
        st.button(
            "See how the bound climbs",
            type="primary",
            on_click=st.session_state.update,
            args=(following,),
        )
    return Picture(look, "look = looks.lp_values(result.x)", clickable=True)


def _why(result: Result, e: int) -> None:
    assert result.x is not None
    instance = result.instance
    reduced, paid = payments(result, e)
    text.say(f"Why {instance.edge_name(e)}?", "lead")
    cost, x = number(instance.price[e], 5), number(result.x[e], 4)
    text.figures({"x": x, "Cost": cost, "Reduced cost": number(reduced, 5)})
    if instance.state[e] != OPEN:
        text.say(f"It is {STATES[instance.state[e]]}, so its x is fixed.")
    elif reduced > 0:
        text.say("The tight inequalities pay less than it costs, so the LP leaves it out.")
    elif reduced < 0:
        text.say("The tight inequalities pay more than it costs, so the LP buys all of it.")
    else:
        text.say("The tight inequalities pay exactly its cost, so the LP takes what they need.")
    rows = [
        {
            "Side R": node_list(instance, payment.row.side, 4),
            "J": ", ".join(map(instance.edge_name, payment.row.J)) or "empty",
            "Dual": float(f"{payment.dual:.4g}"),
            "Pays": float(f"{payment.amount:.4g}"),
        }
        for payment in paid
    ]
    if rows:
        st.dataframe(rows, hide_index=True, height=min(38 + 35 * len(rows), 250))
