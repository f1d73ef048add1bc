"""The graph canvas, for every page."""

from dataclasses import replace
from typing import Any, Literal

import numpy as np

from fgc_core.figures.looks import Look
from fgc_core.figures.scene import scene
from fgc_core.model.instance import Instance
from fgc_core.ui import browser
from fgc_core.ui.state import session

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
    data: dict[str, Any] = {
        "scene": drawing.to_dict(),
        "camera": frame or visitor.opened.history.now.frame,
        "click": click,
        "heading": heading,
        "movable": not frame,
    }
    if role == "editor" and not drawing.omitted:
        data["editing"] = {
            "rearranged": bool((~np.isnan(instance.layout + instance.positions)).any())
        }
    elif role == "main":
        labels = visitor.place.labels if visitor.place.labels in _LABELS else ""
        data["options"] = {"labels": labels, "support": visitor.place.support}
    browser.mount("canvas", key, data)
