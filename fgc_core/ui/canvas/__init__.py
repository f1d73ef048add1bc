"""The graph canvas: one Streamlit component for every view."""

import json
from collections.abc import Callable
from functools import cache
from typing import Any

import streamlit as st

from fgc_core.figures import web
from fgc_core.figures.look import Look
from fgc_core.figures.scene import scene
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.ui.assets import source
from fgc_core.ui.state import session

HEIGHT = 555


@cache
def _components() -> tuple[Any, Any]:
    parts = (
        web.drawing_script(),
        source("canvas/editor.js"),
        source("canvas/page.js"),
        "export default () => {};",
    )
    script = "\n".join(parts)
    style = web.asset("view.css") + source("canvas/editor.css")
    return (
        st.components.v2.component("fgc_bundle", js=script),
        st.components.v2.component("fgc_canvas", js=source("canvas/canvas.js"), css=style),
    )


def load_library() -> None:
    """Mount the drawing code once, apart from any data, so that it is not sent with each change."""
    _components()[0](key="bundle")


def receive(key: str, handle: Callable[[session.Document, dict[str, Any]], None]) -> None:
    """Handle, once each and in order, what the visitor did on this canvas since the last run.

    `handle` must not call Streamlit.
    """
    mail, document = (st.session_state.get(key) or {}).get("mail") or {}, session.document()
    with document.lock:
        for message in mail.get("messages", ()):
            if message["number"] > document.handled.get(mail["sender"], 0):
                document.handled[mail["sender"]] = message["number"]
                try:
                    handle(document, message)
                except InputError as error:
                    document.complaint = str(error)


def acknowledge() -> None:
    """Tell the canvas what was received now, so that its next edits need not wait for a solve."""
    with st.container(key="receipt_box"):
        _components()[1](key="receipt", data={"handled": dict(session.document().handled)})


def draw(
    instance: Instance,
    look: Look | None = None,
    key: str = "canvas",
    height: int = HEIGHT,
    clickable: bool = False,
    editable: bool = False,
    frame: str | None = None,
) -> None:
    """Show a graph. With `clickable`, `receive` gets {"node": v} or {"edge": e} for each click."""
    document, drawing = session.document(), scene(instance, look, editable)
    editable &= not drawing.omitted
    data = {
        "key": key,
        "scene": json.dumps(drawing.to_dict(), separators=(",", ":")),
        "height": height,
        "frame": frame or document.now.frame,
        "clickable": clickable,
        "editable": editable,
        "handled": dict(document.handled),
    }
    with st.container(key=f"{key}_box"):
        _components()[1](key=key, data=data, on_mail_change=lambda: None)
