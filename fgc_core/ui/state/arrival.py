"""The first thing that a page's script says: who it was before a reload, and what it has kept."""

from typing import Any
from weakref import WeakValueDictionary

from fgc_core import samples
from fgc_core.document import file, own_x
from fgc_core.document.document import Document
from fgc_core.figures.numbers import number, with_unit
from fgc_core.model.errors import InputError
from fgc_core.model.wording import counted
from fgc_core.ui.state import address, lessons
from fgc_core.ui.state.messages import Message, handle, receive
from fgc_core.ui.state.open_document import OpenDocument
from fgc_core.ui.state.visitor import Visitor

# Set by `fgc app FILE`
start_document: Document | None = None
# Streamlit holds a closed page's session for two minutes, which is long enough for a reload.
_VISITORS: WeakValueDictionary[str, Visitor] = WeakValueDictionary()
_DAMAGED = "A graph kept in this browser is damaged, and was not opened."


def welcome(hello: Message) -> Visitor:
    """The visitor that this tab was before its reload, or a new one, at the tab's address."""
    returning = _VISITORS.get(hello.get("was") or "")
    visitor = returning or _newcomer(hello)
    _VISITORS[visitor.id] = visitor
    errors = ["" if returning else visitor.error]
    address.arrive(visitor, hello["page"], hello)
    visitor.documents[visitor.opened.id] = visitor.opened
    errors.append(visitor.error)
    for name, text in hello.get("lessons", {}).items():
        handle(visitor, {"op": "kept_lesson", "name": name, "text": text})
    for mail in hello.get("unsent", ()):
        _replay(visitor, mail)
    visitor.error = " ".join(filter(None, dict.fromkeys([*errors, visitor.error])))
    if lessons.class_lesson.steps and hello.get("bare"):
        visitor.go("learn")
    return visitor


def _newcomer(hello: Message) -> Visitor:
    """Starts on the server's own file, or else the latest graph on the shelf, or else a sample."""
    # Version 1 kept one graph, as "origin frame token". Opening it puts it on the shelf.
    released = [text.rpartition(" ")[2] for text in hello.get("released", ())]
    kept, damaged = [], False
    for token in filter(None, [*released, hello.get("latest")]):
        try:
            kept.append((token in released, file.from_token(token)))
        except InputError:
            damaged = True
    first = start_document or (kept[0][1] if kept else Document(samples.sample(samples.OPENING)))
    visitor = Visitor(first)
    fallback = visitor.opened
    for document in (document for is_released, document in kept if is_released):
        visitor.open(document)
        if visitor.document == fallback.document:
            fallback = visitor.opened
    visitor.opened, visitor.error = fallback, _DAMAGED if damaged else ""
    return visitor


def _replay(visitor: Visitor, mail: Message) -> None:
    """Make the edits that a page could not deliver before it was closed, on the graph it showed."""
    opened, page = visitor.opened, visitor.page
    try:
        if mail["document"] in visitor.documents:
            visitor.turn_to(visitor.documents[mail["document"]])
        else:
            visitor.open(file.from_token(mail["text"]))
    except InputError:
        visitor.error = _DAMAGED
        return
    visitor.page = mail["page"]
    receive(visitor, mail)
    error, visitor.page = visitor.error, page
    visitor.turn_to(opened)
    visitor.error = error


def shelf_entry(opened: OpenDocument) -> dict[str, Any]:
    """A document as Recent lists it, with enough facts to tell two versions apart."""
    document, instance = opened.whole, opened.instance
    total = with_unit(number(instance.cost.sum()), instance.cost_unit)
    facts = {
        f"{counted(instance.num_nodes, 'node')}, {counted(instance.num_edges, 'edge')} "
        f"({instance.safe.sum():,} safe)": True,
        f"p = {instance.p}, q = {instance.q}": True,
        f"costs add up to {total}": instance.num_edges,
        "with an x": own_x.column_name(instance),
        "with a pinned solve": document.pin,
    }
    return {
        "id": opened.id,
        "key": str(hash(opened.token)),
        "text": opened.token,
        "name": instance.name[:80],
        "facts": " · ".join(fact for fact, holds in facts.items() if holds),
        "bundled": bool(address.bundled_name(document)) and not document.bounds,
    }


def to_shelve(visitor: Visitor, confirmed: Message) -> list[dict[str, Any]]:
    """The open documents that the browser has not yet confirmed as kept, the present one last."""
    return [
        shelf_entry(opened)
        for opened in sorted(visitor.documents.values(), key=lambda held: held is visitor.opened)
        if opened.token and confirmed.get(opened.id) != str(hash(opened.token))
    ]
