"""A table as web/table.js shows it, a hundred rows at a time, and the words around it."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from fgc_core.model.instance import STATES, Instance
from fgc_core.model.offers import OFFER
from fgc_core.model.wording import counted, listed, quoted
from fgc_core.panels.markup import button, join, note, row_of, say
from fgc_core.planning.plan import line_ids
from fgc_core.screens.editor.entries import lone_nodes
from fgc_core.screens.editor.outcome import Moment, OpenQuestion, Report
from fgc_core.screens.editor.rows import TableRows
from fgc_core.screens.editor.tables import AlikeName

_PAGE = 100
_SPARE_ROWS = 50  # sent on each side of the page, so that the cursor can leave it at once
_LAST_ROWS = 3  # always shown, so that a row just added is in sight
_MOST_FAULTS = 2


def _page(rows: TableRows, moment: Moment) -> range:
    """The places of the rows on the page, from 0."""
    count = len(rows.ids)
    if count <= _PAGE:
        return range(count)
    first = moment.first_row if moment.first_row < count else count - _PAGE
    return range(first, min(first + _PAGE, count))


def table_data(rows: TableRows, moment: Moment) -> dict[str, Any]:
    """The TableData of web/table.js."""
    page, everything = _page(rows, moment), range(len(rows.ids))
    near = everything[max(page.start - _SPARE_ROWS, 0) : page.stop + _SPARE_ROWS]
    last = everything[-_LAST_ROWS:]
    own_ids = line_ids(rows.graph)
    return {
        "table": rows.table.name,
        "columns": rows.columns,
        "states": STATES,
        "rows": [
            _row(rows, place, own_ids) | {"is_spare": place not in page and place not in last}
            for place in sorted({*near, *last})
        ],
        "count": len(rows.ids),
        "page": [page.start, page.stop],
    }


def _row(rows: TableRows, place: int, own_ids: Sequence[str]) -> dict[str, Any]:
    row = rows.ids[place]
    data = {
        "id": row,
        "place": place,
        "cells": rows.cells(row),
        "waits": row in rows.waiting,
        "is_new": row not in rows.index,
    }
    if rows.table.name == "edges" and row in rows.index:
        edge, offers = rows.index[row], rows.graph.columns.get(OFFER)
        kind = offers[edge] if offers else ""
        data |= {"edge": edge, "note": f"{kind}\n{own_ids[edge]}".strip()}
    return data


def question(asked: OpenQuestion) -> Markup:
    answers = [
        button(label, {"op": "paste_answer", "answer": answer}) for label, answer in asked.offers
    ]
    cancel = button("Cancel the paste", {"op": "paste_answer"})
    return note(f"Nothing is pasted yet. {asked.words}", "warning") + row_of(*answers, cancel)


def report(last: Report) -> Markup:
    """What the last change did, beside the way back."""
    return row_of(note(last.words), button("Undo", {"op": "undo"}) if last.can_be_undone else None)


def under_table(rows: TableRows, moment: Moment) -> Markup:
    return join(_faults(rows) or _hint(rows), _pager(_page(rows, moment), len(rows.ids)))


def _faults(rows: TableRows) -> Markup:
    parts = []
    for row in [row for row in rows.ids if row in rows.waiting][:_MOST_FAULTS]:
        fault = rows.fault(row)
        send = {"op": "same_node", "table": rows.table.name, "id": row}
        if isinstance(fault, AlikeName):
            same = button(f"Yes, it is {quoted(fault.existing)}", send | {"is_same": True})
            other = button("No, add a new node", send | {"is_same": False})
            parts += [note(str(fault), "warning"), row_of(same, other)]
        elif fault is None:
            label = f"Take row {rows.ids.index(row) + 1} in"
            parts.append(row_of(button(label, send | {"is_same": True})))
        else:
            parts.append(note(str(fault), "bad"))
    if parts:
        count = counted(len(rows.waiting), "red row")
        parts.append(say(f"Not yet in the graph as typed: {count}.", "small"))
    return join(*parts)


def _hint(rows: TableRows) -> Markup:
    hint = say("Type or paste in any cell. The row marked + adds rows.", "small")
    return join(_lone(rows.graph) if rows.table.name == "edges" else None, hint)


def _lone(graph: Instance) -> Markup | None:
    lone = graph.names(lone_nodes(graph))
    if not lone or not graph.num_edges:
        return None
    label = "Delete it" if len(lone) == 1 else f"Delete these {len(lone):,} nodes"
    return row_of(f"No edge ends at {listed(lone, 3)}.", button(label, {"op": "delete_lone_nodes"}))


def _pager(page: range, count: int) -> Markup | None:
    if count <= _PAGE:
        return None

    def to(label: str, first: int, is_at_end: bool) -> Markup:
        send = {"op": "choose", "field": "first_row", "value": first}
        return button(label, send, aria_disabled=str(is_at_end).lower(), data_repeat=True)

    return row_of(
        to("Earlier", max(page.start - _PAGE, 0), page.start == 0),
        to("Later", page.stop, page.stop == count),
        f"Rows {page.start + 1:,} to {page.stop:,} of {count:,}",
    )
