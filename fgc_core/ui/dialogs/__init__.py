"""Dialogs: a box over the page, which stays as it is while the page is drawn again.

`st.dialog` takes its box away during every run, and with it the focus and what is being typed.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import streamlit as st
from markupsafe import Markup

from fgc_core.panels import markup
from fgc_core.ui import browser, text
from fgc_core.ui.state import session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor


class Dialog(NamedTuple):
    title: str
    body: Callable[[], None] | None  # None where it has nothing to work on
    icon: str = ""
    is_wide: bool = False

    def button(self) -> Markup:
        label = markup.join(text.icon(self.icon), f"{self.title}…")
        return markup.button(label, {"op": "dialog", "title": self.title}, disabled=not self.body)


def close() -> None:
    session.visitor().dialog = ""


@handles("dialog")
def _open(visitor: Visitor, message: Message) -> None:
    visitor.dialog = message["title"]


def render(offered: Iterable[Dialog]) -> None:
    """Draw the open dialog, if it is one of these."""
    dialog = next((each for each in offered if each.title == session.visitor().dialog), None)
    if dialog is None or (body := dialog.body) is None:
        close()
        return

    @st.fragment
    def guarded() -> None:
        with text.failures_told():
            body()

    with st.container(key="backdrop"), st.container(key="dialog"):
        browser.mount("dialog", "dialog_head", {"title": dialog.title, "is_wide": dialog.is_wide})
        guarded()
