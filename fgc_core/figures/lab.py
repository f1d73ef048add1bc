"""Charts for sweeps, comparisons and the gap search."""

from collections.abc import Mapping, Sequence
from html import escape

import plotly.graph_objects as go

from fgc_core.analysis.bounds import TITLES
from fgc_core.analysis.gap.hunt import Record
from fgc_core.figures.charts import BLUE, ORANGE, chart, line, series


def comparison(ratios: Mapping[str, Sequence[float]]) -> go.Figure:
    """One dot for each instance, on each bound and method."""
    traces = [
        series(
            "box",
            x=list(values) or [None],
            y=[escape(title, quote=False)] * max(len(values), 1),
            orientation="h",
            name=escape(title, quote=False),
            boxpoints="all",
            pointpos=0,
            marker={"color": BLUE if title in TITLES.values() else ORANGE},
        )
        for title, values in ratios.items()
    ]
    names = [trace["name"] for trace in traces]  # listed, so that one with no dot keeps its line
    axis = {"type": "category", "categoryarray": names, "range": [len(names) - 0.5, -0.5]}
    return chart(traces, "Over the proved optimum", "", max(330, 44 * len(names)), yaxis=axis)


def record(reports: Sequence[Record]) -> go.Figure:
    scored = [now for now in reports if now.ratio]
    points = [now.seconds for now in scored], [now.ratio for now in scored]
    steps = line(*points, "", shape="hv", mode="lines+markers")
    return chart([steps], "Seconds", "Optimum / LP", 240, xaxis={"rangemode": "tozero"})
