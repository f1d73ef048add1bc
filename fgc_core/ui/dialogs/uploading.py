"""Reading an upload or pasted text, with a preview and pickers for what it leaves open."""

from collections.abc import Callable, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from fgc_core.formats import read_bytes
from fgc_core.formats.preview import preview
from fgc_core.formats.registry import FORMATS
from fgc_core.lessons.file import is_lesson
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.read_options import READ_OPTIONS, Options
from fgc_core.ui.dialogs.own_settings import settled
from fgc_core.ui.learn.drafting import open_lesson
from fgc_core.ui.state import session

_SYNTAX: dict[str, Sequence[Any]] = {
    "format": tuple(FORMATS),
    **{name: option.choices for name, option in READ_OPTIONS.items() if option.choices},
}


def _once(slot: str, key: object, work: Callable[[], Any]) -> Any:
    """The value or the InputError of work, which is not repeated while the key stays the same."""
    if st.session_state.get(slot, (None,))[0] != key:
        try:
            st.session_state[slot] = key, work()
        except InputError as error:
            st.session_state[slot] = key, InputError(str(error))
    return st.session_state[slot][1]


def _pickers(choices: dict[str, Sequence[Any]], upload: str) -> dict[str, Any]:
    with st.container(horizontal=True):
        return {
            name: st.selectbox(
                name.capitalize(),
                options,
                None,
                key=f"{name}_{upload}",
                placeholder="automatic",
                help=f"Set {READ_OPTIONS[name].help}.",
            )
            for name, options in choices.items()
        }


def _nodes_file(upload: str) -> bytes | None:
    if not st.toggle("Add a file of nodes", key=f"with_nodes_{upload}"):
        return None
    chosen = st.file_uploader("A table of names and coordinates", key=f"nodes_{upload}")
    return None if chosen is None else chosen.getvalue()


def _read(data: bytes, name: str, upload: str, content: int = 0, **known: Any) -> Instance:
    """Raises InputError. The pickers open by themselves if the file cannot be read without them."""
    plain = _once("upload_plain", (upload, content), lambda: read_bytes(data, name, **known))
    stuck = isinstance(plain, InputError)
    options: dict[str, Any] = {}
    nodes = _nodes_file(upload)
    if st.toggle("Choose how to read it", stuck, key=f"pickers_{upload}_{stuck}"):
        options = _pickers({k: v for k, v in _SYNTAX.items() if k not in known}, upload)
        options["sheet"] = st.session_state.get(f"sheet_{upload}")
        seen = _once(
            "upload_seen",
            (upload, content, *options.values()),
            lambda: preview(data, name, Options(**options)),
        )
        choices: dict[str, Sequence[Any]] = {"sheet": seen.sheets} if len(seen.sheets) > 1 else {}
        if seen.is_table:
            choices |= {"source": seen.columns, "target": seen.columns}
        choices |= dict.fromkeys(("cost", "safe"), (*seen.columns, "none"))
        options |= _pickers(choices, upload)
        if seen.rows:
            names = [f"{place}. {column}" for place, column in enumerate(seen.columns, 1)]
            st.dataframe(pd.DataFrame(seen.rows, columns=names), hide_index=True, row_height=26)
    options["nodes"] = nodes
    found = plain
    if any(value is not None for value in options.values()):
        found = _once(
            "upload_read",
            (upload, content, *options.items()),
            lambda: read_bytes(data, name, **options | known),
        )
    if isinstance(found, InputError):
        raise found
    return settled(found, data, session.current())


def file() -> Instance | None:
    upload = st.file_uploader("A spreadsheet, a graph tool's export or a benchmark file")
    if upload is not None and is_lesson(upload.getvalue()):
        open_lesson(session.visitor(), upload.getvalue())
        st.rerun()
    return None if upload is None else _read(upload.getvalue(), upload.name, upload.file_id)


def pasted() -> Instance | None:
    label, example = "Rows from a spreadsheet, or any file's text", "A B 3 safe\nB C 1 unsafe"
    typed = st.text_area(label, placeholder=example, key="pasted", persist_state="session")
    st.button("Preview")  # a click takes the focus from the box, which hands in its text
    if not typed.strip():
        return None
    return _read(typed.encode(errors="replace"), "Pasted", "paste", hash(typed), encoding="utf-8")
