"""The dialog that saves and shares the document."""

from functools import partial
from urllib.parse import urlsplit

import streamlit as st
from markupsafe import Markup

from fgc_core.document import file
from fgc_core.formats.writing import WRITERS
from fgc_core.model.wording import file_name
from fgc_core.panels.markup import copyable, note, row_of, say, tag, text_field
from fgc_core.ui import downloads, text
from fgc_core.ui.state import address, session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor

_WHAT_IS_KEPT = (
    "JSON keeps all your work. GraphML keeps the graph and its coordinates, and CSV only the edges."
)
_LONGEST_NAME = 80


@handles("name")
def _rename(visitor: Visitor, message: Message) -> None:
    visitor.change(visitor.instance.replace(name=message["value"].strip()[:_LONGEST_NAME]))


def render() -> None:
    visitor, instance = session.visitor(), session.current()
    files = {
        "json": ("Save everything (JSON)", partial(file.dumps, visitor.opened.whole)),
        "csv": ("Export CSV", partial(WRITERS["csv"], instance)),
        "graphml": ("Export GraphML", partial(WRITERS["graphml"], instance)),
    }
    buttons = (
        downloads.button(label, file_name(instance.name, extension), make)
        for extension, (label, make) in files.items()
    )
    name = tag("input", value=instance.name, maxlength=_LONGEST_NAME, send={"op": "name"})
    text.panel(
        "saving",
        text_field("Name", name),
        row_of(*buttons),
        say(_WHAT_IS_KEPT, "small"),
        _link(visitor),
    )


def _link(visitor: Visitor) -> Markup:
    found = address.of(visitor)
    if not found.holds_document:
        return note("This graph is too large for a link. Send the JSON file instead.")
    here = urlsplit(st.context.url or "")
    words = "This link opens the graph and your work on it, on this very screen."
    if not found.holds_screen:
        words = "This link opens the graph and your work on it. The picked cut is too large for it."
    if here.hostname in ("127.0.0.1", "localhost", "::1"):
        words += " It needs the app to be running on the computer that opens it."
    link = f"{here.scheme}://{here.netloc}{here.path}?{found.shown}"
    return say(f"{words} Nothing is stored on the server.") + copyable(link, "Copy the link")
