"""The sidebar: where to go, which graph, and p and q."""

from collections.abc import Iterable
from typing import Any

import streamlit as st

from fgc_core import limits
from fgc_core.errors import counted
from fgc_core.ui import opening, session, text


def render(pages: Iterable[Any]) -> None:
    instance = session.current()
    text.say("FGC Explorer", "lead")
    with st.container(key="navigation"):
        for page, icon in pages:
            st.page_link(page, icon=icon)
    if st.button("Open a graph…", icon=":material/folder_open:", width="stretch"):
        opening.dialog()
    size = f"{counted(instance.num_nodes, 'node')}, {counted(instance.num_edges, 'edge')}"
    text.say(instance.name[:80] or "Untitled", "plain")
    text.say(f"{size} ({instance.safe.sum():,} safe)", "small")
    setting("p", "Connectivity p", 1, limits.MAX_P)
    setting("q", "Unsafe failures q", 0, limits.MAX_Q)
    failures = f" after any {counted(instance.q, 'unsafe edge')} fail{'s' * (instance.q == 1)}"
    text.say(f"Stay {instance.p}-edge-connected{failures if instance.q else ''}.", "small")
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
