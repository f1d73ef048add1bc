"""The graph canvas, for every page."""

import json
from dataclasses import replace
from typing import Literal

import numpy as np

from fgc_core.figures.scene import Look, scene
from fgc_core.model import editing
from fgc_core.model.instance import Instance
from fgc_core.ui import browser
from fgc_core.ui.state import session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor

_LABELS = ("x", "cost", "none")


def as_chosen(look: Look) -> Look:
    """The look, with the labels and the edges that the visitor has chosen to see."""
    place = session.place()
    labels = place.labels if place.labels in _LABELS else ""
    return replace(
        look, label_with=labels or look.label_with, support_only=place.support or look.support_only
    )


def draw(
    instance: Instance,
    look: Look,
    key: str = "canvas",
    role: Literal["main", "pane", "editor"] = "main",
    click: str = "",
    frame: str = "",
    heading: str = "",
) -> None:
    """Show a graph. A click on a node or an edge sends the op `click`.

    A graph that is not the visitor's own needs a `frame`: the view refits when that changes.
    """
    visitor = session.visitor()
    drawing = scene(instance, look if role == "editor" else as_chosen(look), role == "editor")
    data = {
        "role": "main" if role == "editor" and drawing.omitted else role,
        "scene": json.dumps(drawing.to_dict(), separators=(",", ":")),
        "frame": frame or visitor.document.now.frame,
        "click": click,
        "heading": heading,
        "movable": not frame,
        "rearranged": bool((~np.isnan(instance.layout + instance.positions)).any()),
        "labels": visitor.place.labels if visitor.place.labels in _LABELS else "",
        "support": visitor.place.support,
        "handled": dict(visitor.handled),
    }
    browser.mount("canvas", key, data)


@handles("drag")
def _drag(visitor: Visitor, message: Message) -> None:
    instance, moves = visitor.instance, message["nodes"]
    nodes = [editing.node_index(instance, name) for name, *_ in moves]
    visitor.change(editing.draw_nodes_at(instance, nodes, [point for _, *point in moves]))
