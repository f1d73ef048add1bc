"""The paper's rounded design, and the improved one."""

import streamlit as st

from fgc_core.figures import looks
from fgc_core.figures.numbers import number
from fgc_core.formats.tables import delimited
from fgc_core.model import limits
from fgc_core.model.results import Result
from fgc_core.model.wording import counted
from fgc_core.ui import common, sidebar, text
from fgc_core.ui.common import Picture
from fgc_core.ui.explore import proof

_IMPROVED, _PAPER = "Improved design", "The paper's rounding"


def render(result: Result) -> Picture:
    instance, bound = result.instance, result.lp_bound or 0.0
    which = common.switch("Design", (_IMPROVED, _PAPER), "design_kind")
    top = st.container()
    shown = proof.best_design(instance) if which == _IMPROVED else result
    if shown is None or shown.chosen is None or shown.cost is None:
        return Picture()
    with top:
        _describe(shown, bound)
    if which == _PAPER:
        sidebar.setting("seed", "Seed", 0, limits.MAX_SEED)
    source = "result" if shown is result else f"fgc_core.solve(instance, method={shown.method!r})"
    return Picture(looks.design(shown.chosen), f"look = looks.design({source}.chosen)")


def _describe(shown: Result, bound: float) -> None:
    assert shown.cost is not None
    gap = f"{max(shown.cost / bound - 1, 0):.2%}" if bound else "–"
    text.figures({"Cost": number(shown.cost), "LP bound": number(bound), "Gap to the LP": gap})
    if shown.method == "paper" and shown.rounding:
        text.say(
            f"Section 3, unaltered: each edge was drawn with probability min(1, "
            f"{shown.rounding.scale:.0f} x), in {counted(shown.rounding.attempts, 'attempt')}. At "
            "that scale the draw nearly always buys every edge the LP uses."
        )
    else:
        text.say("Found by search from the paper's rounding, and never dearer than that.")
    text.note(f"Checked feasible, with {counted(len(shown.to_buy), 'edge')} to buy.", "good")
    st.download_button(
        "Download the edges to buy",
        lambda: delimited.dumps(shown.instance, shown.to_buy),
        "design.csv",
        "text/csv",
        icon=":material/download:",
        on_click="ignore",
    )
