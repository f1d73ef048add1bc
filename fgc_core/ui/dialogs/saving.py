"""The dialog that saves and shares the graph."""

import re
from functools import partial
from urllib.parse import urlsplit

import streamlit as st

from fgc_core.formats import WRITERS, share
from fgc_core.formats.graphs import native
from fgc_core.ui import text
from fgc_core.ui.state import browser_storage, session

_LABELS = {"json": "Save everything (JSON)", "csv": "Export CSV", "graphml": "Export GraphML"}


def file_name(extension: str) -> str:
    stem = re.sub(r"[^\w-]+", "-", session.current().name).strip("-")[:60]
    return f"{stem or 'graph'}.{extension}"


def render() -> None:
    instance, token = session.current(), browser_storage.token()
    with st.container(horizontal=True):
        for extension, label in _LABELS.items():
            data = partial(WRITERS[extension], instance)
            st.download_button(label, data, file_name(extension), on_click="ignore")
    fits = 0 < len(token) <= share.LINK_CHARACTERS
    if fits and len(native.dumps(instance).encode()) <= share.LINK_BYTES:
        text.say("This link holds the whole graph. Nothing is stored on the server.")
        address = urlsplit(st.context.url or "")
        base = address.path.rstrip("/")
        if base.rpartition("/")[2] in st.session_state.pages:
            base = base.rpartition("/")[0]
        st.code(f"{address.scheme}://{address.netloc}{base}/?g={token}", language=None)
    else:
        text.note("This graph is too large for a link. Send the JSON file instead.")
