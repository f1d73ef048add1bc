"""The lab's controls, each for a field of the present tab's moment, and its two columns."""

from typing import Any

import streamlit as st
from markupsafe import Markup

from fgc_core.panels.markup import number_box, tick_box
from fgc_core.ui import session


def choose(field: str, value: object = None) -> dict[str, Any]:
    """The message that sets a field. A control adds its own value."""
    return {"op": "choose", "field": field} | ({} if value is None else {"value": value})


def box(label: str, field: str, disabled: bool = False) -> Markup:
    moment = session.workspace().moment
    return number_box(label, getattr(moment, field), choose(field), disabled=disabled)


def tick(label: str, field: str) -> Markup:
    return tick_box(label, getattr(session.workspace().moment, field), choose(field))


def split() -> tuple[Any, Any]:
    """The graph on the left, and what explains it on the right."""
    with st.container(horizontal=True, key="split"):
        return st.container(key="picture"), st.container(key="aside")


def plot(figure: Any, name: str) -> None:
    """A Plotly chart, with buttons that undo a zoom and save it as a picture."""
    saving = {"format": "png", "filename": name, "scale": 3}
    buttons = [["resetScale2d", "toImage"]]
    config = {"modeBarButtons": buttons, "displaylogo": False, "toImageButtonOptions": saving}
    st.plotly_chart(figure, config=config, key=f"chart_{name}")
