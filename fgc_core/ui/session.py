"""The workspace of the present Streamlit run."""

import streamlit as st

from fgc_core.workspace.host import Host
from fgc_core.workspace.workspace import Workspace

HOST = Host()  # `fgc app FILE` sets what it starts on


def workspace() -> Workspace:
    found: Workspace = st.session_state.workspace
    return found
