"""The solve, from the LP to the design, on one layout."""

import streamlit as st

from fgc_core.model.results import Result
from fgc_core.panels.markup import prose
from fgc_core.ui import canvas, controls, shell, text
from fgc_core.ui.explore import infeasible
from fgc_core.ui.explore.views import VIEWS, View
from fgc_core.ui.picture import Picture, Screen
from fgc_core.ui.state import session, solving


def explain(view: View, result: Result) -> Picture:
    if result.witness and view.needs:
        return infeasible.render(result)
    if view.needs and result.x is None and not (view.needs == "trace" and result.trace):
        text.note(f"{result.interrupted}, so the LP optimum is not known.", "warning")
        return Picture()
    if view.sentence:
        text.say(prose(view.sentence))
    return view.render(result)


def render() -> Screen:
    instance, picture = session.current(), Picture()
    view = VIEWS[controls.switch("view", {key: view.title for key, view in VIEWS.items()})]
    with st.container(key="status"):
        result = solving.solved(instance, "trace")
    if view.wide and result is not None and result.x is not None:
        return Screen(instance, explain(view, result), result)
    if result is None and not view.needs and instance.num_nodes > 1:
        result = Result(instance, "lp", "fast", "stopped", 0.0)
    left, right = controls.split()
    if result is not None:
        with right, text.failures_told():
            picture = explain(view, result)
    with left:
        canvas.draw(instance, picture.look, click=picture.click)
    return Screen(instance, picture, result)


if __name__ == "__main__":
    shell.run()
