"""Downloads. A press goes through the same queue as edits, so the file has all typed before it.

The file comes back over the page's own connection. Streamlit's download button would fetch it from
a store that other visitors' clicks can empty.
"""

from collections.abc import Callable

from markupsafe import Markup

from fgc_core.model.errors import InputError
from fgc_core.panels import markup
from fgc_core.screens.screen import Effect
from fgc_core.ui import text
from fgc_core.ui.state import session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor

Make = Callable[[], str | bytes]


@handles("download")
def _request(visitor: Visitor, message: Message) -> None:
    visitor.wanted_files.add(message["label"])


@handles("downloaded")
def _confirm(visitor: Visitor, message: Message) -> None:
    visitor.files.pop(message["id"], None)


def button(label: str, name: str, make: Make) -> Markup:
    """The file is made in the first run after the press, from what that run shows."""
    visitor, fault = session.visitor(), None
    with visitor.lock:
        if label in visitor.wanted_files:
            visitor.wanted_files.remove(label)
            try:
                visitor.apply(Effect(file=(name, make())))
            except InputError as error:
                fault = markup.note(str(error), "bad")
    return markup.join(markup.button(label, {"op": "download", "label": label}), fault)


def offer(label: str, name: str, make: Make) -> None:
    text.panel(label, markup.row_of(button(label, name, make)))
