"""Draw and edit the graph, with the LP following each change."""

import streamlit as st

from fgc_core.figures import looks
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import in_full
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Pending
from fgc_core.model.instance import Instance
from fgc_core.panels.markup import button, note, row_of, to_frame
from fgc_core.screens import problem
from fgc_core.ui import browser, canvas, controls, screens, shell, text
from fgc_core.ui.edit import sheet, tools
from fgc_core.ui.edit.rows import Rows
from fgc_core.ui.edit.tables import TABLES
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
TABS = ("edges", "nodes", "tag", "plan", "keys")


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


def panel(tab: str) -> None:
    visitor = session.visitor()
    report = visitor.report and sheet.report(visitor.report)
    if tab in TABLES:
        rows, asked = Rows(visitor.document, TABLES[tab]), visitor.question
        is_asking = asked is not None and asked.paste["table"] == tab
        text.panel("over_table", sheet.question(asked) if asked and is_asking else report)
        browser.mount("table", f"table_{tab}", sheet.table_data(rows, visitor.moment))
        text.panel(f"under_{tab}", sheet.under_table(rows, visitor.moment))
    elif tab == "tag":
        text.panel("tag", tools.tagging(visitor.instance, visitor.moment), report)
    elif tab == "plan":
        text.panel("plan", tools.planner(visitor.moment), report)
    else:
        st.markdown(SHORTCUTS)


def render() -> screens.Showing:
    instance = session.current()
    left, right = controls.split()
    with right, st.container(key="feedback"):
        look = feedback(instance)
    with left:
        canvas.draw(instance, look, editing=True)
    with right:
        panel(controls.page_tabs({name: name.capitalize() for name in TABS}))
    return screens.showing(problem.SCREEN, instance)


if __name__ == "__main__":
    shell.run()
