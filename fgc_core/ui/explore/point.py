"""The visitor's own x: where it comes from, and how it is edited. The place holds it as text."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import streamlit as st

from fgc_core.figures._numbers import as_fraction
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, OPEN, STATES
from fgc_core.ui import dialogs, text
from fgc_core.ui.state import records, session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor
from fgc_core.workbench import points

Value = int | float | Fraction


def own_point(visitor: Visitor) -> list[Value]:
    """At first it holds the built edges alone. Raises InputError if an address gave a bad one."""
    instance, written = visitor.instance, visitor.place.x
    if not written:
        return (instance.state == BUILT).astype(int).tolist()
    cells = written.split(",")
    if len(cells) != instance.num_edges:
        raise InputError(
            f"Your x has {len(cells):,} values, and the graph {instance.num_edges:,} edges. "
            "Start from another."
        )
    return [
        int(cell) if cell in ("0", "1") else points.parse_value(cell, f"Edge {e + 1}")
        for e, cell in enumerate(cells)
    ]


def own_design(visitor: Visitor) -> list[int]:
    return [e for e, value in enumerate(own_point(visitor)) if value == 1]


def _keep(visitor: Visitor, x: Sequence[Value], **more: Any) -> None:
    visitor.point_before = visitor.place.x
    visitor.go(x=",".join(str(value).removesuffix(".0") for value in x), **more)


def _start_from(visitor: Visitor, x: Sequence[Value]) -> None:
    _keep(visitor, x, edge=0, side="")


@handles("start_point")
def _start(visitor: Visitor, message: Message) -> None:
    instance, source = visitor.instance, message["from"]
    if source == "before":
        before, visitor.point_before = visitor.point_before, visitor.place.x
        visitor.go(x=before, edge=0, side="")
    elif source == "column":
        visitor.go(view=message.get("view", visitor.place.view))
        _start_from(visitor, points.from_column(instance, message["name"]))
    elif source == "lp" and (x := visitor.shown.get("lp_x")) is not None:
        _start_from(visitor, [as_fraction(value) or value for value in x.tolist()])
    elif source == "design" and (best := records.best_known(instance)):
        chosen = set(best.chosen or ())
        _start_from(visitor, [int(e in chosen) for e in range(instance.num_edges)])
    elif source == "nothing":
        _start_from(visitor, [])
    visitor.complaint = ""


@handles("edit_point")
def _edit(visitor: Visitor, message: Message) -> None:
    """A click buys an edge of a design or gives it back. Any edge's value can then be typed."""
    e, x, instance = message.get("edge"), own_point(visitor), visitor.instance
    if e is None:
        return
    if instance.state[e] != OPEN:
        raise InputError(
            f"{instance.edge_name(e)} is {STATES[instance.state[e]]}, so its x is fixed."
        )
    visitor.complaint = ""
    if "value" in message:
        x[e] = points.parse_value(message["value"], instance.edge_name(e))
    elif set(x) <= {0, 1}:
        x[e] = 1 - x[e]
    else:
        return visitor.go(edge=e + 1)
    _keep(visitor, x, edge=e + 1)


def dialog() -> None:
    """x from a second file, or from a paste."""
    text.say(
        "One row an edge, with its ends and its x, matched by ends and tag. Or just one value an "
        "edge, in order."
    )
    upload = st.file_uploader("A file")
    typed = st.text_area("Or paste it", placeholder="source,target,safe,x\nA,B,true,1/3")
    if st.button("Check it", type="primary"):
        visitor = session.visitor()
        data, name = (
            (upload.getvalue(), upload.name) if upload else (typed.encode(errors="replace"), "")
        )
        _start_from(visitor, points.from_text(visitor.instance, data, name))
        dialogs.close()
        st.rerun()
