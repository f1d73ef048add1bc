"""Controls that show a field of the visitor's place, and hold no state of their own."""

from collections.abc import Iterable, Mapping
from typing import Any

import streamlit as st
from markupsafe import Markup

from fgc_core.document.history import History
from fgc_core.model.wording import quoted
from fgc_core.panels.markup import button, go, note, number_box, tag
from fgc_core.ui import text
from fgc_core.ui.state import session
from fgc_core.ui.state.place import span


def chosen(field: str, options: Iterable[str]) -> str:
    """The field's value if it is one of these, and otherwise the first of them."""
    value, known = getattr(session.place(), field), list(options)
    return str(value) if value in known else known[0]


def tabs(field: str, titles: Mapping[str, str], **also: Any) -> Markup:
    """A row of tabs, one for each value of a field. Each sets the fields in `also` too."""
    value, current = getattr(session.place(), field), chosen(field, titles)
    buttons = (
        tag(
            "button",
            title,
            type="button",
            role="tab",
            aria_selected=str(key == current).lower(),
            send=go(**{field: key}, **also),
        )
        for key, title in titles.items()
    )
    row = tag("div", *buttons, css="fgc-tabs", role="tablist")
    if value and value != current:
        return row + note(
            f"There is no {field} {quoted(value)}. Use: {', '.join(titles)}.", "warning"
        )
    return row


def switch(field: str, titles: Mapping[str, str], **also: Any) -> str:
    """Show a row of tabs, and return the chosen value."""
    text.panel(f"tabs_{field}", tabs(field, titles, **also))
    return chosen(field, titles)


def _labelled(label: object, control: Markup) -> Markup:
    return tag("label", tag("span", label), control, css="fgc-control")


def _setter(field: str) -> dict[str, str]:
    return {"op": "go", "field": field}


def box(label: str, field: str, disabled: bool = False) -> Markup:
    value = getattr(session.place(), field)
    return number_box(label, value, span(field), _setter(field), disabled=disabled)


def undo_and_redo(history: History[Any]) -> list[Markup]:
    return [
        button(op.capitalize(), {"op": op}, aria_disabled=str(not steps).lower(), data_repeat=True)
        for op, steps in (("undo", history.past), ("redo", history.future))
    ]


def tick(label: str, field: str) -> Markup:
    value = getattr(session.place(), field)
    control = tag("input", type="checkbox", checked=value, send=_setter(field))
    return tag("label", control, " ", label)


def menu(label: str, field: str, titles: Mapping[str, str], current: str) -> Markup:
    items = (
        tag("option", title, value=key, selected=key == current) for key, title in titles.items()
    )
    return _labelled(label, tag("select", *items, send=_setter(field), aria_label=label))


def setting(name: str, label: str, least: int, most: int) -> Markup:
    """A box for p, q or the seed, which belong to the graph and can be undone."""
    value = getattr(session.current(), name)

    def stepper(sign: str, by: int, word: str) -> Markup:
        return tag(
            "button",
            sign,
            type="button",
            css="fgc-button",
            send={"op": "setting", "name": name, "by": by},
            aria_label=f"{word} {name}",
            data_repeat=True,
            aria_disabled=str(not least <= value + by <= most).lower(),
        )

    send = {"op": "setting", "name": name}
    entry = tag("input", value=value, inputmode="numeric", send=send, aria_label=label)
    parts = stepper("−", -1, "Lower"), entry, stepper("+", 1, "Raise")
    return tag("div", tag("span", label), *parts, css="fgc-setting")


def split() -> tuple[Any, Any]:
    """The graph on the left, and what explains it on the right."""
    with st.container(horizontal=True, key="split"):
        return st.container(key="picture"), st.container(key="aside")


def plot(figure: Any, name: str) -> None:
    """A Plotly chart, with one button, which saves it as a picture."""
    saving = {"format": "png", "filename": name, "scale": 3}
    config = {"modeBarButtons": [["toImage"]], "displaylogo": False, "toImageButtonOptions": saving}
    st.plotly_chart(figure, config=config, key=f"chart_{name}")
