"""The graph as a table of edges."""

import numpy as np
import pandas as pd
import streamlit as st

from fgc_core.ui import session


def render(height: int) -> None:
    instance = session.current()
    names = np.array(instance.nodes, object)
    ends = {"source": names[instance.tail], "target": names[instance.head]}
    table = pd.DataFrame(ends | {"cost": instance.cost, "safe": instance.safe})
    key = f"edges_{instance.key[:12]}"

    def changed() -> None:
        safe = instance.safe.copy()
        for row, values in st.session_state[key]["edited_rows"].items():
            safe[row] = values["safe"]
        session.change(instance.replace(safe=safe))

    with st.container(horizontal=True):
        for label, tag in (("All safe", True), ("All unsafe", False)):
            tagged = instance.replace(safe=np.full(instance.num_edges, tag))
            st.button(label, on_click=session.change, args=(tagged,))
    st.data_editor(
        table, key=key, on_change=changed, height=height, disabled=("source", "target", "cost")
    )
