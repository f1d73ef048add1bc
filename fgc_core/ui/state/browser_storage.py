"""Keeping the graph in the visitor's browser, and opening share links."""

from functools import cache
from typing import Any

import streamlit as st

from fgc_core.formats import share
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.ui import assets
from fgc_core.ui.state import session

KEPT_UP_TO = 60_000  # edges; browsers give a page about 5 MB


@cache
def _component() -> Any:
    return st.components.v2.component("fgc_storage", js=assets.source("state/browser_storage.js"))


def _origin() -> str:
    """Which file the server was started on. That file wins over a graph kept from elsewhere."""
    return session.start_graph.key[:12] if session.start_graph else "-"


def restore() -> bool:
    """Take back the graph that the browser kept. False until the browser has answered."""
    document = session.document()
    if not document.restored:
        kept = (st.session_state.get("storage") or {}).get("kept") or {}
        if kept.get("answers") != document.id:
            return False
        origin, frame, token = [*kept["text"].split(" ", 2), "", ""][:3]
        try:
            if token:
                version = session.Version(share.decode(token, limits.MAX_BYTES), frame)
                if _origin() in ("-", origin):
                    document.now = version
                else:
                    document.past.append(version)
        except InputError:
            document.complaint = "The graph kept in this browser is damaged, and was not opened."
        document.restored = True
    if "g" in st.query_params:
        try:
            session.load(share.decode(st.query_params["g"]))
        except InputError as error:
            document.complaint = f"{error} Your graph is unchanged."
        del st.query_params["g"]  # or a refresh would undo later edits
    return True


def token() -> str:
    """The current graph, encoded; empty if it is too large."""
    instance = session.current()
    if st.session_state.get("token", ("", ""))[0] != instance.key:
        small = instance.num_edges + instance.num_nodes <= KEPT_UP_TO
        st.session_state.token = instance.key, share.encode(instance) if small else ""
    return str(st.session_state.token[1])


def is_kept() -> bool:
    return bool(token()) and not (st.session_state.get("storage") or {}).get("refused")


def mount() -> None:
    document = session.document()
    data = {"ask": document.id}
    if document.restored:
        data = {"text": f"{_origin()} {document.now.frame} {token()}"}
    callbacks = dict.fromkeys(("on_kept_change", "on_refused_change"), lambda: None)
    _component()(key="storage", data=data, **callbacks)
