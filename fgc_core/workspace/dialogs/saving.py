"""The dialog that saves and shares the document."""

from functools import partial
from urllib.parse import urlsplit

from markupsafe import Markup

from fgc_core.document import file
from fgc_core.formats.writing import WRITERS
from fgc_core.model.wording import file_name
from fgc_core.panels.markup import copyable, note, row_of, say, tag, text_field
from fgc_core.screens.screen import Message
from fgc_core.workspace import address, downloads, parts
from fgc_core.workspace.dialogs import Dialog
from fgc_core.workspace.messages import handles
from fgc_core.workspace.workspace import Workspace

_WHAT_IS_KEPT = "JSON keeps all your work. GraphML and CSV keep the graph and its coordinates."
_LONGEST_NAME = 80


@handles("name")
def _rename(workspace: Workspace, message: Message) -> None:
    workspace.change(workspace.instance.replace(name=message["value"].strip()[:_LONGEST_NAME]))


def _body(workspace: Workspace) -> list[parts.Part]:
    instance = workspace.instance
    files = {
        "json": ("Save everything (JSON)", partial(file.dumps, workspace.opened.whole)),
        "csv": ("Export CSV", partial(WRITERS["csv"], instance)),
        "graphml": ("Export GraphML", partial(WRITERS["graphml"], instance)),
    }
    buttons = (
        downloads.button(workspace, label, file_name(instance.name, extension), make)
        for extension, (label, make) in files.items()
    )
    name = tag("input", value=instance.name, maxlength=_LONGEST_NAME, send={"op": "name"})
    words = say(_WHAT_IS_KEPT, "small")
    return [
        parts.panel("saving", text_field("Name", name), row_of(*buttons), words, _link(workspace))
    ]


def _link(workspace: Workspace) -> Markup:
    found = address.of(workspace)
    if not found.holds_document:
        return note("This graph is too large for a link. Send the JSON file instead.")
    here = urlsplit(workspace.host.url)
    words = "This link opens the graph and your work on it, on this very screen."
    if not found.holds_screen:
        words = "This link opens the graph and your work on it. The picked cut is too large for it."
    if here.hostname in ("127.0.0.1", "localhost", "::1"):
        words += " Its address is this computer's own, so it works only here."
    link = workspace.host.url + workspace.host.path_of(workspace.page, found.shown)
    return say(f"{words} Nothing is stored on the server.") + copyable(link, "Copy the link")


DIALOG = Dialog("Save and share", _body)
