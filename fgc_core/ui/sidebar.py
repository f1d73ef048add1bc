"""The sidebar: where to go, which graph, and p and q."""

from collections.abc import Iterable
from typing import Any

import streamlit as st

from fgc_core.model import limits
from fgc_core.model.wording import counted
from fgc_core.ui import dialogs, text
from fgc_core.ui.dialogs import opening, saving
from fgc_core.ui.state import browser_storage, session


def render(pages: Iterable[Any]) -> None:
    instance = session.current()
    text.say("FGC Explorer", "lead")
    with st.container(key="navigation"):
        for page, icon in pages:
            st.page_link(page, icon=icon)
    dialogs.button("Open a graph", "folder_open", opening.render, "large")
    dialogs.button("Save and share", "share", saving.render)
    size = f"{counted(instance.num_nodes, 'node')}, {counted(instance.num_edges, 'edge')}"
    text.say(instance.name[:80] or "Untitled", "plain")
    text.say(f"{size} ({instance.safe.sum():,} safe)", "small")
    setting("p", "Connectivity p", 1, limits.MAX_P)
    setting("q", "Unsafe failures q", 0, limits.MAX_Q)
    failures = f" after any {counted(instance.q, 'unsafe edge')} fail{'s' * (instance.q == 1)}"
    text.say(f"Stay {instance.p}-edge-connected{failures if instance.q else ''}.", "small")
    document = session.document()
    with st.container(horizontal=True, key="history"):
        st.button(
            "Undo",
            on_click=document.undo,
            disabled=not document.past,
            shortcut="Mod+Z",
            width="stretch",
        )
        st.button(
            "Redo",
            on_click=document.redo,
            disabled=not document.future,
            shortcut="Mod+Shift+Z",
            width="stretch",
        )
    if not browser_storage.is_kept():
        text.note("This browser cannot keep the graph through a refresh. Save it.", "warning")
    if instance.notices:
        with st.expander(f"How it was read ({len(instance.notices)})"):
            for notice in instance.notices:
                text.say(notice, "small")


def setting(name: str, label: str, least: int, most: int) -> None:
    """A number box for one of the instance's own settings."""
    key = f"setting_{name}"

    def changed() -> None:
        session.change(session.current().replace(**{name: st.session_state[key]}))

    st.session_state[key] = getattr(session.current(), name)
    st.number_input(label, least, most, key=key, on_change=changed)
