"""What robustness costs: a heat map over p and q."""

import streamlit as st

from fgc_core.analysis.sweep import sweep
from fgc_core.figures import lab, looks
from fgc_core.figures.look import Look
from fgc_core.figures.numbers import number
from fgc_core.solver import find_witness
from fgc_core.ui import canvas, common, text
from fgc_core.ui.lab.common import offer_rows, on_request
from fgc_core.ui.state import session

_SECONDS = 60  # for one cell


def render() -> None:
    instance, look = session.current().replace(p=1, q=0), Look()
    left, right = st.columns(2, gap="medium")
    with right:
        with st.container(horizontal=True, gap="medium"):
            spans = st.slider("p", 1, 6, (1, 3)), st.slider("q", 0, 8, (0, 3))
        ps, qs = (range(low, high + 1) for low, high in spans)
        key = instance.problem_key, spans
        rows = on_request(
            "Sweep", "sweep", key, lambda r: sweep(instance, ps, qs, "best", _SECONDS, runner=r)
        )
        if rows:
            chart = f"price_map_{hash(key)}"
            points = (st.session_state.get(chart) or {}).get("selection", {}).get("points", ())
            cell = next(((round(at["y"]), round(at["x"])) for at in points), (ps[0], qs[0]))
            common.plot(
                lab.price_map(rows, cell), key=chart, on_select="rerun", selection_mode="points"
            )
            row = next(row for row in rows if (row["p"], row["q"]) == cell)
            picked = instance.replace(p=cell[0], q=cell[1])
            if row["chosen"]:
                look = looks.design([int(e) for e in row["chosen"].split()])
                text.say(
                    f"Shown: the design for {cell}, at {number(row['cost'])}. Click another cell."
                )
            elif witness := find_witness(picked):
                look = looks.witness(witness)
                text.say(f"{cell} is infeasible at the shaded cut. {witness.shortfall}.")
            with st.container(horizontal=True):
                if st.button("Explore this cell"):
                    session.change(picked)
                    st.switch_page(st.session_state.pages["explore"])
                offer_rows(rows, "sweep.csv")
    with left:
        canvas.draw(instance, look, key="sweep")
