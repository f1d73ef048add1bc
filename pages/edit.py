"""Draw and edit the graph, with the LP following each change."""

import streamlit as st

from fgc_core.figures import looks
from fgc_core.figures.look import Look
from fgc_core.figures.numbers import number
from fgc_core.model.instance import Instance
from fgc_core.ui import canvas, common, shell, text
from fgc_core.ui.edit import gestures, tables, tools
from fgc_core.ui.state import jobs, session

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
PANELS = {
    "Edges": lambda: tables.edges(490),
    "Nodes": lambda: tables.nodes(490),
    "Tag": tools.tagging,
    "Plan": tools.planner,
    "Shortcuts": lambda: st.markdown(SHORTCUTS),
}


def feedback(instance: Instance) -> Look:
    result = jobs.solved(instance, "lp", patience=0.2)
    if result is not None and result.witness:
        text.note(f"Infeasible at the shaded cut. {result.witness.shortfall}.", "bad")
        return Look(side=result.witness.side, key={"side": "the weakest cut"})
    if result is None or result.x is None or result.lp_bound is None:
        return Look()
    text.note(f"Feasible. The LP bound is {number(result.lp_bound)}; widths show its x.", "good")
    return looks.lp_values(result.x)


def render() -> None:
    canvas.receive("editor", gestures.apply)
    canvas.acknowledge()
    instance = session.current()
    left, right = common.split()
    with right, st.container(height=76, border=False):
        look = feedback(instance)
    with left:
        canvas.draw(instance, look, key="editor", height=640, editable=True)
    with right:
        PANELS[common.switch("Panel", list(PANELS), "edit_panel")]()


if __name__ == "__main__":
    shell.run()
