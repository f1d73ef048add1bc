"""The dialog that opens another graph. The present one stays on the shelf."""

import streamlit as st
from markupsafe import Markup

from fgc_core import samples
from fgc_core.model import choices, limits
from fgc_core.model.errors import InputError
from fgc_core.model.generators import generate
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted
from fgc_core.ui import browser, dialogs, text
from fgc_core.ui.dialogs import uploading
from fgc_core.ui.state import session


def render() -> None:
    sources = {
        "Recent": _recent,
        "Sample": _sample,
        "Real network": _network,
        "File": uploading.file,
        "Paste": uploading.pasted,
        "Generate": _generated,
        "Blank": _blank,
    }
    choice = st.segmented_control(
        "Source", list(sources), default="Recent", required=True, label_visibility="collapsed"
    )
    instance, fault = None, ""
    try:
        instance = sources[choice]()
    except InputError as error:
        fault = str(error)
    with st.container(key="outcome"):
        with st.container():
            if fault:
                text.note(fault, "bad")
            elif instance is not None:
                _describe(instance)
        # Always there, so that a click on it also hands in what was just typed or pasted.
        is_pressed = choice != "Recent" and st.button("Open", type="primary")
    if is_pressed and instance is not None:
        visitor = session.visitor()
        visitor.open(instance)
        dialogs.close()
        if not instance.num_nodes:
            visitor.go("edit")
        st.rerun()


def _describe(instance: Instance) -> None:
    size = f"{counted(instance.num_nodes, 'node')}, {counted(instance.num_edges, 'edge')}"
    problem = f"p = {instance.p}, q = {instance.q}"
    text.note(f"{size} ({instance.safe.sum():,} safe); {problem}. {instance.description}", "good")
    if instance.notices:
        text.note(Markup("<br>").join(instance.notices))


def _at_present_settings(instance: Instance) -> Instance:
    return instance.replace(p=session.current().p, q=session.current().q)


def _recent() -> None:
    unkept = [
        {"document": key, "name": held.instance.name[:80]}
        | {"nodes": held.instance.num_nodes, "edges": held.instance.num_edges}
        for key, held in list(session.visitor().documents.items())
        if not held.token
    ]
    browser.mount("shelf", "shelf", {"unkept": unkept})


def _sample() -> Instance:
    names = samples.sample_names()
    return samples.sample(
        st.selectbox("Sample", names, format_func=lambda n: samples.sample(n).name)
    )


def _network() -> Instance:
    names = samples.network_names()
    shown = {f"{key.partition('/')[0]}/{samples.network_title(key)}": key for key in names}
    return samples.network(shown[st.selectbox("Network", shown, names.index("sndlib/germany50"))])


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
