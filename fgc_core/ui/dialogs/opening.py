"""The dialog that opens another graph."""

import streamlit as st

from fgc_core import samples
from fgc_core.model import choices, limits
from fgc_core.model.errors import InputError
from fgc_core.model.generators import generate
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted
from fgc_core.ui import dialogs, text
from fgc_core.ui.dialogs import uploading
from fgc_core.ui.state import session


def render() -> None:
    sources = {
        "Sample": _sample,
        "Real network": _network,
        "File": uploading.file,
        "Paste": uploading.pasted,
        "Generate": _generated,
        "Blank": _blank,
    }
    choice = st.segmented_control(
        "Source", list(sources), default="Sample", required=True, label_visibility="collapsed"
    )
    try:
        instance = sources[choice]()
    except InputError as error:
        text.note(str(error), "bad")
        return
    if instance is None:
        return
    size = f"{counted(instance.num_nodes, 'node')}, {counted(instance.num_edges, 'edge')}"
    text.note(f"{size} ({instance.safe.sum():,} safe). {instance.description}", "good")
    for notice in instance.notices:
        text.say(notice, "small")
    if st.button("Open", type="primary"):
        session.load(instance)
        dialogs.close()
        if not instance.num_nodes:
            st.switch_page(st.session_state.pages["edit"])
        st.rerun()


def _sample() -> Instance:
    name = st.selectbox(
        "Sample", samples.sample_names(), format_func=lambda n: samples.sample(n).name
    )
    return samples.sample(name)


def _network() -> Instance:
    names = samples.network_names()
    return samples.network(st.selectbox("Network", names, names.index("sndlib/germany50")))


def _generated() -> Instance:
    with st.container(horizontal=True):
        family = st.selectbox("Family", choices.FAMILIES, choices.FAMILIES.index("geometric"))
        nodes = st.number_input("Nodes", 2, limits.MAX_NODES, 12)
        share = st.number_input("Safe share", 0.0, 1.0, 0.3, 0.1)
        k = st.number_input("Neighbours", 1, 100, 4, disabled=family not in ("geometric", "random"))
        seed = st.number_input("Seed", 0, limits.MAX_SEED)
    return generate(family, nodes, seed, share, k)


def _blank() -> Instance:
    return Instance.from_edges([], name="My graph", description="Draw it on the editor's canvas.")
