"""Draw and edit the graph, with the LP following each change."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from fgc_core.figures import looks
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import in_full
from fgc_core.model.instance import Instance
from fgc_core.ui import canvas, controls, shell, text
from fgc_core.ui.edit import sheet, tools
from fgc_core.ui.picture import Picture, Screen
from fgc_core.ui.state import session, solving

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
    result = solving.solved(instance, "lp", patience=0.2)
    if result is not None and result.witness:
        text.note(f"Infeasible at the shaded cut. {result.witness.shortfall}.", "bad")
        return Look(side=result.witness.side, key={"side": "the weakest cut"})
    if result is None or result.x is None or result.lp_bound is None:
        return Look()
    text.note(f"Feasible. The LP bound is {in_full(result.lp_bound)}; widths show its x.", "good")
    return looks.lp_values(result.x)


def render() -> Screen:
    instance = session.current()
    left, right = controls.split()
    with right, st.container(key="feedback"):
        look = feedback(instance)
    with left:
        canvas.draw(instance, look, key="editor", role="editor")
    with right:
        PANELS[controls.switch("table", {name: name.capitalize() for name in PANELS})]()
    return Screen(instance, Picture())


if __name__ == "__main__":
    shell.run()
