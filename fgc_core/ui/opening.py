"""The dialog that opens a sample, a real network or a file."""

import streamlit as st

from fgc_core import samples
from fgc_core.errors import InputError, counted
from fgc_core.formats import read_bytes
from fgc_core.instance import Instance
from fgc_core.ui import session, text


@st.dialog("Open a graph", width="large")
def dialog() -> None:
    sources = {"Sample": _sample, "Real network": _network, "File": _file}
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
        st.rerun()


def _sample() -> Instance:
    name = st.selectbox(
        "Sample", samples.sample_names(), format_func=lambda n: samples.sample(n).name
    )
    return samples.sample(name)


def _network() -> Instance:
    names = samples.network_names()
    return samples.network(st.selectbox("Network", names, names.index("sndlib/germany50")))


def _file() -> Instance | None:
    upload = st.file_uploader("CSV, JSON, GraphML or TSPLIB")
    return None if upload is None else read_bytes(upload.getvalue(), upload.name)
