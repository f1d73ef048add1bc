"""The improved design, and on request the proof of an optimum."""

import streamlit as st

from fgc_core.figures import charts
from fgc_core.figures.numbers import number
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.ui import common, text
from fgc_core.ui.state import jobs, session
from fgc_core.ui.state.pool import Job

_STAGES = ("Improving the design", "Branch and cut")


def _closing(job: Job) -> None:
    if reports := [now for now in job.reports if now.cost is not None and now.stage in _STAGES]:
        common.plot(charts.closing(reports), key="closing")


def best_design(instance: Instance) -> Result | None:
    """The cheapest design known, or None until there is one. Draws the controls that find it."""
    best = jobs.solved(instance, "best", live=_closing)
    if best is None or best.cost is None:
        return None
    if best.status != "optimal":
        asked: list[bool] = session.scratch("prove", list)
        if not asked:
            st.button("Prove optimal", type="primary", on_click=asked.append, args=(True,))
        elif (exact := jobs.solved(instance, "exact", live=_closing)) is None:
            return best  # the progress line has the present bounds
        elif exact.cost is not None:
            best = exact if exact.cost <= best.cost else best
            _closing(session.document().jobs["exact"])
    assert best.cost is not None
    if best.status == "optimal":
        gap = number(best.cost / best.lp_bound, 5) if best.lp_bound else "1"
        text.figures({"Proved optimum": number(best.cost), "Integrality gap": gap})
    else:
        low = number(best.lower_bound or 0)
        text.say(f"The optimum lies between {low} and {number(best.cost)}.")
    return best
