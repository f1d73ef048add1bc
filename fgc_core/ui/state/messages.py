"""What the browser tells the server. Each message names its `op`, and each op has one handler."""

import logging
from collections.abc import Callable, Mapping
from typing import Any

from fgc_core.document import file
from fgc_core.model.errors import InputError
from fgc_core.ui.state import address, place
from fgc_core.ui.state.lessons import Lessons
from fgc_core.ui.state.visitor import Visitor

Message = Mapping[str, Any]
Handler = Callable[[Visitor, Message], None]
_HANDLERS: dict[str, Handler] = {}


def handles(op: str) -> Callable[[Handler], Handler]:
    """Register a handler. It must not call Streamlit; an InputError that it raises is shown."""

    def register(handler: Handler) -> Handler:
        _HANDLERS[op] = handler
        return handler

    return register


def handle(visitor: Visitor, message: Message) -> None:
    try:
        _HANDLERS[message["op"]](visitor, message)
    except InputError as error:
        visitor.error = str(error)
    except Exception:
        logging.getLogger(__name__).exception("A message failed")
        visitor.error = "That did not work, and nothing was changed. Try it again."


def receive(visitor: Visitor, mail: Message) -> None:
    """Handle each numbered message once, in order. The browser repeats one until it is counted."""
    with visitor.lock:
        for message in mail.get("messages", ()):
            if message["number"] > visitor.handled.get(mail["sender"], 0):
                visitor.handled[mail["sender"]] = message["number"]
                handle(visitor, message)


@handles("go")
def _go(visitor: Visitor, message: Message) -> None:
    """`to` holds fields of the place. A control adds its `value`, for the field that it names."""
    changes = dict(message.get("to", {}))
    if "field" in message:
        changes[message["field"]] = message["value"]
    parsed = {name: place.parse(name, value) for name, value in changes.items()}
    visitor.go(message.get("page", ""), **parsed)


@handles("display")
def _display(visitor: Visitor, message: Message) -> None:
    visitor.go(**{key: message[key] for key in ("labels", "support") if key in message})


@handles("address")
def _address(visitor: Visitor, message: Message) -> None:
    address.arrive(visitor, message["page"], message)


@handles("open_kept")
def _open_kept(visitor: Visitor, message: Message) -> None:
    visitor.dialog = ""
    if message.get("document") in visitor.documents:
        visitor.turn_to(visitor.documents[message["document"]])
    else:
        visitor.open(file.from_token(message["text"]))


@handles("kept_lesson")
def _kept_lesson(visitor: Visitor, message: Message) -> None:
    visitor.lessons.restore(message["name"], message["text"])


def _undo_target(visitor: Visitor) -> Visitor | Lessons | None:
    """Undo acts on what is in sight. The lessons' page does not show the visitor's graph."""
    if visitor.page != "learn":
        return visitor
    return visitor.lessons if visitor.place.part == "mine" else None


@handles("undo")
def _undo(visitor: Visitor, _: Message) -> None:
    if target := _undo_target(visitor):
        target.undo()


@handles("redo")
def _redo(visitor: Visitor, _: Message) -> None:
    if target := _undo_target(visitor):
        target.redo()


@handles("dismiss")
def _dismiss(visitor: Visitor, _: Message) -> None:
    visitor.error = ""
