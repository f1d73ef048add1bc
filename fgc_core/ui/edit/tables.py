"""The graph as a table of edges and a table of nodes.

Streamlit reports all changes since a table was first drawn. So each table remembers the graph it
was drawn from, and starts afresh only when the graph changes elsewhere. That keeps its scroll
position and its focus while one types.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from fgc_core.formats.assemble import cells
from fgc_core.model import editing
from fgc_core.model.errors import InputError
from fgc_core.model.instance import STATES, Instance
from fgc_core.model.wording import quoted
from fgc_core.ui import text
from fgc_core.ui.state import session

_PAGE = 5_000
_Row = dict[str, Any]


@dataclass
class _Sheet:
    base: Instance
    first: int = 0
    shown: str = ""  # the key of the graph that base and the changes add up to
    version: int = 0
    complaint: str = ""


@dataclass
class _Changes:
    edited: dict[int, _Row]  # whole rows, by index in the base graph
    added: dict[int, _Row]  # by their place in the table
    deleted: list[int]


def _table(
    name: str,
    count: int,
    frame: Callable[[Instance, slice], pd.DataFrame],
    apply: Callable[[Instance, _Changes], Instance],
    **options: Any,
) -> None:
    instance = session.current()
    sheet: _Sheet = st.session_state.setdefault(f"sheet_{name}", _Sheet(instance))
    first = 0
    if count > _PAGE:
        label = f"First of the {_PAGE:,} rows shown"
        first = st.number_input(label, 1, count, step=_PAGE, key=f"page_{name}") - 1
    changes = st.session_state.get(f"{name}_{sheet.version}")
    if changes is None or (sheet.shown, sheet.first) != (instance.key, first):
        sheet.version += bool(changes and any(changes.values()))
        sheet.base, sheet.first, sheet.shown, sheet.complaint = instance, first, instance.key, ""
    key, rows = f"{name}_{sheet.version}", frame(sheet.base, slice(first, first + _PAGE))

    def changed() -> None:
        state = st.session_state[key]
        edited = {
            first + i: rows.iloc[i].to_dict() | new for i, new in state["edited_rows"].items()
        }
        deleted = [first + i for i in state["deleted_rows"]]
        added = dict(enumerate(state["added_rows"], first + len(rows) - len(deleted)))
        edited = {i: row for i, row in edited.items() if i not in deleted}
        try:
            session.change(apply(sheet.base, _Changes(edited, added, deleted)))
            sheet.shown, sheet.complaint = session.current().key, ""
        except InputError as error:
            sheet.complaint = f"{error} The graph is unchanged until then."

    st.data_editor(rows, key=key, on_change=changed, num_rows="dynamic", hide_index=True, **options)
    if sheet.complaint:
        text.note(sheet.complaint, "bad")


def _word(row: _Row, column: str) -> str:
    return str(row.get(column) or "").strip()


def _edge_frame(instance: Instance, rows: slice) -> pd.DataFrame:
    names = np.array(instance.nodes, object)
    return pd.DataFrame(
        {
            "source": pd.array(names[instance.tail[rows]], "string"),
            "target": pd.array(names[instance.head[rows]], "string"),
            "cost": instance.cost[rows],
            "safe": instance.safe[rows],
            "state": pd.array(np.array(STATES)[instance.state[rows]], "string"),
        }
    )


def _apply_edges(graph: Instance, changes: _Changes) -> Instance:
    """A new name makes a new node. A new row counts once it has both its ends."""
    current = session.current()
    places = dict(zip(current.nodes, current.positions, strict=True))
    added = {i: r for i, r in changes.added.items() if _word(r, "source") and _word(r, "target")}
    for place, row in (*changes.edited.items(), *added.items()):
        ends = _word(row, "source"), _word(row, "target")
        where = f"Row {place + 1} ({quoted(ends[0])} to {quoted(ends[1])})"
        if not all(ends) or ends[0] == ends[1]:
            raise InputError(f"{where} needs two different ends. Type another name.")
        cost = cells.checked_cost(cells.as_float(row.get("cost")), row.get("cost"), where)
        for name in ends:
            if name not in graph.nodes:
                graph = editing.add_node(graph, name, places.get(name, (math.nan, math.nan)))
        tail, head = map(graph.nodes.index, ends)
        state = STATES.index(row.get("state") or "open")
        values = {"tail": tail, "head": head, "cost": cost, "safe": bool(row.get("safe"))}
        if row is changes.edited.get(place):
            graph = editing.set_edges(graph, place, **values, state=state)
        else:
            graph = editing.add_edges(graph, **values, state=state)
    return editing.delete(graph, edges=changes.deleted)


def edges(height: int) -> None:
    column = st.column_config
    config = {
        "cost": column.NumberColumn(default=1.0, format="%.7g", width=70),
        "safe": column.CheckboxColumn(default=False, width=55),
        "state": column.SelectboxColumn(options=STATES, default="open", width=80),
    }
    count = session.current().num_edges
    _table("edges", count, _edge_frame, _apply_edges, height=height, column_config=config)


def _node_frame(instance: Instance, rows: slice) -> pd.DataFrame:
    x, y = instance.positions[rows].T
    return pd.DataFrame({"name": pd.array(instance.nodes[rows], "string"), "x": x, "y": y})


def _apply_nodes(graph: Instance, changes: _Changes) -> Instance:
    def point(row: _Row) -> list[float]:
        return [cells.as_float(row.get(axis)) for axis in "xy"]

    nodes, positions = list(graph.nodes), graph.positions.copy()
    for v, row in changes.edited.items():
        if not _word(row, "name"):
            raise InputError(f"Row {v + 1} has no name. Type one.")
        nodes[v], positions[v] = _word(row, "name"), point(row)
    graph = editing.delete(graph.replace(positions=positions), nodes=changes.deleted)
    graph = graph.replace(nodes=tuple(n for v, n in enumerate(nodes) if v not in changes.deleted))
    for row in changes.added.values():
        if _word(row, "name"):
            graph = editing.add_node(graph, _word(row, "name"), point(row))
    return graph


def nodes(height: int) -> None:
    _table("nodes", session.current().num_nodes, _node_frame, _apply_nodes, height=height)
