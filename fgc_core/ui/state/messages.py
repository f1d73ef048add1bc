"""What the browser tells the server. Each message names its `op`.

The app's own ops have one handler each. Any other belongs to the screen or the lesson on show.
"""

import logging
from collections.abc import Callable

from fgc_core.document import file
from fgc_core.lessons import playing
from fgc_core.model.errors import InputError
from fgc_core.screens import moments
from fgc_core.screens.screen import Message as Message
from fgc_core.ui.edit import editor, outcome
from fgc_core.ui.state import address
from fgc_core.ui.state.lessons import Lessons
from fgc_core.ui.state.routes import SCREEN_PAGES, Shell
from fgc_core.ui.state.visitor import Visitor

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
        _HANDLERS.get(message["op"], _pass_on)(visitor, message)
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


def _pass_on(visitor: Visitor, message: Message) -> None:
    if visitor.page == "learn" and message["op"] not in ("frame", "job"):
        lesson, at = visitor.lessons.playing(visitor.choices[playing.Moment])
        visitor.go_to_frame(playing.acted(lesson, at, visitor.jobs, message))
        return
    screen = visitor.tab if visitor.page in SCREEN_PAGES else "problem"
    visitor.apply(visitor.explorer.handle(visitor.document, screen, message))


def _edit(visitor: Visitor, message: Message) -> None:
    state = outcome.EditorState(visitor.document, visitor.choices[outcome.Moment], visitor.question)
    done = editor.edited(state, message)
    visitor.error = ""
    if done.document is not None:
        visitor.edit(done.document, done.refit)
        if done.report:
            visitor.report = outcome.Report(done.report, visitor.document != state.document)
    visitor.refusal = done.refusal
    if done.moment is not None:
        visitor.choices.keep(done.moment)
    if done.question is not None or done.ends_question:
        visitor.question = done.question


_HANDLERS.update(dict.fromkeys(editor.EDITS, _edit))


@handles("page")
def _page(visitor: Visitor, message: Message) -> None:
    visitor.go(message["page"], message.get("tab", ""))


@handles("choose")
def _choose(visitor: Visitor, message: Message) -> None:
    """Set a field of the present tab's moment."""
    visitor.choices.keep(moments.changed(visitor.moment, {message["field"]: message["value"]}))
    visitor.error = ""


@handles("present")
def _present(visitor: Visitor, message: Message) -> None:
    visitor.choices.change(Shell, present=message["on"])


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
    return visitor.lessons if visitor.tab == "mine" else None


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
