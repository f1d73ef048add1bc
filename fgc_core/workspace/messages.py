"""What the browser tells the workspace. Each message names its `op`.

The workspace's own ops have one handler each. Any other is for the screen or lesson on show.
"""

import logging
from collections.abc import Callable

from fgc_core.document import file
from fgc_core.lessons import playing
from fgc_core.model.errors import InputError
from fgc_core.screens import moments
from fgc_core.screens.registry import SCREENS
from fgc_core.screens.screen import Message as Message
from fgc_core.workspace import address
from fgc_core.workspace.lessons import Lessons
from fgc_core.workspace.routes import Shell
from fgc_core.workspace.workspace import Workspace

Handler = Callable[[Workspace, Message], None]
_HANDLERS: dict[str, Handler] = {}


def handles(op: str) -> Callable[[Handler], Handler]:
    """Register a handler. An InputError that it raises is shown."""

    def register(handler: Handler) -> Handler:
        _HANDLERS[op] = handler
        return handler

    return register


def handle(workspace: Workspace, message: Message) -> None:
    try:
        _HANDLERS.get(message["op"], _pass_on)(workspace, message)
    except InputError as error:
        workspace.error = str(error)
    except Exception:
        logging.getLogger(__name__).exception("A message failed")
        workspace.error = "That did not work, and nothing was changed. Try it again."


def receive(workspace: Workspace, mail: Message) -> None:
    """Handle each numbered message once, in order. The browser repeats one until it is counted."""
    with workspace.lock:
        for message in mail.get("messages", ()):
            if message["number"] > workspace.handled.get(mail["sender"], 0):
                workspace.handled[mail["sender"]] = message["number"]
                handle(workspace, message)


def _pass_on(workspace: Workspace, message: Message) -> None:
    if workspace.tab == "lesson" and message["op"] not in ("frame", "job"):
        lesson, at = workspace.lessons.playing(workspace.choices[playing.Moment])
        workspace.go_to_frame(playing.acted(lesson, at, workspace.jobs, message))
        return
    screen = workspace.tab if workspace.tab in SCREENS else "problem"
    workspace.apply(workspace.explorer.handle(workspace.document, screen, message))


@handles("page")
def _page(workspace: Workspace, message: Message) -> None:
    workspace.go(message["page"], message.get("tab", ""))


@handles("choose")
def _choose(workspace: Workspace, message: Message) -> None:
    """Set a field of the present tab's moment."""
    workspace.choices.keep(moments.changed(workspace.moment, {message["field"]: message["value"]}))
    workspace.error = ""


@handles("present")
def _present(workspace: Workspace, message: Message) -> None:
    workspace.choices.change(Shell, present=message["on"])


@handles("address")
def _address(workspace: Workspace, message: Message) -> None:
    address.arrive(workspace, message["page"], message)


@handles("open_kept")
def _open_kept(workspace: Workspace, message: Message) -> None:
    workspace.dialog = ""
    if message.get("document") in workspace.documents:
        workspace.turn_to(workspace.documents[message["document"]])
    else:
        workspace.open(file.from_token(message["text"]))


@handles("kept_lesson")
def _kept_lesson(workspace: Workspace, message: Message) -> None:
    workspace.lessons.restore(message["name"], message["text"])


def _undo_target(workspace: Workspace) -> Workspace | Lessons | None:
    """Undo acts on what is in sight. A lesson does not show the user's graph."""
    if not workspace.shows_lesson:
        return workspace
    return workspace.lessons if workspace.tab == "mine" else None


@handles("undo")
def _undo(workspace: Workspace, _: Message) -> None:
    if target := _undo_target(workspace):
        target.undo()


@handles("redo")
def _redo(workspace: Workspace, _: Message) -> None:
    if target := _undo_target(workspace):
        target.redo()


@handles("dismiss")
def _dismiss(workspace: Workspace, _: Message) -> None:
    workspace.error = ""
