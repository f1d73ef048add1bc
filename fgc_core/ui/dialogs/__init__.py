"""Dialogs that stay open when a background job ends and the page is drawn again."""

from collections.abc import Callable
from typing import Literal

import streamlit as st

from fgc_core.ui import text
from fgc_core.ui.state import session


def close() -> None:
    session.visitor().dialog = ""


def _open(title: str) -> None:
    visitor = session.visitor()
    visitor.dialog, visitor.playing = title, False


def button(
    title: str,
    icon: str,
    body: Callable[[], None] | None,
    size: Literal["medium", "large"] = "medium",
) -> None:
    """A button that opens `body` in a dialog. Without a body it is greyed out."""

    def guarded() -> None:
        with text.failures_told():
            if body is not None:
                body()

    st.button(
        f"{title}…",
        icon=f":material/{icon}:",
        width="stretch",
        disabled=body is None,
        on_click=_open,
        args=(title,),
    )
    if session.visitor().dialog == title and body is not None:
        st.dialog(title, width=size, on_dismiss=close)(guarded)()
