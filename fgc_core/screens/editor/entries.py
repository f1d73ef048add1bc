"""What typing in the editor's tables does. A message names its row by the row's identity."""

import numpy as np

from fgc_core.model import editing
from fgc_core.model.instance import Instance
from fgc_core.screens.editor.outcome import Edit, EditorState, Outcome
from fgc_core.screens.editor.rows import TableRows
from fgc_core.screens.editor.tables import TABLES
from fgc_core.screens.screen import Message


def _rows(state: EditorState, message: Message) -> TableRows:
    return TableRows(state.document, TABLES[message["table"]])


def _cell(state: EditorState, message: Message) -> Outcome:
    rows, value = _rows(state, message), message["value"]
    if not message.get("is_new"):
        rows.check(message["id"])
    typed = {message["column"]: str(value).lower() if isinstance(value, bool) else value}
    moves_node = message["table"] == "nodes" and message["column"] != "name"
    return Outcome(rows.entered({message["id"]: typed}), refit=moves_node)


def _same_node(state: EditorState, message: Message) -> Outcome:
    return Outcome(_rows(state, message).answered(message["id"], message["is_same"]))


def _delete_row(state: EditorState, message: Message) -> Outcome:
    return Outcome(_rows(state, message).deleted(message["id"]))


def lone_nodes(graph: Instance) -> list[int]:
    return np.setdiff1d(np.arange(graph.num_nodes), np.r_[graph.tail, graph.head]).tolist()


def _delete_lone_nodes(state: EditorState, _: Message) -> Outcome:
    graph = state.document.instance
    return Outcome(state.document.with_instance(editing.delete(graph, nodes=lone_nodes(graph))))


EDITS: dict[str, Edit] = {
    "cell": _cell,
    "same_node": _same_node,
    "delete_row": _delete_row,
    "delete_lone_nodes": _delete_lone_nodes,
}
