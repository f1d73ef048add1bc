"""The server's end of the page's script: its messages, its storage and its address bar."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from fgc_core.ui import browser
from fgc_core.ui.state import address, arrival, messages
from fgc_core.ui.state.open_document import new_id
from fgc_core.ui.state.routes import Shell
from fgc_core.ui.state.visitor import Visitor


def _mail() -> dict[str, Any]:
    return (st.session_state.get("start") or {}).get("mail") or {}


def _to_keep(visitor: Visitor) -> dict[str, Any]:
    """What the browser should store, with the messages that it is the outcome of."""
    confirmed = _mail().get("kept", {})
    return {
        "handled": dict(visitor.handled),
        "page": visitor.page,
        "document": visitor.opened.id,
        "shelve": arrival.to_shelve(visitor, confirmed),
        "lessons": visitor.lessons.to_save(confirmed),
    }


def connect(pages: Sequence[str]) -> Visitor | None:
    """Handle what the browser sent, and acknowledge it at once. None until it has said hello."""
    mail, session = _mail(), st.session_state.setdefault("session_id", new_id())
    if "visitor" not in st.session_state and mail.get("hello", {}).get("answers") == session:
        st.session_state.visitor = arrival.welcome(mail["hello"])
    visitor: Visitor | None = st.session_state.get("visitor")
    data: dict[str, Any] = {"ask": session}
    if visitor is not None:
        with visitor.lock:
            messages.receive(visitor, mail)
            data = _to_keep(visitor) | {"visitor": visitor.id}
    browser.tell("start", data, on_mail_change=lambda: None)
    if visitor is None:
        browser.load_scripts(pages)
    return visitor


def is_kept(visitor: Visitor) -> bool:
    """Whether the present graph will still be there once the tab is closed."""
    return bool(visitor.opened.token) and not _mail().get("refused")


def finish(visitor: Visitor) -> None:
    """End a run: write the address, and keep what the page itself changed."""
    with visitor.lock:
        visitor.wanted_files.clear()
        data = _to_keep(visitor) | vars(address.of(visitor))
        data |= {"presenting": visitor.choices[Shell].present, "files": dict(visitor.files)}
    browser.tell("end", data)
