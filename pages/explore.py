"""The solve, from the LP to the design, on one layout."""

from functools import partial
from typing import Any

import streamlit as st

from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.ui import canvas, common, dialogs, shell, text
from fgc_core.ui.common import Picture
from fgc_core.ui.dialogs import exporting
from fgc_core.ui.explore import bounds, constraints, cuts, design, rounding, stepper, values
from fgc_core.ui.state import jobs, session

STEPPED = {"Cuts checked": cuts.render, "Violated constraints": constraints.render}
WHOLE = {"LP values": values.render, "Design": design.render, "Rounding lab": rounding.render}
VIEWS = ("LP values", *STEPPED, "Design", "Rounding lab", "Bounds")


def explain(view: str, result: Result, below: Any) -> Picture:
    if result.witness:
        return common.infeasible(result.instance, result.witness)
    if result.trace and view in STEPPED:
        with below:
            step, place = stepper.controls(result, view == "Violated constraints")
        return STEPPED[view](result, step, place)
    if result.x is not None:
        return WHOLE[view](result)
    text.note(f"{result.interrupted}, so the LP optimum is not known.", "warning")
    return Picture()


@st.fragment
def body(view: str, instance: Instance, result: Result | None) -> Picture:
    """A fragment, so that a step redraws only this."""
    if (view, instance) != (st.session_state.view, session.current()):
        st.rerun()
    picture, (left, right), below = Picture(), common.split(), st.container()
    if result is not None:
        with right, text.failures_told():
            picture = explain(view, result, below)
    canvas.receive("canvas", lambda *_: None)  # a click that no view took is spent
    with left:
        canvas.draw(instance, picture.look, clickable=picture.clickable)
    return picture


def render() -> None:
    instance, picture = session.current(), Picture()
    with (top := st.container(horizontal=True)):
        view = common.switch("View", VIEWS, "view")
    with st.container(key="status"):
        result = jobs.solved(instance, "trace")
    if view == "Bounds" and result is not None and result.x is not None:
        picture = bounds.render(result)
    else:
        picture = body(view, instance, result)
    if result is not None and (result.trace or result.witness):
        with top:
            dialogs.button(
                "Export", "download", partial(exporting.render, result, picture), wide=False
            )


if __name__ == "__main__":
    shell.run()
