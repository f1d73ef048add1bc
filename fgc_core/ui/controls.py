"""Controls for a field of the present tab's moment. The server holds their values."""

from collections.abc import Mapping
from typing import Any

import streamlit as st
from markupsafe import Markup

from fgc_core.document.history import History
from fgc_core.panels.markup import button, number_box, tabs, tick_box
from fgc_core.ui import text
from fgc_core.ui.state import session


def choose(field: str, value: object = None) -> dict[str, Any]:
    """The message that sets a field. A control adds its own value."""
    return {"op": "choose", "field": field} | ({} if value is None else {"value": value})


def page_tabs(titles: Mapping[str, str]) -> str:
    """Show the page's row of tabs, and return the open one."""
    visitor = session.visitor()
    sends = {
        title: {"op": "page", "page": visitor.page, "tab": tab} for tab, title in titles.items()
    }
    text.panel("tabs", tabs(sends, titles[visitor.tab]))
    return visitor.tab


def box(label: str, field: str, disabled: bool = False) -> Markup:
    moment = session.visitor().moment
    return number_box(label, getattr(moment, field), choose(field), disabled=disabled)


def tick(label: str, field: str) -> Markup:
    return tick_box(label, getattr(session.visitor().moment, field), choose(field))


def undo_and_redo(history: History[Any]) -> list[Markup]:
    return [
        button(op.capitalize(), {"op": op}, aria_disabled=str(not steps).lower(), data_repeat=True)
        for op, steps in (("undo", history.past), ("redo", history.future))
    ]


def split() -> tuple[Any, Any]:
    """The graph on the left, and what explains it on the right."""
    with st.container(horizontal=True, key="split"):
        return st.container(key="picture"), st.container(key="aside")


def plot(figure: Any, name: str) -> None:
    """A Plotly chart, with one button, which saves it as a picture."""
    saving = {"format": "png", "filename": name, "scale": 3}
    config = {"modeBarButtons": [["toImage"]], "displaylogo": False, "toImageButtonOptions": saving}
    st.plotly_chart(figure, config=config, key=f"chart_{name}")
