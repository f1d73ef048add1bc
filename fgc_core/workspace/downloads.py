"""Downloads. A press goes through the same queue as edits, so the file has all typed before it.

The file comes back over the page's own connection, and is held until the browser confirms it.
"""

from collections.abc import Callable

from markupsafe import Markup

from fgc_core.model.errors import InputError
from fgc_core.panels import markup
from fgc_core.screens.screen import Effect, Message
from fgc_core.workspace.messages import handles
from fgc_core.workspace.workspace import Workspace

Make = Callable[[], str | bytes]


@handles("download")
def _request(workspace: Workspace, message: Message) -> None:
    workspace.wanted_files.add(message["label"])


@handles("downloaded")
def _confirm(workspace: Workspace, message: Message) -> None:
    workspace.files.pop(message["id"], None)


def button(workspace: Workspace, label: str, name: str, make: Make) -> Markup:
    """The file is made when this button is next shown after a press, from what is then on show."""
    fault = None
    with workspace.lock:
        if label in workspace.wanted_files:
            workspace.wanted_files.remove(label)
            try:
                workspace.apply(Effect(file=(name, make())))
            except InputError as error:
                fault = markup.note(str(error), "bad")
    return markup.join(markup.button(label, {"op": "download", "label": label}), fault)
