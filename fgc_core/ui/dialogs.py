"""Dialogs that stay open when a background job ends and the page is drawn again."""

from collections.abc import Callable
from typing import Literal

import streamlit as st


def close() -> None:
    st.session_state.dialog = None


def button(
    title: str, icon: str, body: Callable[[], None], width: Literal["medium", "large"] = "medium"
) -> None:
    """A button that opens `body` in a dialog."""
    if st.button(f"{title}…", icon=f":material/{icon}:", width="stretch"):
        st.session_state.dialog = title
    if st.session_state.get("dialog") == title:
        st.dialog(title, width=width, on_dismiss=close)(body)()
