"""The first thing that a page's script says: who it was before a reload, and what it has kept."""

from typing import Any
from weakref import WeakValueDictionary

from fgc_core import samples
from fgc_core.formats import share
from fgc_core.lessons.lesson import Lesson
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.ui.state import address
from fgc_core.ui.state.messages import Message, handle
from fgc_core.ui.state.visitor import Visitor

# Set by `fgc app FILE`
start_graph: Instance | None = None
start_lesson: Lesson | None = None
# Streamlit holds a closed page's session for two minutes, which is long enough for a reload.
_VISITORS: WeakValueDictionary[str, Visitor] = WeakValueDictionary()
_DAMAGED = "A graph kept in this browser is damaged, and was not opened."


def welcome(hello: Message) -> Visitor:
    """The visitor that this tab was before its reload, or a new one, at the tab's address."""
    visitor = _VISITORS.get(hello.get("was") or "") or _newcomer(hello)
    _VISITORS[visitor.id] = visitor
    complaint = visitor.complaint
    address.arrive(visitor, hello["page"], hello)
    visitor.documents[visitor.document.id] = visitor.document
    visitor.complaint = visitor.complaint or complaint
    for name, text in hello.get("lessons", {}).items():
        handle(visitor, {"op": "kept_lesson", "name": name, "text": text})
    if start_lesson is not None and hello.get("bare"):
        visitor.go("learn")
    return visitor


def _newcomer(hello: Message) -> Visitor:
    """Starts on the server's own file, or else the latest graph on the shelf, or else a sample."""
    # Version 1 kept one graph, as "origin frame token". Opening it puts it on the shelf.
    released = [text.rpartition(" ")[2] for text in hello.get("released", ())]
    kept, damaged = [], False
    for token in filter(None, [*released, hello.get("latest")]):
        try:
            kept.append((token in released, share.decode(token, limits.MAX_BYTES)))
        except InputError:
            damaged = True
    first = start_graph or (kept[0][1] if kept else samples.sample(samples.OPENING))
    visitor = Visitor(first)
    fallback = visitor.document
    for instance in (instance for is_released, instance in kept if is_released):
        visitor.open(instance)
        if visitor.instance == fallback.instance:
            fallback = visitor.document
    visitor.document, visitor.complaint = fallback, _DAMAGED if damaged else ""
    return visitor


def to_shelve(visitor: Visitor, confirmed: Message) -> list[dict[str, Any]]:
    """The open graphs that the browser has not yet confirmed as kept, the present one last."""
    documents = sorted(visitor.documents.values(), key=lambda held: held is visitor.document)
    return [
        {
            "id": document.id,
            "key": document.instance.key,
            "text": document.token,
            "name": document.instance.name[:80],
            "nodes": document.instance.num_nodes,
            "edges": document.instance.num_edges,
            "bundled": bool(address.bundled_name(document.instance)),
        }
        for document in documents
        if document.token and confirmed.get(document.id) != document.instance.key
    ]
