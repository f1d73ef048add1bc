"""The server's end of the page's script: its messages, its storage and its address bar."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any
from urllib.parse import urlsplit

import streamlit as st

from fgc_core.ui import browser, session
from fgc_core.workspace import arrival, keeping, messages
from fgc_core.workspace.open_document import new_id
from fgc_core.workspace.workspace import Workspace


def _mail() -> dict[str, Any]:
    return (st.session_state.get("start") or {}).get("mail") or {}


def connect(routes: Sequence[str]) -> Workspace | None:
    """Handle what the browser sent, and acknowledge it at once. None until it has said hello."""
    mail, session_id = _mail(), st.session_state.setdefault("session_id", new_id())
    if "workspace" not in st.session_state and mail.get("hello", {}).get("answers") == session_id:
        host = replace(session.HOST, url=_base_url(routes))
        st.session_state.workspace = arrival.welcome(mail["hello"], host)
    workspace: Workspace | None = st.session_state.get("workspace")
    data: dict[str, Any] = {"ask": session_id}
    if workspace is not None:
        with workspace.lock:
            messages.receive(workspace, mail)
            data = keeping.after_messages(workspace, mail.get("kept", {}))
    browser.tell("start", data, on_mail_change=lambda: None)
    if workspace is None:
        browser.load_scripts(routes)
    return workspace


def _base_url(routes: Sequence[str]) -> str:
    """Where the browser reached the app, up to the page's name."""
    here = urlsplit(st.context.url or "")
    folder, _, last = here.path.rstrip("/").rpartition("/")
    path = folder if last in routes else here.path.rstrip("/")
    return f"{here.scheme}://{here.netloc}{path}/"


def is_kept(workspace: Workspace) -> bool:
    """Whether the present graph will still be there once the tab is closed."""
    return bool(workspace.opened.token) and not _mail().get("refused")


def finish(workspace: Workspace) -> None:
    """End a run: write the address, and keep what the page itself changed."""
    with workspace.lock:
        data = keeping.after_showing(workspace, _mail().get("kept", {}))
    browser.tell("end", data)
