"""The near-minimum cuts that the oracle checked."""

import numpy as np
import pandas as pd
import streamlit as st

from fgc_core.analysis.inequalities import cut_sums
from fgc_core.figures import charts, looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import number
from fgc_core.model.results import Result, Round
from fgc_core.model.wording import counted
from fgc_core.paper.separation import judge_by_capacity
from fgc_core.ui import common, text
from fgc_core.ui.common import Picture
from fgc_core.ui.explore import constraints, stepper
from fgc_core.ui.state import session


def render(result: Result, step: Round, place: int) -> Picture:
    instance, x = result.instance, constraints.x_code(result, step)
    demand = instance.p * (instance.p + instance.q)
    listed = f" The first {step.sides.size:,} are kept." * (step.sides.size < step.checked)
    listed += " The trace was cut to save memory." * result.trace_truncated
    ran = "The paper's oracle" if result.oracle == "paper" else "The fast oracle"
    told = f"{ran} checked {counted(step.checked, 'cut')} in round {step.number}.{listed}"
    if not step.sides.size:
        text.note(f"{told} None is light enough to be violated, so this x is optimal.", "good")
        return Picture(looks.lp_values(step.x), f"look = looks.lp_values({x})")
    side, capacity = step.sides.at(place).tolist(), step.capacities[place]
    figures = {"Side R": node_list(instance, side, 2), "Capacity": number(capacity, 4)}
    text.figures(figures | {"p(p+q)": f"{demand}", "2p(p+q)": f"{2 * demand}"})
    panel = common.switch(
        "Panel", ("List", "Capacities", "Karger's bound", "Inequality"), "cuts_panel"
    )
    if panel == "Inequality":
        return constraints.explain(result, step, side, None)
    if place >= len(step.violated):
        text.note("This cut meets every inequality.", "good")
    elif judge_by_capacity(instance, capacity) == "violated":
        text.note("Under p(p+q): violated even with J empty.", "bad")
    else:
        text.note("Enough capacity, yet a knapsack cover is violated.", "bad")
    if panel == "List":
        _listing(result, step)
    elif panel == "Capacities":
        common.plot(charts.capacities(step, demand))
    else:
        common.plot(charts.karger(step, instance.num_nodes))
    if result.oracle != "paper":
        told += " It skips cuts that cannot be violated, so this is not every near-minimum cut."
    elif judge_by_capacity(instance, step.capacities.min()) == "violated":
        told += " It stops at a minimum cut that is under p(p+q)."
    text.say(told, "small")
    return Picture(looks.cut(instance, step.x, side), f"look = looks.cut(instance, {x}, {side})")


def _listing(result: Result, step: Round) -> None:
    tables: dict[int, pd.DataFrame] = session.scratch("cut_tables", dict)
    if step.number not in tables:
        safe, unsafe = cut_sums(result.instance, step)
        places = np.arange(step.sides.size)
        tables.clear()
        tables[step.number] = pd.DataFrame(
            {
                "Cut": places + 1,
                "Capacity": step.capacities,
                "Nodes": np.diff(step.sides.first),
                "Safe x": safe,
                "Unsafe x": unsafe,
                "Verdict": np.where(places < len(step.violated), "violated", "holds"),
            }
        ).round(3)
    key, at = session.scoped(f"cut_list_{step.number}"), stepper.cursor()

    def pick() -> None:
        for row, _ in st.session_state[key].selection.cells:
            at.cut = row

    options = {"hide_index": True, "height": min(38 + 35 * step.sides.size, 320)}
    st.dataframe(
        tables[step.number], key=key, on_select=pick, selection_mode="single-cell", **options
    )  # type: ignore[call-overload]
