"""The solve, from the LP to the design, on one layout."""

import streamlit as st

from fgc_core.figures.scene import Look
from fgc_core.ui import canvas, jobs, session, shell, text
from fgc_core.ui.views import common, constraints, cuts, design, stepper, values

STEPPED = {"Cuts checked": cuts.render, "Violated constraints": constraints.render}
WHOLE = {"LP values": values.render, "Design": design.render}
VIEWS = ("LP values", "Cuts checked", "Violated constraints", "Design")


def render() -> None:
    instance, look = session.current(), Look()
    view = common.switch("View", VIEWS, "view")
    left, right = common.split()
    below = st.container()
    with right:
        result = jobs.solved(instance, "trace")
        if result is not None and result.witness:
            look = common.infeasible(instance, result.witness)
        elif result is not None and result.trace and view in STEPPED:
            with below:
                step, place = stepper.controls(result, view == "Violated constraints")
            look = STEPPED[view](result, step, place)
        elif result is not None and result.x is not None and view in WHOLE:
            look = WHOLE[view](result)
        elif result is not None:
            text.note(f"{result.interrupted}, so the LP optimum is not known.", "warning")
    with left:
        canvas.draw(instance, look)


if __name__ == "__main__":
    shell.run()
