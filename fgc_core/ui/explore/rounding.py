"""The rounding lab: draw again, at the paper's scale or below it."""

import streamlit as st

from fgc_core.analysis import rounding
from fgc_core.figures import charts, looks
from fgc_core.figures.numbers import number
from fgc_core.model import limits
from fgc_core.model.results import Result
from fgc_core.ui import common, text
from fgc_core.ui.common import Picture
from fgc_core.ui.state import jobs, session

_DRAWS = 100


def render(result: Result) -> Picture:
    instance, x = result.instance, result.x
    assert x is not None
    scales = rounding.scales(instance)
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        scale = st.select_slider(
            "Scale in y = min(1, scale · x)",
            scales,
            scales[-1],
            lambda value: f"100 ln n = {value:.0f}" if value == scales[-1] else f"{value:g}",
            key=session.scoped("scale"),
        )
        first = instance.seed
        seed = st.number_input(
            "Seed", 0, limits.MAX_SEED, first, key=session.scoped("draw"), width=130
        )
    draw = rounding.draw(instance, x, scale, seed)
    if scale == scales[-1]:
        certain, used = (draw.y == 1).sum(), (x > 0).sum()
        text.note(f"Little is left to chance: {certain} of the LP's {used} edges have y = 1.")
    else:
        text.note("Below 100 ln n: outside the paper's guarantee.", "warning")
    look = looks.draw(draw.y, draw.chosen, draw.witness)
    cost = f"This draw costs {number(draw.cost)}"
    if draw.witness:
        text.note(f"{cost} and breaks the shaded cut. {draw.witness.shortfall}.", "bad")
    else:
        text.note(f"{cost} and is feasible.", "good")
    trials = jobs.computed("trials", instance, lambda c: rounding.trials(instance, x, _DRAWS, c))
    if trials is not None:
        share = common.switch("Chart", ("Feasible share", "Cost"), "rounding_chart") != "Cost"
        bound = result.lp_bound or 0.0
        common.plot(charts.feasible_share(trials) if share else charts.draw_costs(trials, bound))
        text.say(f"{_DRAWS} draws at each scale.", "small")
    code = (
        "from fgc_core.analysis import rounding\n"
        f"draw = rounding.draw(instance, result.x, {scale}, {seed})\n"
        "look = looks.draw(draw.y, draw.chosen, draw.witness)"
    )
    return Picture(look, code)
