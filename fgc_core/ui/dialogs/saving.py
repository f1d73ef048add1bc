"""The dialog that saves and shares the graph."""

import re
from collections.abc import Callable
from functools import partial
from urllib.parse import urlsplit

import streamlit as st

from fgc_core.formats import WRITERS
from fgc_core.ui import text
from fgc_core.ui.state import address, session

_LABELS = {"json": "Save everything (JSON)", "csv": "Export CSV", "graphml": "Export GraphML"}


def file_name(title: str, extension: str) -> str:
    stem = re.sub(r"[^\w-]+", "-", title).strip("-")[:60]
    return f"{stem or 'graph'}.{extension}"


def offer(label: str, name: str, make: Callable[[], str | bytes]) -> None:
    """A download, made when it is asked for. A CSV starts with the mark that tells Excel UTF-8."""

    def content() -> bytes:
        data = make()
        encoding = "utf-8-sig" if name.endswith(".csv") else "utf-8"
        return data if isinstance(data, bytes) else data.encode(encoding)

    st.download_button(label, content, name, on_click="ignore")


def _rename() -> None:
    session.visitor().change(session.current().replace(name=st.session_state.graph_name.strip()))


def render() -> None:
    document, instance = session.visitor().document, session.current()
    st.text_input("Name", instance.name, 80, "graph_name", on_change=_rename)
    with st.container(horizontal=True):
        for extension, label in _LABELS.items():
            offer(label, file_name(instance.name, extension), partial(WRITERS[extension], instance))
    if not address.fits_in_link(document):
        text.note("This graph is too large for a link. Send the JSON file instead.")
        return
    text.say("This link opens the graph on this very screen. Nothing is stored on the server.")
    here = urlsplit(st.context.url or "")
    page = re.search(r"/(edit|play|lab)/?$", here.path)
    query = address.of(session.visitor(), page[1] if page else "explore").shown
    st.code(f"{here.scheme}://{here.netloc}{here.path}?{query}", language=None)
