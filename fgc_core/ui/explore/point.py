"""Where the visitor's own x comes from, and how it is edited."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from fgc_core.document import own_x
from fgc_core.document.document import MOST_TOLERANCE
from fgc_core.figures.numbers import as_fraction
from fgc_core.model.errors import InputError
from fgc_core.model.instance import OPEN, STATES
from fgc_core.model.wording import typed_number
from fgc_core.ui import dialogs, text
from fgc_core.ui.state import records, session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor
from fgc_core.workbench import points


def _start_from(visitor: Visitor, x: Sequence[own_x.Value] | None) -> None:
    visitor.edit(own_x.started_from(visitor.document, x))
    visitor.go(edge=0, side="")


@handles("start_point")
def _start(visitor: Visitor, message: Message) -> None:
    instance, source = visitor.instance, message["from"]
    if source == "column":
        visitor.go(view=message.get("view", visitor.place.view))
        _start_from(visitor, points.from_column(instance, message["name"]))
    elif source == "lp" and (x := visitor.shown.get("lp_x")) is not None:
        _start_from(visitor, [as_fraction(value) or value for value in x.tolist()])
    elif source == "design" and (best := records.best_known(instance)):
        chosen = set(best.chosen or ())
        _start_from(visitor, [int(e in chosen) for e in range(instance.num_edges)])
    elif source == "nothing":
        _start_from(visitor, None)


@handles("edit_point")
def _edit(visitor: Visitor, message: Message) -> None:
    """A click buys an edge of a design or gives it back. Any edge's value can then be typed."""
    e, instance = message.get("edge"), visitor.instance
    if e is None:
        return
    if "value" in message:
        value = points.parse_value(message["value"].strip() or "0", instance.edge_name(e))
        visitor.change(own_x.with_value(instance, e, value))
    elif instance.state[e] != OPEN:
        state = STATES[instance.state[e]]
        raise InputError(f"{instance.edge_name(e)} is {state}, so its x is fixed.")
    elif set(x := own_x.values(instance)) <= {0, 1}:
        visitor.change(own_x.with_value(instance, e, 1 - x[e]))
    visitor.go(edge=e + 1)


@handles("tolerance")
def _tolerance(visitor: Visitor, message: Message) -> None:
    tolerance = typed_number("The tolerance", message["value"], 0.0, 0, MOST_TOLERANCE)
    visitor.edit(replace(visitor.document, tolerance=tolerance))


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
            (upload.getvalue(), upload.name)
            if upload
            else (typed.encode("utf-8-sig", "replace"), "")
        )
        _start_from(visitor, points.from_text(visitor.instance, data, name))
        dialogs.close()
        st.rerun()
