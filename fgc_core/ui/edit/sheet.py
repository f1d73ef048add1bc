"""A table on the page, a hundred rows at a time, with what it has to ask or to say."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from fgc_core.formats.headings import OFFER
from fgc_core.model.instance import STATES, Instance
from fgc_core.model.wording import counted, listed, quoted
from fgc_core.panels.markup import button, join, note, row_of, say
from fgc_core.ui import browser, controls, text
from fgc_core.ui.edit.entries import lone_nodes
from fgc_core.ui.edit.paste import Question
from fgc_core.ui.edit.rows import Rows
from fgc_core.ui.edit.tables import TABLES, AlikeName
from fgc_core.ui.state import session
from fgc_core.workbench.plan import line_ids

_PAGE, _MOST_FAULTS = 100, 2


def render(name: str) -> None:
    visitor = session.visitor()
    rows = Rows(visitor.document, TABLES[name])
    first = min(visitor.moment.first_row, max(rows.count - 1, 0)) // _PAGE * _PAGE
    # Past the page's own rows come the last ones, so that a row just added stays in sight.
    places = {*range(first, min(first + _PAGE, rows.count)), *range(rows.count)[-3:]}
    question = visitor.question
    if question is not None and question.paste.table == name:
        text.panel("question", _question(question))
    ids = line_ids(rows.graph)
    data = {
        "table": name,
        "columns": rows.columns,
        "states": STATES,
        "rows": [_row(rows, place, ids) for place in sorted(places)],
        "count": rows.count,
    }
    browser.mount("table", f"table_{name}", data)
    text.panel(f"under_{name}", _faults(rows) or _hint(rows), _pager(first, rows.count))


def _row(rows: Rows, place: int, ids: Sequence[str]) -> dict[str, Any]:
    edge = rows.index(place) if rows.table.name == "edges" else None
    offers = rows.graph.columns.get(OFFER)
    return {
        "place": place,
        "cells": rows.cells(place),
        "waits": place in rows.waiting,
        "edge": edge,
        "note": "" if edge is None else f"{offers[edge] if offers else ''}\n{ids[edge]}".strip(),
    }


def _question(question: Question) -> Markup:
    answers = (
        button(label, {"op": "paste_answer", "answer": answer})
        for label, answer in question.choices.items()
    )
    cancel = button("Cancel the paste", {"op": "paste_answer"})
    return note(f"Nothing is pasted yet. {question}", "warning") + row_of(*answers, cancel)


def _faults(rows: Rows) -> Markup:
    parts = []
    for place in sorted(rows.waiting)[:_MOST_FAULTS]:
        fault = rows.fault(place)
        send = {"op": "same_node", "table": rows.table.name, "row": place}
        if isinstance(fault, AlikeName):
            same = button(f"Yes, it is {quoted(fault.existing)}", send | {"is_same": True})
            other = button("No, add a new node", send | {"is_same": False})
            parts += [note(str(fault), "warning"), row_of(same, other)]
        elif fault is None:
            parts.append(row_of(button(f"Take row {place + 1} in", send | {"is_same": True})))
        else:
            parts.append(note(str(fault), "bad"))
    if parts:
        count = counted(len(rows.waiting), "red row")
        parts.append(say(f"Not yet in the graph as typed: {count}.", "small"))
    return join(*parts)


def _hint(rows: Rows) -> Markup:
    hint = say("Type or paste in any cell. The row marked + adds rows.", "small")
    return join(_lone(rows.graph) if rows.table.name == "edges" else None, hint)


def _lone(graph: Instance) -> Markup | None:
    lone = graph.names(lone_nodes(graph))
    if not lone or not graph.num_edges:
        return None
    label = "Delete it" if len(lone) == 1 else f"Delete these {len(lone):,} nodes"
    return row_of(f"No edge ends at {listed(lone, 3)}.", button(label, {"op": "delete_lone_nodes"}))


def _pager(first: int, count: int) -> Markup | None:
    if count <= _PAGE:
        return None

    def to(label: str, row: int) -> Markup:
        ended = str(not 0 <= row < count).lower()
        return button(
            label, controls.choose("first_row", max(row, 0)), aria_disabled=ended, data_repeat=True
        )

    words = f"Rows {first + 1:,} to {min(first + _PAGE, count):,} of {count:,}"
    return row_of(to("Earlier", first - _PAGE), to("Later", first + _PAGE), words)
