"""Plotly charts. None holds a user's text, which Plotly would read as HTML."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from fgc_core.analysis.inequalities import near_minimum_counts
from fgc_core.analysis.rounding import Trials
from fgc_core.figures.numbers import fraction, in_full
from fgc_core.model.control import Progress
from fgc_core.model.results import Inequality, Round

BLUE, ORANGE, GREY = "#2f8fcb", "#e07b1a", "#888888"


def chart(traces: Sequence[Any], x: str, y: str, height: int = 280, **layout: Any) -> go.Figure:
    axis = {"automargin": True, "fixedrange": True, "tickfont": {"size": 14}}
    for name, title in (("xaxis", x), ("yaxis", y)):
        layout[name] = (
            axis | {"title": {"text": title, "font": {"size": 15}}} | layout.get(name, {})
        )
    usual = {
        "height": height,
        "margin": {"l": 5, "r": 10, "t": 25, "b": 5},
        "showlegend": False,
        "legend": {"orientation": "h", "y": 1, "yanchor": "bottom", "font": {"size": 14}},
        "template": {},  # a full template would cost more to validate and send than the chart
    }
    # Checking a figure takes Plotly longer than the rest of a page's run. The tests check each one.
    return go.Figure({"data": list(traces), "layout": usual | layout}, _validate=False)


def series(kind: str, **properties: Any) -> dict[str, Any]:
    return {"type": kind, **properties}


def line(x: Any, y: Any, name: str, colour: str = BLUE, dash: str = "solid", **more: Any) -> Any:
    style = {"color": colour, "dash": dash, "shape": more.pop("shape", "linear")}
    return series(
        "scatter", x=list(x), y=list(y), name=name, line=style, **{"mode": "lines"} | more
    )


def climb(trace: Sequence[Round], height: int = 260) -> go.Figure:
    """The LP's value over the rounds."""
    points = [step.number for step in trace], [step.objective for step in trace]
    ticks = {"dtick": math.ceil(trace[-1].number / 8)}
    return chart([line(*points, "", mode="lines+markers")], "Round", "Bound", height, xaxis=ticks)


def cell_grid(
    cells: Sequence[tuple[int, int]],
    captions: Sequence[str],
    chosen: tuple[int, int] | None,
    size: float,
    font: float,
    colours: Mapping[str, Any],
) -> Any:
    """A heat map of (row, column) cells. Each is a marker, since a true heat map takes no click."""
    outline = {"color": "#7b5bc7", "width": [4 * (cell == chosen) for cell in cells]}
    return series(
        "scatter",
        x=[cell[1] for cell in cells],
        y=[cell[0] for cell in cells],
        mode="markers+text",
        marker={"symbol": "square", "size": size, "line": outline, "opacity": 1, **colours},
        text=captions,
        textfont={"color": "#1b1f27", "size": max(8, font)},
        unselected={"marker": {"opacity": 1}, "textfont": {"color": "#1b1f27"}},
        hovertemplate="(%{y}, %{x}): %{text}<extra></extra>",
    )


