"""Changes to many edges at once: tagging by rule, and planning. Each says what it did."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from fgc_core import planning
from fgc_core.document.document import Assumptions
from fgc_core.formats.headings import OFFER
from fgc_core.model import editing, limits
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted
from fgc_core.planning import link_lengths, link_offers
from fgc_core.ui import text
from fgc_core.ui.state import session
from fgc_core.workbench.weak_places import TWIN_CAVEAT

Change = Callable[[Instance], tuple[Instance, str]]


def _reports() -> dict[str, str]:
    """What the last action did, by the key of the graph that it made."""
    return session.visitor().memo("reports", dict)


def _action(label: str, change: Change) -> None:
    def act() -> None:
        visitor = session.visitor()
        try:
            changed, report = change(visitor.instance)
            document = visitor.document.with_instance(changed)
            if changed.columns.get(OFFER) != visitor.instance.columns.get(OFFER):
                document = replace(document, assumptions=Assumptions())  # they were a repair's
            visitor.edit(document)
            _reports().clear()
            _reports()[visitor.instance.key] = report
        except InputError as error:
            visitor.error = str(error)

    st.button(label, on_click=act)


def _report() -> None:
    if report := _reports().get(session.current().key):
        text.note(report)


def _tagged(graph: Instance) -> tuple[Instance, str]:
    safe = int(graph.safe.sum())
    return (
        graph,
        f"Tagged {counted(safe, 'edge')} as safe, and {graph.num_edges - safe:,} as unsafe.",
    )


def _row() -> Any:
    return st.container(horizontal=True, vertical_alignment="bottom")


def _number(label: str, key: str, *span: Any, **options: Any) -> Callable[[], Any]:
    """A box, and the way to read it: a button's click may come with a change that is newer."""
    st.number_input(label, *span, key=key, persist_state="session", **options)
    return lambda: st.session_state[key]


def tagging() -> None:
    instance, everything = session.current(), slice(None)
    text.say("Each rule replaces the present tags. Undo brings them back.", "small")
    with _row():
        _action("All safe", lambda graph: _tagged(editing.set_edges(graph, everything, safe=True)))
        _action(
            "All unsafe", lambda graph: _tagged(editing.set_edges(graph, everything, safe=False))
        )
    with _row():
        share = _number("Safe share", "tag_share", 0.0, 1.0, 0.3, 0.1)
        seed = _number("Seed", "tag_seed", 0, limits.MAX_SEED)
        _action(
            "Tag at random", lambda graph: _tagged(planning.tag_at_random(graph, share(), seed()))
        )
    _by_length(instance)
    if instance.columns:
        column = st.selectbox("Column of the file", list(instance.columns))
        with _row():
            choices = sorted(set(instance.columns[column]))[:500]
            st.multiselect("Values that mean safe", choices, key="tag_values")
            _action(
                "Tag by column",
                lambda graph: _tagged(
                    planning.tag_by_column(graph, column, st.session_state.tag_values)
                ),
            )
    _report()


def _by_length(instance: Instance) -> None:
    lengths = link_lengths.edge_lengths(instance)
    if np.isnan(lengths.values).all():
        text.say(
            f"Tagging by length needs coordinates or a column of lengths. {lengths.missing}",
            "small",
        )
        return
    with _row():
        usual, key = float(np.nanmedian(lengths.values)), f"longest_{session.visitor().opened.id}"
        longest = _number("Safe up to this length", key, 0.0, value=usual)
        _action("Tag by length", lambda graph: link_lengths.tag_known_lengths(graph, longest()))
    unit = f", in {lengths.unit}," if lengths.unit else ""
    text.say(f"Lengths{unit} come from {lengths.origin}. {lengths.missing}", "small")


def planner() -> None:
    text.say("To plan an upgrade, mark what exists as built, and offer links to buy.", "small")
    _action("Mark the present edges as built", link_offers.mark_built)
    with _row():
        factor = _number("Price, times the link's", "twin_factor", 0.0, value=3.0)
        _action("Add safe twins", lambda graph: link_offers.twins(graph, factor()))
    text.say(TWIN_CAVEAT, "small")
    with _row():
        k = _number("Nearest nodes", "nearest", 1, value=3)
        _action("Add candidates", lambda graph: link_offers.candidates(graph, k()))
    _report()
