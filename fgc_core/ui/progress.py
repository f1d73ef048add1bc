"""The progress of background work, which is drawn again by itself until the work ends."""

from collections.abc import Callable

import streamlit as st

from fgc_core.ui import session, text
from fgc_core.workspace import layout

_SECONDS = 0.4


def render() -> None:
    """For the jobs that this run's page asked for, and did not get."""
    workspace = session.workspace()
    jobs = workspace.jobs

    def follow() -> None:
        jobs.keep_alive()
        if jobs.has_news and not workspace.dialog:  # a dialog keeps the screen that it opened on
            st.rerun()
        text.panel("status", layout.progress(workspace))

    if jobs.watched or jobs.needs_asking or jobs.is_held_back:
        with st.container(key="status"):
            seconds = _SECONDS * (
                3 if jobs.scheduler.is_busy and jobs.watched.keys() == {"best"} else 1
            )
            st.fragment(follow, run_every=seconds if jobs.awaited else None)()


def live(draw: Callable[[], None]) -> None:
    """Something more about a running job, such as a chart."""
    st.fragment(draw, run_every=2 * _SECONDS)()
