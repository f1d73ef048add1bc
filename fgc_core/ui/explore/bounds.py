"""Three LPs on one layout, and their bounds on one axis with the designs."""

import streamlit as st

from fgc_core.analysis.bounds import TITLES, Bound, relax
from fgc_core.figures import charts, looks
from fgc_core.figures.numbers import number
from fgc_core.model.results import Result
from fgc_core.ui import canvas, common, text
from fgc_core.ui.explore import proof
from fgc_core.ui.state import jobs

_ADDS = {
    "capacity": "capacities alone",
    "robust": "Chekuri and Jain",
    "knapsack": "knapsack covers",
}


def render(result: Result) -> common.Picture:
    assert result.x is not None and result.lp_bound is not None
    instance, values = result.instance, {}
    for name, column in zip(TITLES, st.columns(3), strict=True):
        with column:
            bound = Bound(result.lp_bound, result.x)
            if name != "knapsack":
                bound = jobs.computed(name, instance, lambda c, name=name: relax(instance, name, c))  # type: ignore[misc]
            if bound is not None:
                values[TITLES[name]] = bound.value
                text.figures({f"{TITLES[name]}: {_ADDS[name]}": number(bound.value)})
                canvas.draw(instance, looks.lp_values(bound.x), key=name, height=300)
    left, right = common.split()
    with right:
        designs, best = {}, proof.best_design(instance)
    if best is not None and best.cost is not None:
        designs["Optimum" if best.status == "optimal" else "Improved design"] = best.cost
    if result.rounding:
        designs["The paper's rounding"] = result.rounding.cost
    with left:
        common.plot(charts.ladder(values, designs), key="ladder")
    return common.Picture(looks.lp_values(result.x), "look = looks.lp_values(result.x)")
