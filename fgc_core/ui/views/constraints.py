"""The violated knapsack-cover inequalities, with their numbers put in."""

import streamlit as st

from fgc_core.figures import algebra, looks
from fgc_core.figures.scene import Look, number
from fgc_core.results import Result, Round
from fgc_core.ui import text


def render(result: Result, step: Round, place: int) -> Look:
    instance, x = result.instance, step.x
    if not step.violated:
        text.figures({"LP bound": number(step.objective)})
        text.note("The oracle finds no violated inequality, so this x is the LP optimum.", "good")
        return looks.lp_values(x)
    row = step.violated[place]
    reading = algebra.Reading.of(instance, x, row)
    text.say(f"R = {algebra.node_list(instance, row.side)}", "lead")
    st.latex(algebra.SYMBOLS)
    st.latex(reading.numbers(latex=True))
    text.note(reading.sentence, "bad")
    return looks.inequality(instance, x, row.side, row.J)