def _around(
    grid: Mapping[tuple[int, int], Inequality], chosen: tuple[int, int]
) -> dict[tuple[int, int], Inequality]:
    rows, columns = 3, 7
    most_a, most_b = np.array(list(grid)).max(axis=0)
    first_a = max(min(chosen[0] - rows // 2, most_a - rows + 1), 0)
    first_b = max(min(chosen[1] - columns // 2, most_b - columns + 1), 0)
    return {
        (a, b): row
        for (a, b), row in grid.items()
        if 0 <= a - first_a < rows and 0 <= b - first_b < columns
    }


def slack_grid(grid: Mapping[tuple[int, int], Inequality], chosen: tuple[int, int]) -> go.Figure:
    """Lemma 2.3's (a, b) grid. Of a large one, it shows the part around the chosen cell."""
    grid = _around(grid, chosen)
    a, b = np.array(list(grid)).T
    slack = [round(row.lhs - row.rhs, 9) for row in grid.values()]
    shares = [value / row.rhs for value, row in zip(slack, grid.values(), strict=True)]
    size = min(48, 330 / (np.ptp(b) + 1), 120 / (np.ptp(a) + 1))
    scale = [[0, "#f08a3c"], [0.499, "#fbd9bf"], [0.5, "#eeeeee"], [1, "#6db8e8"]]
    colours = {"color": shares, "cmin": -1, "cmax": 1, "colorscale": scale}
    captions = [fraction(value, 2) for value in slack]
    cells = cell_grid(list(grid), captions, chosen, size, size / 3.1, colours)
    axes = {
        name: {"tickvals": sorted(set(at)), "range": [min(at) - 0.6, max(*at, least) + 0.6]}
        | {"showgrid": False, "zeroline": False}
        for name, at, least in (("xaxis", b.tolist(), 4), ("yaxis", a.tolist(), 0))
    }
    height = int(85 + (size + 6) * (np.ptp(a) + 1))
    return chart([cells], "b: unsafe edges in J", "a: safe", height, **axes)


def capacities(step: Round, demand: int) -> go.Figure:
    bins = {"start": -demand / 40, "size": demand / 20}
    bars = series("histogram", x=step.capacities.tolist(), xbins=bins, marker={"color": BLUE})
    marks = {"p(p+q)": demand, "2p(p+q)": 2 * demand}
    rule = {
        "type": "line",
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "line": {"color": ORANGE, "dash": "dash"},
    }
    label = {"yref": "paper", "y": 1, "yanchor": "bottom", "showarrow": False}
    return chart(
        [bars],
        "Capacity",
        "Cuts",
        xaxis={"range": [-0.1 * demand, 2.2 * demand]},
        shapes=[rule | {"x0": at, "x1": at} for at in marks.values()],
        annotations=[label | {"x": at, "text": name} for name, at in marks.items()],
    )


def karger(step: Round, n: int) -> go.Figure:
    ratios, counts = near_minimum_counts(step)
    top = max([2.0, *ratios])
    traces = [
        line(ratios, counts, "cuts listed", shape="hv", mode="lines+markers"),
        line(
            [1, top],
            [n**2, float(n) ** min(2 * top, 50)],
            "Karger's n<sup>2α</sup>",
            ORANGE,
            "dash",
        ),
    ]
    axis = {"type": "log", "dtick": 1}
    return chart(traces, "α", "Cuts within α of the least", showlegend=True, yaxis=axis)


def ladder(
    bounds: Mapping[str, float], designs: Mapping[str, float], height: int = 230
) -> go.Figure:
    """Lower bounds and designs' costs on one axis."""
    traces = [
        series(
            "scatter",
            x=list(values.values()),
            y=list(values),
            name=name,
            mode="markers+text",
            text=[f" {in_full(value)}" for value in values.values()],
            textposition="middle right",
            textfont={"size": 15},
            marker={"color": colour, "symbol": symbol, "size": 14},
            cliponaxis=False,
        )
        for values, name, colour, symbol in (
            (bounds, "lower bound", BLUE, "triangle-right"),
            (designs, "design", ORANGE, "circle"),
        )
    ]
    axis = {"autorange": "reversed", "dtick": 1}
    low, high = (pick([*bounds.values(), *designs.values()]) for pick in (min, max))
    room = (high - low) or high or 1  # the labels stand to the right of their marks
    span = {"range": [low - 0.05 * room, high + 0.3 * room]}
    return chart(traces, "Cost", "", height, showlegend=True, xaxis=span, yaxis=axis)


def closing(reports: Sequence[Progress]) -> go.Figure:
    """The best cost and the lower bound over time. Every report must have a cost."""
    seconds, costs = [now.seconds for now in reports], [now.cost or 0.0 for now in reports]
    traces = [
        line(seconds, costs, "best cost", ORANGE, shape="hv"),
        line(
            seconds, [now.lower_bound for now in reports], "lower bound", BLUE, "dash", shape="hv"
        ),
    ]
    low = reports[0].lower_bound  # the first designs are far dearer, and would flatten the rest
    room = max(costs[-1] - low, 1e-3 * costs[-1])
    axis = {"range": [low - 0.1 * room, low + 1.6 * room]}
    return chart(traces, "Seconds", "", 190, showlegend=True, yaxis=axis)


def _scale_axis(trials: Sequence[Trials]) -> dict[str, Any]:
    ticks = {"tickvals": [1, 2, 5, 10, 30, trials[-1].scale]}
    return ticks | {
        "type": "log",
        "range": [0, 0.3 + math.log10(trials[-1].scale)],
        "ticktext": ["1", "2", "5", "10", "30", "100 ln n"],
    }


def feasible_share(trials: Sequence[Trials]) -> go.Figure:
    x = [t.scale for t in trials]
    band = [t.high for t in trials] + [t.low for t in trials[::-1]]
    traces = [
        line(
            x + x[::-1],
            band,
            "95% band",
            "rgba(0,0,0,0)",
            fill="toself",
            fillcolor="rgba(47,143,203,0.25)",
        ),
        line(x, [t.share for t in trials], "share"),
        line(x, [1 / 3] * len(x), "Theorem 3.1's 1/3", ORANGE, "dash"),
    ]
    axes: dict[str, Any] = {"xaxis": _scale_axis(trials), "yaxis": {"range": [0, 1.05]}}
    return chart(traces, "Scale", "Feasible draws", 240, showlegend=True, **axes)


def draw_costs(trials: Sequence[Trials], bound: float) -> go.Figure:
    x = [t.scale for t in trials]
    traces = [
        line(x, [t.mean_cost / bound if bound else 1 for t in trials], "mean cost"),
        line(x, [2 * x[-1]] * len(x), "Theorem 3.1's 200 ln n", ORANGE, "dash"),
    ]
    axes: dict[str, Any] = {"xaxis": _scale_axis(trials), "yaxis": {"type": "log", "dtick": 1}}
    return chart(traces, "Scale", "Cost / LP bound", 240, showlegend=True, **axes)
