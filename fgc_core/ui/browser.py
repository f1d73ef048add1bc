"""The app's scripts and styles. They are sent once; each run then mounts pieces of web/."""

import json
from collections.abc import Sequence
from functools import cache
from typing import Any

import streamlit as st

from fgc_core import web
from fgc_core.ui.state import session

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
    style = web.style("table.css", "app/app.css", "app/streamlit.css")
    start = f"new ({web.script('app/main.js')}.App)({json.dumps(style)}, {json.dumps(pages)})"
    return st.components.v2.component(
        "fgc_scripts", js=f"globalThis.fgcApp ??= {start};\nexport default () => {{}};"
    )


def load_scripts(pages: Sequence[str]) -> None:
    _scripts(tuple(pages))(key="scripts")


def tell(part: str, data: dict[str, Any], **callbacks: Any) -> None:
    """Data for the host itself, at the "start" or the "end" of a run."""
    _piece()(key=part, data={"part": part, **data}, **callbacks)


def mount(piece: str, key: str, data: dict[str, Any]) -> None:
    """Have a piece show this data. Its element lasts for as long as the key is mounted."""
    text = json.dumps(data, separators=(",", ":"))  # Streamlit would search a dict for data frames
    handled = dict(session.visitor().handled)
    _piece()(key=key, data={"part": piece, "text": text, "handled": handled})
