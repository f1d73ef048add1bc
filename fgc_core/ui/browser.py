"""The app's scripts and styles. They are sent once; each run then mounts pieces of web/."""

import json
from collections.abc import Sequence
from functools import cache
from typing import Any

import streamlit as st

from fgc_core import web
from fgc_core.ui import controls, session
from fgc_core.workspace import messages
from fgc_core.workspace.parts import Part

# Streamlit calls this again whenever the data changes, and what it returns when the element goes.
_PIECE = """export default (component) => {
  const update = () => globalThis.fgcApp ? fgcApp.update(component) : setTimeout(update, 5);
  update();
  const { parentElement } = component;
  return () => setTimeout(() => parentElement.isConnected || fgcApp.unmount(parentElement));
};"""


@cache
def _piece() -> Any:
    return st.components.v2.component("fgc_piece", js=_PIECE, isolate_styles=False)


@cache
def _scripts(pages: Sequence[str]) -> Any:
    style = web.style("shell.css", "app/app.css", "app/streamlit.css")
    start = f"new ({web.script('app/main.js')}.App)({json.dumps(style)}, {json.dumps(pages)})"
    return st.components.v2.component(
        "fgc_scripts", js=f"globalThis.fgcApp ??= {start};\nexport default () => {{}};"
    )


def load_scripts(pages: Sequence[str]) -> None:
    _scripts(tuple(pages))(key="scripts")


def tell(part: str, data: dict[str, Any], **callbacks: Any) -> None:
    """Data for the host itself, at the "start" or the "end" of a run."""
    _piece()(key=part, data={"part": part, **data}, **callbacks)


def show(*parts: Part) -> None:
    """Mount these parts. Each one's element lasts for as long as its key is mounted."""
    for part in parts:
        if part.piece == "upload":
            _uploader(part)
            continue
        if part.piece == "plot":
            controls.plot(part.data, part.key)
            continue
        # As text, because Streamlit would search a dict for tables
        text = json.dumps(part.data, separators=(",", ":"))
        handled = dict(session.workspace().handled)
        _piece()(key=part.key, data={"part": part.piece, "text": text, "handled": handled})


def _uploader(part: Part) -> None:
    """A file comes by Streamlit's own upload: it may be too large for the page's connection."""

    def send() -> None:
        chosen, workspace = st.session_state[part.key], session.workspace()
        file = {"data": chosen and chosen.getvalue(), "name": chosen.name if chosen else ""}
        with workspace.lock:
            messages.handle(workspace, {"op": "upload", "slot": part.data["slot"], **file})

    st.file_uploader(part.data["label"], key=part.key, on_change=send)
