"""Dialogs that stay open when a background job ends and the page is drawn again."""

from collections.abc import Callable
from typing import Literal

import streamlit as st


def close() -> None:
    st.session_state.dialog = None


def button(
    title: str,
    icon: str,
    body: Callable[[], None],
    size: Literal["medium", "large"] = "medium",
    wide: bool = True,
) -> None:
    """A button that opens `body` in a dialog."""
    if st.button(f"{title}…", icon=f":material/{icon}:", width="stretch" if wide else "content"):
        st.session_state.dialog = title
    if st.session_state.get("dialog") == title:
        st.dialog(title, width=size, on_dismiss=close)(body)()
