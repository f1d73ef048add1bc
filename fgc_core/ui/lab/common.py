"""What the lab's tools share."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

import streamlit as st

from fgc_core.analysis.journal import Row
from fgc_core.analysis.runs import Runner
from fgc_core.formats.tables.delimited import csv_text
from fgc_core.ui.state import jobs


def on_request(
    label: str, slot: str, key: Hashable, work: Callable[[Runner], Any], **display: Any
) -> Any:
    """A button that starts work, and then its value. Changing what `key` holds withdraws both."""
    if not jobs.has(slot, (slot, key)):
        gate = st.empty()
        if not gate.button(label, type="primary"):
            return None
        gate.empty()
    run = jobs.controlled(lambda control: work(Runner(control=control)))
    return jobs.value_of(slot, (slot, key), run, **display)


def offer_rows(rows: Sequence[Row], name: str) -> None:
    table = [list(rows[0]), *(list(row.values()) for row in rows)]
    st.download_button("Download the rows", lambda: csv_text(table), name, on_click="ignore")
