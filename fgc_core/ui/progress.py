"""The progress of background work, which is drawn again by itself until the work ends."""

from collections.abc import Callable

import streamlit as st

from fgc_core.jobs.pool import POOL
from fgc_core.screens.status import status
from fgc_core.ui import text
from fgc_core.ui.state import session

_SECONDS = 0.4


def render() -> None:
    """For the jobs that this run's page asked for, and did not get."""
    visitor = session.visitor()
    jobs = visitor.jobs

    def follow() -> None:
        jobs.keep_alive()
        if jobs.has_news and not visitor.dialog:  # a dialog keeps the screen that it opened on
            st.rerun()
        text.panel("status", status(jobs))

    if jobs.watched or jobs.needs_asking or jobs.is_held_back:
        with st.container(key="status"):
            seconds = _SECONDS * (3 if POOL.is_busy and jobs.watched.keys() == {"best"} else 1)
            st.fragment(follow, run_every=seconds if jobs.awaited else None)()


def live(draw: Callable[[], None]) -> None:
    """Something more about a running job, such as a chart."""
    st.fragment(draw, run_every=2 * _SECONDS)()
