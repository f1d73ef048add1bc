"""Charts for comparisons and the gap search."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from statistics import mean

import plotly.graph_objects as go

from fgc_core.analysis.bounds import TITLES
from fgc_core.analysis.compare import ratios_by_size
from fgc_core.analysis.gap.hunt import Record
from fgc_core.analysis.journal import Row
from fgc_core.figures.plots import BLUE, ORANGE, Plot, as_text, plot, rule, scatter

_BOUNDS = "#8fc3e6", "#2f8fcb", "#7b5bc7"
_METHODS = "#e07b1a", "#d0453e", "#2ca06a", "#a0783c", "#888888", "#cc79a7"


def comparison(ratios: Mapping[str, Sequence[float]]) -> go.Figure:
    """A bar from 1 to each bound's and each method's mean ratio, with a dot for each instance.

    Args:
        ratios: What `analysis.compare.ratios` returned.

    Returns:
        A Plotly figure.
    """
    names, traces = [as_text(title) for title in ratios], []
    for name, (title, values) in zip(names, ratios.items(), strict=True):
        if values:
            traces += _bar_and_dots(name, values, BLUE if title in TITLES.values() else ORANGE)
    means = [f"  <b>{mean(values):.3f}</b>" if values else "" for values in ratios.values()]
    # The names are listed, so that a method with no dot keeps its line.
    lines = {"type": "category", "categoryarray": names, "range": [len(names) - 0.5, -0.5]}
    lines |= {"tickvals": names, "ticktext": list(map(str.__add__, names, means))}
    figure = plot(
        traces,
        "Over the proved optimum: under 1 for a bound, and over 1 for a design",
        "",
        max(330, 44 * len(names)),
        yaxis=lines,
        shapes=[rule("x", 1, "optimum")],
        showlegend=False,
        barmode="overlay",
    )
    return go.Figure(figure)


def _bar_and_dots(name: str, values: Sequence[float], colour: str) -> list[Plot]:
    bar = {"type": "bar", "orientation": "h", "base": 1, "x": [mean(values) - 1], "y": [name]}
    bar |= {"marker": {"color": colour}, "opacity": 0.35, "hoverinfo": "skip"}
    dots = scatter(values, [name] * len(values), name, colour, mode="markers")
    dots["marker"]["size"] = 11
    return [bar, dots | {"hovertemplate": "%{y}: %{x:.4f}<extra></extra>"}]


def ratio_by_size(rows: Sequence[Row]) -> go.Figure:
    """Each bound's and each method's ratio to the optimum, against the number of nodes.

    A point is the mean over the proved instances of that size, and its bar spans them all.

    Args:
        rows: What `compare` returned.

    Returns:
        A Plotly figure.
    """
    traces, bounds, methods = [], cycle(_BOUNDS), cycle(_METHODS)
    for title, by_size in ratios_by_size(rows).items():
        groups, is_bound = by_size.values(), title in TITLES.values()
        colour = next(bounds if is_bound else methods)
        spread = {
            "array": [max(group) - mean(group) for group in groups],
            "arrayminus": [mean(group) - min(group) for group in groups],
            "thickness": 1,
        }
        trace = scatter(list(by_size), list(map(mean, groups)), as_text(title), colour)
        trace["line"]["dash"] = "dot" if is_bound else "solid"
        counts = [f"{len(group)} proved" for group in groups]
        hover = "%{x} nodes: %{y:.4f} (%{text})"
        traces.append(trace | {"error_y": spread, "text": counts, "hovertemplate": hover})
    sizes = {"tickvals": sorted({row["nodes"] for row in rows})}
    ruled = [rule("y", 1, "")]
    return go.Figure(plot(traces, "Nodes", "Over the proved optimum", shapes=ruled, xaxis=sizes))


def record(reports: Sequence[Record]) -> go.Figure:
    scored = [now for now in reports if now.ratio]
    steps = scatter([now.seconds for now in scored], [now.ratio for now in scored], "", BLUE)
    steps["line"]["shape"] = "hv"
    return go.Figure(plot([steps], "Seconds", "Optimum / LP", 240, xaxis={"rangemode": "tozero"}))
