"""Be the designer: pick the edges by hand."""

from typing import Any

import numpy as np
import streamlit as st

from fgc_core.figures import looks
from fgc_core.figures.look import Look
from fgc_core.figures.numbers import number
from fgc_core.model.instance import BUILT, OPEN, Instance
from fgc_core.model.results import Result
from fgc_core.solver import find_witness
from fgc_core.ui import canvas, common, text
from fgc_core.ui.state import session


def own_design(instance: Instance) -> set[int]:
    return session.scratch(
        "own_design", lambda: set(np.flatnonzero(instance.state == BUILT).tolist())
    )


def render(result: Result) -> Look:
    instance, bound = result.instance, result.lp_bound or 0.0
    chosen = own_design(instance)

    def toggle(_: object, click: dict[str, Any]) -> None:
        if "edge" in click and instance.state[click["edge"]] == OPEN:
            chosen.symmetric_difference_update({click["edge"]})

    canvas.receive("game", toggle)
    cost = float(instance.price[list(chosen)].sum())
    text.figures({"Your cost": number(cost), "LP bound": number(bound)})
    text.say("Click an edge to buy it, and again to give it back.")
    look = looks.design(chosen)
    if instance.num_edges <= 80:
        look.labels = {e: number(price, 4) for e, price in enumerate(instance.price)}
    if witness := find_witness(instance, chosen):
        text.note("Not feasible yet.", "warning")
        common.explain_witness(instance, witness)
        look.side, look.key = witness.side, {**look.key, "side": "too thin a cut"}
    elif cost <= (result.lower_bound or 0) * (1 + 1e-9):
        text.note("Feasible, and it meets the lower bound: this design is optimal.", "good")
    else:
        over = f", {cost / bound - 1:.1%} over the LP bound" if bound else ""
        text.note(f"Feasible{over}.", "good")
    st.button("Start again", on_click=session.document().scratch.pop, args=("own_design", None))
    return look
