"""The first thing that a page's script says: who it was before a reload, and what it has kept."""

from weakref import WeakValueDictionary

from fgc_core import samples
from fgc_core.document import file
from fgc_core.document.document import Document
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.errors import InputError
from fgc_core.screens.screen import Message
from fgc_core.workspace import address
from fgc_core.workspace.host import Host
from fgc_core.workspace.messages import handle, receive
from fgc_core.workspace.routes import PAGES
from fgc_core.workspace.workspace import Workspace

# A host that holds a closed page's workspace for a while thereby lets a reload find it here.
_WORKSPACES: WeakValueDictionary[str, Workspace] = WeakValueDictionary()
_DAMAGED = "A graph kept in this browser is damaged, and was not opened."


def welcome(hello: Message, host: Host | None = None, jobs: Jobs | None = None) -> Workspace:
    """The workspace that this tab had before its reload, or a new one, at the tab's address."""
    host = host or Host()
    returning = _WORKSPACES.get(hello.get("was") or "")
    workspace = returning or _newcomer(hello, host, jobs)
    _WORKSPACES[workspace.id] = workspace
    errors = ["" if returning else workspace.error]
    address.arrive(workspace, hello["page"], hello)
    workspace.documents[workspace.opened.id] = workspace.opened
    errors.append(workspace.error)
    for name, text in hello.get("lessons", {}).items():
        handle(workspace, {"op": "kept_lesson", "name": name, "text": text})
    for mail in hello.get("unsent", ()):
        _replay(workspace, mail)
    workspace.error = " ".join(filter(None, dict.fromkeys([*errors, workspace.error])))
    if host.class_lesson.steps and hello.get("bare"):
        workspace.go("learn", "lesson")
    return workspace


def _newcomer(hello: Message, host: Host, jobs: Jobs | None) -> Workspace:
    """Starts on the host's own file, or else the latest graph on the shelf, or else a sample."""
    # Version 1 kept one graph, as "origin frame token". Opening it puts it on the shelf.
    released = [text.rpartition(" ")[2] for text in hello.get("released", ())]
    kept, damaged = [], False
    for token in filter(None, [*released, hello.get("latest")]):
        try:
            kept.append((token in released, file.from_token(token)))
        except InputError:
            damaged = True
    first = host.start_document or (
        kept[0][1] if kept else Document(samples.sample(samples.OPENING))
    )
    workspace = Workspace(first, host, jobs)
    fallback = workspace.opened
    for document in (document for is_released, document in kept if is_released):
        workspace.open(document)
        if workspace.document == fallback.document:
            fallback = workspace.opened
    workspace.opened, workspace.error = fallback, _DAMAGED if damaged else ""
    return workspace


def _replay(workspace: Workspace, mail: Message) -> None:
    """Make the edits that a page could not deliver before it was closed, on the graph it showed."""
    opened, page = workspace.opened, workspace.page
    try:
        if mail["document"] in workspace.documents:
            workspace.turn_to(workspace.documents[mail["document"]])
        else:
            workspace.open(file.from_token(mail["text"]))
    except InputError:
        workspace.error = _DAMAGED
        return
    workspace.page = mail["page"] if mail["page"] in PAGES else "workbench"
    receive(workspace, mail)
    error, workspace.page = workspace.error, page
    workspace.turn_to(opened)
    workspace.error = error
