"""The visitor of the present Streamlit run."""

import streamlit as st

from fgc_core.model.instance import Instance
from fgc_core.ui.state.visitor import Visitor


def visitor() -> Visitor:
    found: Visitor = st.session_state.visitor
    return found


def current() -> Instance:
    return visitor().instance
