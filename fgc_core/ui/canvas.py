"""The graph canvas: one Streamlit component for every view."""

import json
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from fgc_core.figures import web
from fgc_core.figures.scene import Look, scene
from fgc_core.instance import Instance
from fgc_core.ui import session

HEIGHT = 570


def source(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


@cache
def _components() -> tuple[Any, Any]:
    script = f"{web.drawing_script()}\nexport default () => {{}};"
    return (
        st.components.v2.component("fgc_bundle", js=script),
        st.components.v2.component("fgc_canvas", js=source("canvas.js"), css=web.asset("view.css")),
    )


def load_library() -> None:
    """Mount the drawing code once, apart from any data, so that it is not sent with each change."""
    _components()[0](key="bundle")


def receive(key: str, handle: Callable[[dict[str, Any]], None]) -> None:
    """Handle, once each and in order, what the visitor did on this canvas since the last run."""
    mail = (st.session_state.get(key) or {}).get("mail") or {}
    for message in mail.get("messages", ()):
        ack = st.session_state.get(f"{key}_ack", {})
        if ack.get("sender") != mail["sender"] or message["number"] > ack["number"]:
            # The record is changed in place: a write to session_state could end the run here.
            record = st.session_state.setdefault(f"{key}_ack", {})
            handle(message)
            record.update(sender=mail["sender"], number=message["number"])


def draw(
    instance: Instance,
    look: Look | None = None,
    key: str = "canvas",
    height: int = HEIGHT,
    clickable: bool = False,
    frame: str | None = None,
) -> None:
    """Show a graph. With `clickable`, `receive` gets {"node": v} or {"edge": e} for each click."""
    data = {
        "key": key,
        "scene": json.dumps(scene(instance, look).to_dict(), separators=(",", ":")),
        "height": height,
        "frame": frame or session.document().now.frame,
        "clickable": clickable,
        "ack": st.session_state.get(f"{key}_ack", {}),
    }
    with st.container(key=f"{key}_box"):
        _components()[1](key=key, data=data, on_mail_change=lambda: None)
