"""The methods side by side."""

import pandas as pd
import streamlit as st

from fgc_core.analysis.compare import NAMES, compare, ratios, summary
from fgc_core.figures import lab
from fgc_core.formats import read_bytes
from fgc_core.model import choices
from fgc_core.model.errors import InputError
from fgc_core.model.generators import generate
from fgc_core.model.instance import Instance
from fgc_core.solver import prepared
from fgc_core.ui import common, text
from fgc_core.ui.lab.common import offer_rows, on_request
from fgc_core.ui.state import session


def _family(p: int, q: int) -> list[Instance]:
    with st.container(horizontal=True):
        family = st.selectbox("Family", choices.FAMILIES, choices.FAMILIES.index("geometric"))
        nodes, seeds = st.number_input("Nodes", 4, 200, 12), st.number_input("Seeds", 1, 100, 5)
    return [prepared(generate(family, nodes, seed), p, q, seed) for seed in range(seeds)]


def _files(p: int, q: int) -> list[Instance]:
    found = []
    for upload in st.file_uploader("The files of a folder", accept_multiple_files=True):
        try:
            found.append(prepared(read_bytes(upload.getvalue(), upload.name), p, q))
        except InputError as error:
            text.note(f"Skipped {upload.name}. {error}", "warning")
    return found


def render() -> None:
    current = session.current()
    sources = {"This graph": lambda *_: [prepared(current)], "A family": _family, "Files": _files}
    left, right = st.columns(2, gap="medium")
    with left:
        instances = sources[common.switch("On", list(sources), "compare_on")](current.p, current.q)
        limit = st.number_input("Seconds for each method", 1, 600, 20)
        key = tuple((instance.name, instance.problem_key) for instance in instances), limit
        rows = instances and on_request(
            "Compare", "compare", key, lambda r: compare(instances, limit, runner=r)
        )
    if not rows:
        return
    table = pd.DataFrame(rows)[["instance", "status", *NAMES]].rename(columns=NAMES)
    st.dataframe(table, hide_index=True, height=min(38 + 35 * len(rows), 280))
    offer_rows(rows, "compare.csv")
    if means := summary(rows):
        left.dataframe(pd.DataFrame(means).round(3), hide_index=True, row_height=26)
        with right:
            common.plot(lab.comparison(ratios(rows)))
    else:
        with right:
            text.note("No optimum was proved, so there is nothing to measure against.", "warning")
