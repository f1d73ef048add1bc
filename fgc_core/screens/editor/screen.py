"""The editor as a screen: the canvas, the LP's verdict on each change, and a table or a tool."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from markupsafe import Markup

from fgc_core.document.document import Document
from fgc_core.figures import looks
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import in_full
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs, Pending
from fgc_core.model.results import Result
from fgc_core.panels.markup import Line, button, join, listing, note, row_of, tabs, tag
from fgc_core.screens.editor import entries, gestures, paste, sheet, tools
from fgc_core.screens.editor.outcome import TABS, Edit, EditorState, Moment, Report
from fgc_core.screens.editor.rows import TableRows
from fgc_core.screens.editor.tables import TABLES
from fgc_core.screens.frames import Frame, Picture
from fgc_core.screens.screen import Effect, Message, Screen, View

_SHORTCUTS = {
    "D, M": "Draw, or move and select",
    "Click a node twice, or F2": "Rename it",
    "Right-click": "Rename a node, or price an edge",
    "Shift-click, Shift-drag, Ctrl/⌘ A": "Select more, a box, or all",
    "S, U, C": "Safe, unsafe, cost",
    "B, X": "Built, forbidden",
    "Delete": "Delete the selection",
    "Drag the background, wheel, F": "Pan, zoom, fit",
    "Ctrl/⌘ Z, with Shift": "Undo, redo",
}


@dataclass(frozen=True)
class Facts:
    document: Document
    solved: Result | None  # the LP alone, once it is there


Shown = View[Moment, Facts]


def facts(_: Moment, document: Document, jobs: Jobs) -> Facts:
    try:
        return Facts(document, solves.lp_alone(jobs, document.instance))
    except Pending:
        return Facts(document, None)


def show(view: Shown) -> Frame:
    instance, moment = view.instance, view.moment
    look, verdict = _verdict(view)
    editing = {
        "rearranged": bool((~np.isnan(instance.layout + instance.positions)).any()),
        "refusal": moment.refusal,
        "edge_ids": instance.edge_ids.tolist(),
    }
    sends = {title: {"op": "choose", "field": "table", "value": key} for key, title in TABS.items()}
    frame = Frame(
        [Picture(instance, look, editing=editing)],
        Markup(),
        chart=tag("div", verdict, css="fgc-verdict"),
        tabs=tabs(sends, TABS[moment.table]),
    )
    report = sheet.report(moment.report) if moment.report else None
    if moment.table in TABLES:
        rows, asked = TableRows(view.facts.document, TABLES[moment.table]), moment.question
        is_asking = asked is not None and asked.paste["table"] == moment.table
        frame.panel = join(sheet.question(asked) if asked and is_asking else report)
        frame.table, frame.actions = sheet.table_data(rows, moment), sheet.under_table(rows, moment)
    elif moment.table == "tag":
        frame.panel = join(tools.tagging(instance, moment), report)
    elif moment.table == "plan":
        frame.panel = join(tools.planner(moment), report)
    else:
        lines = (Line(pair, css="fgc-wordy") for pair in _SHORTCUTS.items())
        frame.panel = listing(("On the canvas", ""), lines)
    return frame


def _verdict(view: Shown) -> tuple[Look, Markup | None]:
    """Whether a design exists, in the picture and in words."""
    solved = view.facts.solved
    if view.instance.num_nodes < 2:
        return Look(), note("There is nothing to solve yet: the graph needs two nodes or more.")
    if solved is not None and solved.witness:
        look = Look(side=solved.witness.side, key={"side": "the weakest cut"})
        return look, note(f"Infeasible at the shaded cut. {solved.witness.shortfall}.", "bad")
    if solved is None or solved.x is None or solved.lp_bound is None:
        return Look(), None
    words = f"A design exists. The LP bound is {in_full(solved.lp_bound)}; widths show its x."
    solve = button("Solve it", view.link("problem"), True)
    return looks.lp_values(solved.x), row_of(note(words, "good"), solve)


def _as_effect(edit: Edit) -> Callable[[Document, Moment, Jobs, Message], Effect]:
    """One of the editor's edits, in the form that every screen's edits have."""

    def effect(document: Document, moment: Moment, _: Jobs, message: Message) -> Effect:
        done = edit(EditorState(document, moment), message)
        moment = replace(done.moment or moment, refusal=done.refusal)
        if done.question is not None or done.ends_question:
            moment = replace(moment, question=done.question)
        if done.document is not None:
            report = Report(done.report, done.document != document) if done.report else None
            moment = replace(moment, report=report)
        return Effect(done.document, moment, refit=done.refit)

    return effect


_EDITS = {**gestures.EDITS, **entries.EDITS, **paste.EDITS, **tools.EDITS}
SCREEN = Screen(
    "edit",
    "Edit",
    Moment,
    Facts,
    facts,
    show,
    edits={op: _as_effect(edit) for op, edit in _EDITS.items()},
    needs_feasible=False,
)
