"""Reading an upload or pasted text, under a preview in which the user settles what is left open."""

from dataclasses import replace

import streamlit as st

from fgc_core.document.document import Document
from fgc_core.document.file import with_work
from fgc_core.formats.upload import Upload
from fgc_core.lessons.file import is_lesson
from fgc_core.model.instance import Instance
from fgc_core.panels import upload as upload_panel
from fgc_core.ui import text
from fgc_core.ui.learn.drafting import open_lesson
from fgc_core.ui.state import session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor


def _uploads(visitor: Visitor) -> dict[str, Upload]:
    return visitor.memo("uploads", dict)


@handles("reading")
def _change(visitor: Visitor, message: Message) -> None:
    uploads = _uploads(visitor)
    uploads[message["slot"]] = upload_panel.changed(uploads[message["slot"]], message)


def previewed(slot: str, data: bytes, name: str, nodes: bytes | None = None) -> Instance | None:
    """Show the file. Returns its graph, or None while there is a question or a fault.

    The user's choices last for as long as the slot holds the same file.
    """
    uploads = _uploads(session.visitor())
    if slot not in uploads or (uploads[slot].data, uploads[slot].name) != (data, name):
        uploads[slot] = Upload(data, name)
    if uploads[slot].nodes != nodes:
        uploads[slot] = replace(uploads[slot], nodes=nodes)
    upload = uploads[slot]
    text.panel(f"upload_{slot}", upload_panel.panel(upload, {"op": "reading", "slot": slot}))
    return graph_of(upload, session.current())


def previewed_upload(slot: str) -> Upload:
    """The file that `previewed` last showed in this slot, with the user's choices."""
    return _uploads(session.visitor())[slot]


def graph_of(upload: Upload, present: Instance) -> Instance | None:
    """A file's own p and q stand. One that has none keeps the present ones."""
    graph = upload.preview.outcome
    if not isinstance(graph, Instance):
        return None
    graph = graph.replace(notices=upload_panel.notices(graph))
    return graph if upload.preview.has_settings else graph.replace(p=present.p, q=present.q)


def _read(slot: str, data: bytes, name: str, key: str) -> Document | None:
    preview, nodes = st.container(), None
    if st.toggle("Add a file of nodes", key=f"with_nodes_{key}"):
        chosen = st.file_uploader("A table of names and coordinates", key=f"nodes_{key}")
        nodes = None if chosen is None else chosen.getvalue()
    with preview:
        instance = previewed(slot, data, name, nodes)
    return None if instance is None else with_work(instance, data)


def file() -> Document | None:
    upload = st.file_uploader("A spreadsheet, a graph tool's export or a benchmark file")
    if upload is None:
        return None
    if is_lesson(upload.getvalue()):
        open_lesson(session.visitor(), upload.getvalue())
        st.rerun()
    return _read("file", upload.getvalue(), upload.name, upload.file_id)


def pasted() -> Document | None:
    label, example = "Rows from a spreadsheet, or any file's text", "A B 3 safe\nB C 1 unsafe"
    typed = st.text_area(label, placeholder=example, key="pasted", persist_state="session")
    st.button("Preview")  # a click takes the focus from the box, which hands in its text
    if not typed.strip():
        return None
    return _read("paste", typed.encode("utf-8-sig", "replace"), "Pasted", "paste")
