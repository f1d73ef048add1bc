"""The violated knapsack-cover inequalities, with their numbers put in."""

from collections.abc import Sequence

import streamlit as st

from fgc_core.analysis.inequalities import prefix_grid
from fgc_core.figures import algebra, charts, looks
from fgc_core.figures.numbers import number
from fgc_core.model.results import Inequality, Result, Round
from fgc_core.ui import common, text
from fgc_core.ui.common import Picture
from fgc_core.ui.state import session


def render(result: Result, step: Round, place: int) -> Picture:
    if not step.violated:
        text.figures({"LP bound": number(step.objective)})
        text.note("The oracle finds no violated inequality, so this x is the LP optimum.", "good")
        common.plot(charts.climb(result.trace or ()))
        return Picture(looks.lp_values(step.x), f"look = looks.lp_values({x_code(result, step)})")
    row = step.violated[place]
    text.figures(
        {
            "Side R": algebra.node_list(result.instance, row.side, 3),
            "Bound so far": number(step.objective),
        }
    )
    return explain(result, step, row.side, row)


def x_code(result: Result, step: Round) -> str:
    return f"result.trace[{(result.trace or ()).index(step)}].x"


def explain(result: Result, step: Round, side: Sequence[int], row: Inequality | None) -> Picture:
    """One cut's inequality: `row`, or else its tightest, until a click picks another."""
    instance, x = result.instance, step.x
    grid = prefix_grid(instance, x, side)
    row = row or min(grid.values(), key=lambda option: option.lhs / option.rhs)
    picked: dict[object, tuple[int, int]] = session.scratch("grid", dict)
    key, here = session.scoped("grid_chart"), (step.number, tuple(side))

    def pick() -> None:
        for point in st.session_state[key].selection.points:
            picked.clear()
            picked[here] = round(point["y"]), round(point["x"])

    if here in picked:
        row = grid.get(picked[here], row)
    reading = algebra.Reading.of(instance, x, row)
    common.show_inequality(reading)
    text.say("Slack of each J in Lemma 2.3; negative is violated. Click one.", "small")
    figure = charts.slack_grid(grid, (reading.a, reading.b))
    common.plot(figure, key=key, on_select=pick, selection_mode="points")
    code = f"look = looks.inequality(instance, {x_code(result, step)}, {row.side}, {row.J})"
    return Picture(looks.inequality(instance, x, row.side, row.J), code)
