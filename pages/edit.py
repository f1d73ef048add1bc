"""Draw and edit the graph, with the LP following each change."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from fgc_core.figures import looks
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import in_full
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Pending
from fgc_core.model.instance import Instance
from fgc_core.panels.markup import button, note, row_of, to_frame
from fgc_core.screens import problem
from fgc_core.ui import canvas, controls, screens, shell, text
from fgc_core.ui.edit import sheet, tools
from fgc_core.ui.state import session

SHORTCUTS = """
| On the canvas | |
|---|---|
| D, M | Draw, or move and select |
| Click a node twice, or F2 | Rename it |
| Right-click | Rename a node, or price an edge |
| Shift-click, Shift-drag, Ctrl/⌘ A | Select more, a box, or all |
| S, U, C | Safe, unsafe, cost |
| B, X | Built, forbidden |
| Delete | Delete the selection |
| Drag the background, wheel, F | Pan, zoom, fit |
| Ctrl/⌘ Z, with Shift | Undo, redo |
"""
PANELS: dict[str, Callable[[], object]] = {
    "edges": partial(sheet.render, "edges"),
    "nodes": partial(sheet.render, "nodes"),
    "tag": tools.tagging,
    "plan": tools.planner,
    "keys": lambda: st.markdown(SHORTCUTS),
}


def feedback(instance: Instance) -> Look:
    try:
        result = solves.lp_alone(session.visitor().jobs, instance)
    except Pending:
        if instance.num_nodes < 2:
            text.note("There is nothing to solve yet: the graph needs two nodes or more.")
        return Look()
    if result.witness:
        text.note(f"Infeasible at the shaded cut. {result.witness.shortfall}.", "bad")
        return Look(side=result.witness.side, key={"side": "the weakest cut"})
    if result.x is None or result.lp_bound is None:
        return Look()
    words = f"A design exists. The LP bound is {in_full(result.lp_bound)}; widths show its x."
    solve = button("Solve it", to_frame("problem"), True)
    text.panel("verdict", row_of(note(words, "good"), solve))
    return looks.lp_values(result.x)


def render() -> screens.Showing:
    instance = session.current()
    left, right = controls.split()
    with right, st.container(key="feedback"):
        look = feedback(instance)
    with left:
        canvas.draw(instance, look, editing=True)
    with right:
        PANELS[controls.page_tabs({name: name.capitalize() for name in PANELS})]()
    return screens.showing(problem.SCREEN, instance)


if __name__ == "__main__":
    shell.run()
