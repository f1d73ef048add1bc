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
    visitor.dialog = message["title"]


Size = Literal["medium", "large"]


def show(title: str, body: Callable[[], None], size: Size = "medium") -> None:
    """Draw this dialog, if it is the open one."""

    def guarded() -> None:
        with text.failures_told():
            body()

    if session.visitor().dialog == title:
        st.dialog(title, width=size, on_dismiss=close)(guarded)()


def button(title: str, icon: str, body: Callable[[], None] | None, size: Size = "medium") -> Markup:
    """The button for a dialog, which is drawn here while it is open. Without a body it is grey."""
    if body is not None:
        show(title, body, size)
    label = markup.join(text.icon(icon), f"{title}…")
    return markup.button(label, {"op": "dialog", "title": title}, disabled=body is None)
