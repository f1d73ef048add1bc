"""The dialog that shrinks the graph while a property holds."""

from functools import partial

import streamlit as st
from markupsafe import Markup

from fgc_core.document.document import Document
from fgc_core.model.choices import USUAL_RATIO
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted
from fgc_core.ui import dialogs, text
from fgc_core.ui.state import jobs, session
from fgc_core.ui.state.open_document import OpenDocument
from fgc_core.ui.state.visitor import Visitor
from fgc_core.workbench.properties import PROPERTIES
from fgc_core.workbench.shrinking import shrink


def button(usual: str = "fractional") -> Markup:
    """`usual` is the property that the dialog opens on."""
    return dialogs.button("Shrink", "compress", partial(_render, usual))


def _shrunk(
    visitor: Visitor, instance: Instance, name: str, ratio: float, control: Control
) -> OpenDocument:
    keep = partial(PROPERTIES[name].test, ratio=ratio, control=control)
    small = shrink(instance, keep, control=control)
    document = OpenDocument(Document(small.replace(name=f"{instance.name or 'Graph'}, shrunk")))
    with visitor.lock:
        visitor.documents[document.id] = document
    return document


def _render(usual: str) -> None:
    visitor, instance = session.visitor(), session.current()
    text.say(
        "Delete and contract edges for as long as a property holds. Your graph stays as it is."
    )
    name = st.radio(
        "Keep",
        list(PROPERTIES),
        list(PROPERTIES).index(usual),
        format_func=lambda key: PROPERTIES[key].title,
        key=f"shrink_keep_{usual}",
        persist_state="session",
    )
    ratio = (
        st.number_input(
            "Optimum / LP, at least",
            1.0,
            10.0,
            USUAL_RATIO,
            0.01,
            key="shrink_ratio",
            persist_state="session",
        )
        if name == "gap"
        else 1.0
    )
    key = instance.key, name, ratio
    job = jobs.find("shrink", key)
    if job is None:
        if st.button("Shrink it", type="primary"):
            work = jobs.controlled(partial(_shrunk, visitor, instance, name, ratio))
            jobs.start("shrink", key, work).done.wait(0.8)
            st.rerun()
    elif jobs.follow("shrink", job):
        if job.value is not None:
            _offer(visitor, job.value, job.stop.is_set())
        if job.stop.is_set():
            st.button("Start again", on_click=visitor.forget, args=("shrink",))


def _offer(visitor: Visitor, document: OpenDocument, stopped: bool) -> None:
    small = document.instance
    size = f"{counted(small.num_nodes, 'node')} and {counted(small.num_edges, 'edge')}"
    ending = (
        "It was stopped, so it may shrink further."
        if stopped
        else "No single step keeps the property."
    )
    text.note(f"Shrunk to {size}, and kept under Open a graph. {ending}", "good")
    if st.button("Open it", type="primary"):
        visitor.turn_to(document)
        dialogs.close()
        st.rerun()
