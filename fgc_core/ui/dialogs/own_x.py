"""The dialog that takes an x from a second file, or from a paste."""

from dataclasses import replace

import streamlit as st

from fgc_core.document.document import MOST_TOLERANCE
from fgc_core.formats.cells.numbers import read_setting
from fgc_core.formats.points import user_x
from fgc_core.screens import check
from fgc_core.ui import dialogs, text
from fgc_core.ui.state import session
from fgc_core.ui.state.visitor import Visitor

_ABOUT_X = "Your x: "


def take(visitor: Visitor, data: bytes, name: str, tolerance: float) -> None:
    """What the reader passed over is told in the sidebar, with how the graph was read."""
    told: list[str] = []
    x = user_x.from_text(visitor.instance, data, name, tolerance or None, told.append)
    effect = check.started_from(visitor.document, x)
    assert effect.document is not None
    instance = effect.document.instance
    notices = [each for each in instance.notices if not each.startswith(_ABOUT_X)]
    instance = instance.replace(notices=(*notices, *(_ABOUT_X + each for each in told)))
    document = replace(effect.document, instance=instance, tolerance=tolerance)
    visitor.apply(effect._replace(document=document))


def _render() -> None:
    text.say(
        "One row an edge, with its ends and its x; a solver's listing; or just one value an "
        "edge, in order."
    )
    upload = st.file_uploader("A file")
    example = "source,target,safe,x\nA,B,true,1/3"
    typed = st.text_area("Or paste it", placeholder=example, key="x", persist_state="session")
    allowed = st.text_input("Tolerance: how far each value may be off", placeholder="0.000001")
    if st.button("Check it", type="primary"):
        data = upload.getvalue() if upload else typed.encode("utf-8-sig", "replace")
        tolerance = read_setting("The tolerance", allowed, 0.0, 0, MOST_TOLERANCE)
        take(session.visitor(), data, upload.name if upload else "", tolerance)
        dialogs.close()
        st.rerun()


DIALOG = dialogs.Dialog(check.X_DIALOG, _render)
