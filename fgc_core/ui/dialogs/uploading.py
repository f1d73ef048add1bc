"""Reading an upload or pasted text, with a preview and pickers for what it leaves open."""

from collections.abc import Callable, Iterable
from typing import Any

import pandas as pd
import streamlit as st

from fgc_core.document.document import Document
from fgc_core.document.file import with_work
from fgc_core.formats.options import READ_OPTIONS, Options, label
from fgc_core.formats.preview import Preview, preview
from fgc_core.formats.questions import as_label, worded
from fgc_core.formats.reading import read_bytes
from fgc_core.lessons.file import is_lesson
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.ui.dialogs.own_settings import settled
from fgc_core.ui.learn.drafting import open_lesson
from fgc_core.ui.state import session

_ANSWERS = {True: "yes", False: "no"}


def _once(slot: str, key: object, work: Callable[[], Any]) -> Any:
    """The value or the InputError of work, which is not repeated while the key stays the same."""
    if st.session_state.get(slot, (None,))[0] != key:
        try:
            st.session_state[slot] = key, work()
        except InputError as error:
            st.session_state[slot] = key, InputError(str(error))
    return st.session_state[slot][1]


def _pickers(names: Iterable[str], seen: Preview, key: str) -> None:
    with st.container(horizontal=True):
        for name in filter(seen.choices, names):
            st.selectbox(
                label(name),
                seen.choices(name),
                None,
                lambda choice: _ANSWERS.get(choice, choice),
                key=f"{name}_{key}",
                placeholder="automatic",
                help=f"Set {READ_OPTIONS[name].help}.",
            )


def read_with_pickers(
    data: bytes, name: str, key: str, nodes: bytes | None = None, **known: Any
) -> Instance:
    """Read the data, and show the picker of each option that a refusal or a notice names.

    Raises InputError, worded for the screen. The answers last as long as `key` stays the same.
    `known` are options that the caller has settled, and get no picker.
    """
    picked = {option: st.session_state.get(f"{option}_{key}") for option in READ_OPTIONS}
    options = picked | known
    state = key, hash(data), hash(nodes), *options.values()
    found = _once("upload_read", state, lambda: read_bytes(data, name, nodes=nodes, **options))
    told = [found] if isinstance(found, InputError) else found.notices
    answers = [answer for each in told for answer in getattr(each, "answers", ())]
    named = {option for answer in answers for option in (answer.option, answer.together_with)}
    free = [option for option in READ_OPTIONS if option not in known]
    asked = [option for option in free if option in named or picked[option] is not None]
    shown = free if st.toggle("Choose how to read it", key=f"pickers_{key}") else asked
    if shown:
        seen = _once("upload_seen", state, lambda: preview(data, name, Options(**options), nodes))
        if stale := [o for o in asked if picked[o] not in (None, *seen.choices(o))]:
            for option in stale:  # such as a column of the sheet that was chosen before
                del st.session_state[f"{option}_{key}"]
            st.rerun()
        _pickers(shown, seen, key)
        if seen.rows:
            names = [f"{place}. {column}" for place, column in enumerate(seen.columns, 1)]
            st.dataframe(pd.DataFrame(seen.rows, columns=names), hide_index=True, row_height=26)
    if isinstance(found, InputError):
        raise InputError(worded(found, as_label))
    return found.replace(notices=tuple(worded(each, as_label) for each in found.notices))


def _read(data: bytes, name: str, key: str) -> Document:
    nodes = None
    if st.toggle("Add a file of nodes", key=f"with_nodes_{key}"):
        chosen = st.file_uploader("A table of names and coordinates", key=f"nodes_{key}")
        nodes = None if chosen is None else chosen.getvalue()
    instance = settled(read_with_pickers(data, name, key, nodes), data, session.current())
    return with_work(instance, data)


def file() -> Document | None:
    upload = st.file_uploader("A spreadsheet, a graph tool's export or a benchmark file")
    if upload is not None and is_lesson(upload.getvalue()):
        open_lesson(session.visitor(), upload.getvalue())
        st.rerun()
    return None if upload is None else _read(upload.getvalue(), upload.name, upload.file_id)


def pasted() -> Document | None:
    label, example = "Rows from a spreadsheet, or any file's text", "A B 3 safe\nB C 1 unsafe"
    typed = st.text_area(label, placeholder=example, key="pasted", persist_state="session")
    st.button("Preview")  # a click takes the focus from the box, which hands in its text
    if not typed.strip():
        return None
    return _read(typed.encode("utf-8-sig", "replace"), "Pasted", "paste")
