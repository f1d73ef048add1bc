"""The server's end of the page's script: its messages, its storage and its address bar."""

from typing import Any

import streamlit as st

from fgc_core.ui import browser
from fgc_core.ui.state import address, arrival, messages
from fgc_core.ui.state.document import new_id
from fgc_core.ui.state.visitor import Visitor


def _mail() -> dict[str, Any]:
    return (st.session_state.get("bridge") or {}).get("mail") or {}


def connect() -> Visitor | None:
    """Handle what the browser sent, and acknowledge it at once. None until it has said hello."""
    mail, session = _mail(), st.session_state.setdefault("session_id", new_id())
    if "visitor" not in st.session_state and mail.get("hello", {}).get("answers") == session:
        st.session_state.visitor = arrival.welcome(mail["hello"])
    visitor: Visitor | None = st.session_state.get("visitor")
    data: dict[str, Any] = {"ask": session}
    if visitor is not None:
        with visitor.lock:
            messages.receive(visitor, mail)
            data = {
                "visitor": visitor.id,
                "handled": dict(visitor.handled),
                "shelve": arrival.to_shelve(visitor, mail.get("kept", {})),
            }
    browser.mount("bridge", "bridge", data, on_mail_change=lambda: None)
    if visitor is None:
        browser.load_scripts()
    return visitor


def is_kept(visitor: Visitor) -> bool:
    """Whether the present graph will still be there once the tab is closed."""
    return bool(visitor.document.token) and not _mail().get("refused")


def finish(visitor: Visitor, page: str) -> None:
    """End a run: write the address, and keep what the page itself changed."""
    with visitor.lock:
        data = vars(address.of(visitor, page)) | {
            "page": page,
            "presenting": visitor.place.present,
            "lessons": visitor.lessons.to_save(_mail().get("kept", {})),
            "document": visitor.document.id,
            "handled": dict(visitor.handled),
            "shelve": arrival.to_shelve(visitor, _mail().get("kept", {})),
        }
    browser.mount("address", "address", data)
