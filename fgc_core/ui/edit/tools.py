"""Changes to many edges at once: tagging by rule, and planning."""

from collections.abc import Callable
from typing import Any

import numpy as np
import streamlit as st

from fgc_core import planning
from fgc_core.model import editing
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, OPEN, Instance
from fgc_core.ui import text
from fgc_core.ui.state import session


def _action(label: str, change: Callable[[Instance], Instance]) -> None:
    if st.button(label):
        try:
            session.change(change(session.current()))
        except InputError as error:
            session.document().complaint = str(error)
        st.rerun()


def _row() -> Any:
    return st.container(horizontal=True, vertical_alignment="bottom")


def tagging() -> None:
    instance, everything = session.current(), slice(None)
    with _row():
        _action("All safe", lambda graph: editing.set_edges(graph, everything, safe=True))
        _action("All unsafe", lambda graph: editing.set_edges(graph, everything, safe=False))
    with _row():
        share = st.number_input("Share that is safe", 0.0, 1.0, 0.3, 0.1)
        seed = st.number_input("Seed", 0, key="tag_seed")
        _action("Tag at random", lambda graph: planning.tag_at_random(graph, share, seed))
    lengths = editing.lengths(instance, instance.tail, instance.head)
    with _row():
        label = f"Safe up to this length{' (km)' * instance.geographic}"
        longest = st.number_input(
            label, 0.0, value=float(np.median(lengths)) if len(lengths) else 0.0
        )
        _action("Tag by length", lambda graph: planning.tag_by_length(graph, longest))
    if instance.columns:
        column = st.selectbox("Column of the file", list(instance.columns))
        with _row():
            values = st.multiselect(
                "Values that mean safe", sorted(set(instance.columns[column]))[:500]
            )
            _action("Tag by column", lambda graph: planning.tag_by_column(graph, column, values))


def planner() -> None:
    def built(graph: Instance) -> Instance:
        return editing.set_edges(graph, graph.state == OPEN, state=BUILT)

    text.say("To plan an upgrade, mark what exists as built, then offer links to buy.", "small")
    _action("Mark the present edges as built", built)
    with _row():
        factor = st.number_input(
            "A safe twin of each unsafe link, at this times its cost", 0.0, value=3.0
        )
        _action("Add safe twins", lambda graph: planning.add_safe_twins(graph, factor))
    with _row():
        k = st.number_input("Candidate links to this many nearest nodes", 1, value=3)
        _action("Add candidates", lambda graph: planning.add_nearest_links(graph, k))
