"""The app's scripts and styles. They are sent once; each run then mounts parts that call them."""

import json
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from fgc_core.figures import web

_SCRIPTS = (
    *("browser/outbox.js", "browser/shelf.js", "browser/address.js", "browser/markup.js"),
    *("browser/keys.js", "canvas/editor.js", "canvas/canvas.js", "edit/sheet.js"),
)
_STYLES = ("browser/app.css", "canvas/canvas.css", "edit/sheet.css")
# A part's function runs again whenever its data changes.
_PART = """export default (part) => {
  const run = () => globalThis.FGC?.loaded ? FGC.parts[part.data.part](part) : setTimeout(run, 5);
  run();
};"""


def _source(name: str) -> str:
    return (Path(__file__).parents[1] / name).read_text(encoding="utf-8")


@cache
def _components() -> tuple[Any, Any]:
    style = "\n".join([web.asset("view.css"), web.asset("panel.css"), *map(_source, _STYLES)])
    script = "\n".join(
        [
            "if (!globalThis.FGC?.loaded) {",
            web.drawing_script(),
            f"FGC.make(document.head, 'style', '', {json.dumps(style)}); FGC.parts = {{}};",
            *map(_source, _SCRIPTS),
            "FGC.loaded = true; }",
            "export default () => {};",
        ]
    )
    return (
        st.components.v2.component("fgc_scripts", js=script),
        st.components.v2.component("fgc_part", js=_PART, isolate_styles=False),
    )


def load_scripts() -> None:
    _components()[0](key="scripts")


def mount(part: str, key: str, data: dict[str, Any], **callbacks: Any) -> None:
    """Have FGC.parts[part] show this data. Its element lasts for as long as the key is mounted."""
    _components()[1](key=key, data={"part": part, **data}, **callbacks)
