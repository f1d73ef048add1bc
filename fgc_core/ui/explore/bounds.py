"""Three LPs on one layout, and their bounds on one axis with the designs."""

from functools import partial

import streamlit as st

from fgc_core.analysis.bounds import TITLES, Bound, relax
from fgc_core.figures import charts, looks
from fgc_core.figures.numbers import in_full, number
from fgc_core.model.results import Result
from fgc_core.panels.markup import figures, note, row_of
from fgc_core.ui import canvas, controls, text
from fgc_core.ui.dialogs import shrinking
from fgc_core.ui.explore import proof
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import solving

_ADDS = {
    "capacity": "[capacities|capacity] alone",
    "robust": "Chekuri and Jain",
    "knapsack": "[knapsack covers|knapsack cover]",
}


def _pane(result: Result, name: str) -> tuple[Bound, Picture] | None:
    assert result.x is not None and result.lp_bound is not None
    instance, bound, code = result.instance, Bound(result.lp_bound, result.x), "result.x"
    if name != "knapsack":
        bound = solving.computed(name, instance, partial(relax, instance, name))
        code = f"relax(instance, {name!r}).x"
    if bound is None:
        return None
    look = looks.lp_values(bound.x)
    look.title = f"{TITLES[name]}, bound {in_full(bound.value)}"
    text.panel(name, figures({f"{TITLES[name]}: {_ADDS[name]}": in_full(bound.value)}))
    canvas.draw(instance, look, key=name, role="pane")
    code = f"from fgc_core.analysis.bounds import relax\nlook = looks.lp_values({code})"
    return bound, Picture(look, code)


def render(result: Result) -> Picture:
    values, panes, designs = {}, {}, {}
    for name, column in zip(TITLES, st.columns(3), strict=True):
        with column:
            if pane := _pane(result, name):
                values[TITLES[name]], panes[TITLES[name]] = pane[0].value, pane[1]
    left, right = st.columns((1.6, 1), gap="medium")
    with right:
        top, best = st.container(), proof.best_design(result.instance)
        text.panel("shrink", row_of(shrinking.button()))
    if best is not None and best.cost is not None:
        designs["Optimum" if best.status == "optimal" else "Best design"] = best.cost
        with top:
            text.panel("optimum", _optimum(best))
    if result.rounding:
        designs["The paper's rounding"] = result.rounding.cost
    with left:
        controls.plot(charts.ladder(values, designs, 190), "bounds")
    return Picture(panes[TITLES["knapsack"]].look, panes=panes)


def _optimum(best: Result) -> object:
    assert best.cost is not None
    if best.status != "optimal":
        return note(
            f"The optimum lies between {number(best.lower_bound or 0)} and {number(best.cost)}."
        )
    gap = number(best.cost / best.lp_bound, 5) if best.lp_bound else "1"
    return figures({"Proved optimum": number(best.cost), "[Integrality gap|integrality gap]": gap})
