"""Dialogs that stay open when a background job ends and the page is drawn again."""

from collections.abc import Callable
from typing import Literal

import streamlit as st
from markupsafe import Markup

from fgc_core.panels import markup
from fgc_core.ui import text
from fgc_core.ui.state import session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor


def close() -> None:
    session.visitor().dialog = ""


@handles("dialog")
def _open(visitor: Visitor, message: Message) -> None:
    visitor.dialog, visitor.playing = message["title"], False


def button(
    title: str,
    icon: str,
    body: Callable[[], None] | None,
    size: Literal["medium", "large"] = "medium",
) -> Markup:
    """The button for a dialog, which is drawn here while it is open. Without a body it is grey."""

    def guarded() -> None:
        with text.failures_told():
            if body is not None:
                body()

    if session.visitor().dialog == title and body is not None:
        st.dialog(title, width=size, on_dismiss=close)(guarded)()
    label = markup.join(text.icon(icon), f"{title}…")
    send = {"op": "dialog", "title": title}
    return markup.button(label, send, disabled=body is None)
