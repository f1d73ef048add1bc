"""The dialog that takes an x from a second file, or from a paste."""

import streamlit as st

from fgc_core.screens import check
from fgc_core.ui import dialogs, text
from fgc_core.ui.state import session
from fgc_core.workbench import points


def render() -> None:
    text.say(
        "One row an edge, with its ends and its x; a solver's listing; or just one value an "
        "edge, in order."
    )
    upload = st.file_uploader("A file")
    typed = st.text_area("Or paste it", placeholder="source,target,safe,x\nA,B,true,1/3")
    if st.button("Check it", type="primary"):
        visitor = session.visitor()
        data, name = (
            (upload.getvalue(), upload.name)
            if upload
            else (typed.encode("utf-8-sig", "replace"), "")
        )
        visitor.apply(
            check.started_from(visitor.document, points.from_text(visitor.instance, data, name))
        )
        dialogs.close()
        st.rerun()
