"""The dialog that opens another graph. The present one stays on the shelf."""

from collections.abc import Callable
from functools import cache

import streamlit as st
from markupsafe import Markup

from fgc_core import samples
from fgc_core.document.document import Document
from fgc_core.model import choices, limits
from fgc_core.model.errors import InputError
from fgc_core.model.generators import generate
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted
from fgc_core.panels.markup import say, tag
from fgc_core.panels.upload import thumbnail
from fgc_core.ui import browser, text
from fgc_core.ui.dialogs import uploading
from fgc_core.ui.state import arrival, session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor

TITLE, _FIRST = "Open a graph", "Recent and samples"


def _open(visitor: Visitor, document: Document) -> None:
    visitor.open(document)
    visitor.dialog = ""
    if not document.instance.num_nodes:
        visitor.go("edit")
    elif visitor.page == "explore":
        visitor.go("explore", "problem")


@handles("open_sample")
def _open_sample(visitor: Visitor, message: Message) -> None:
    _open(visitor, Document(samples.sample(message["name"])))


def render() -> None:
    sources: dict[str, Callable[[], Instance | Document | None]] = {
        _FIRST: _recent_and_samples,
        "Real network": _network,
        "File": uploading.file,
        "Paste": uploading.pasted,
        "Generate": _generated,
        "Blank": _blank,
    }
    choice = st.segmented_control(
        "Source", list(sources), default=_FIRST, required=True, label_visibility="collapsed"
    )
    document, fault = None, ""
    try:
        found = sources[choice]()
        document = Document(found) if isinstance(found, Instance) else found
    except InputError as error:
        fault = str(error)
    with st.container(key="outcome"):
        with st.container():
            if fault:
                text.note(fault, "bad")
            elif document is not None:
                _describe(document.instance)
        # Always there, so that a click on it also hands in what was just typed or pasted.
        is_pressed = choice != _FIRST and st.button("Open", type="primary")
    if is_pressed and document is not None:
        _open(session.visitor(), document)
        st.rerun()


def _describe(instance: Instance) -> None:
    size = f"{counted(instance.num_nodes, 'node')}, {counted(instance.num_edges, 'edge')}"
    problem = f"p = {instance.p}, q = {instance.q}"
    text.note(f"{size} ({instance.safe.sum():,} safe); {problem}. {instance.description}", "good")
    if instance.notices:
        text.note(Markup("<br>").join(instance.notices))


def _at_present_settings(instance: Instance) -> Instance:
    return instance.replace(p=session.current().p, q=session.current().q)


def _recent_and_samples() -> None:
    visitor = session.visitor()
    unkept = [
        arrival.shelf_entry(held) for held in list(visitor.documents.values()) if not held.token
    ]
    browser.mount("recent", "recent", {"unkept": unkept, "present": visitor.opened.id})
    text.panel("samples", say("Samples", "lead"), _sample_cards())


@cache
def _sample_cards() -> Markup:
    def card(name: str) -> Markup:
        instance, send = samples.sample(name), {"op": "open_sample", "name": name}
        words = tag("b", instance.name), tag("small", instance.description)
        return tag("button", thumbnail(instance), *words, type="button", send=send)

    return tag("div", *map(card, samples.sample_names()), css="fgc-cards")


def _network() -> Instance:
    names = samples.network_names()
    shown = {f"{key.partition('/')[0]}/{samples.network_title(key)}": key for key in names}
    key = shown[st.selectbox("Network", shown, names.index("sndlib/germany50"))]
    label = "With made-up safe edges: a safe twin of each link, at three times its cost"
    return samples.network(key + samples.TWINS * st.checkbox(label, True))


def _generated() -> Instance:
    with st.container(horizontal=True):
        family = st.selectbox("Family", choices.FAMILIES, choices.FAMILIES.index("geometric"))
        nodes = st.number_input("Nodes", 2, limits.MAX_NODES, 12)
        share = st.number_input("Safe share", 0.0, 1.0, 0.3, 0.1)
        k = st.number_input("Neighbours", 1, 100, 6, disabled=family not in ("geometric", "random"))
        seed = st.number_input("Seed", 0, limits.MAX_SEED)
    return _at_present_settings(generate(family, nodes, seed, share, k))


def _blank() -> Instance:
    text.say("Draw it on the editor's canvas.")
    return Instance.from_edges([], name="My graph")
