"""What the messages of the editor's tables do."""

from dataclasses import replace

import numpy as np

from fgc_core.model import editing
from fgc_core.model.instance import Instance
from fgc_core.ui.edit import paste
from fgc_core.ui.edit.rows import Rows
from fgc_core.ui.edit.tables import TABLES
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor


def _rows(visitor: Visitor, message: Message) -> Rows:
    return Rows(visitor.document, TABLES[message["table"]])


@handles("cell")
def _cell(visitor: Visitor, message: Message) -> None:
    rows, value = _rows(visitor, message), message["value"]
    typed = {message["column"]: str(value).lower() if isinstance(value, bool) else value}
    moves_node = message["table"] == "nodes" and message["column"] != "name"
    visitor.edit(rows.entered({message["row"]: typed}), refit=moves_node)


@handles("paste")
def _paste(visitor: Visitor, message: Message) -> None:
    where = message["table"], message["row"], message["column"]
    _try_paste(visitor, paste.Paste(*where, message["text"]))


@handles("paste_answer")
def _answer(visitor: Visitor, message: Message) -> None:
    """Without an answer, the paste is cancelled."""
    question, visitor.question = visitor.question, None
    if question is not None and "answer" in message:
        pasted = question.paste
        _try_paste(visitor, replace(pasted, answers={**pasted.answers, **message["answer"]}))


def _try_paste(visitor: Visitor, pasted: paste.Paste) -> None:
    visitor.question, before = None, visitor.instance
    try:
        document = paste.applied(visitor.document, pasted)
    except paste.Question as question:
        visitor.question, visitor.error = question, ""
        return
    visitor.edit(document, refit=pasted.table == "nodes" or document.instance.nodes != before.nodes)


@handles("same_node")
def _same_node(visitor: Visitor, message: Message) -> None:
    visitor.edit(_rows(visitor, message).answered(message["row"], message["is_same"]))


@handles("delete_row")
def _delete_row(visitor: Visitor, message: Message) -> None:
    visitor.edit(_rows(visitor, message).deleted(message["row"]))


def lone_nodes(graph: Instance) -> list[int]:
    return np.setdiff1d(np.arange(graph.num_nodes), np.r_[graph.tail, graph.head]).tolist()


@handles("delete_lone_nodes")
def _delete_lone_nodes(visitor: Visitor, _: Message) -> None:
    visitor.change(editing.delete(visitor.instance, nodes=lone_nodes(visitor.instance)))
