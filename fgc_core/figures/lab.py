"""Charts for sweeps, comparisons and the gap search."""

from collections.abc import Mapping, Sequence
from html import escape

import plotly.graph_objects as go

from fgc_core.analysis.bounds import TITLES
from fgc_core.analysis.gap.hunt import Record
from fgc_core.analysis.journal import Row
from fgc_core.figures.charts import BLUE, ORANGE, cell_grid, chart, line, series
from fgc_core.figures.numbers import number


def _caption(row: Row) -> str:
    if row["cost"] is None:
        return f"✕<br>{row['status']}"
    gap = "optimal" if row["status"] == "optimal" else f"gap {row['gap'] or 0:.1%}"
    return f"<b>{number(row['cost'], 6)}</b><br>≥ {number(row['lower_bound'], 6)}<br>{gap}"


def price_map(rows: Sequence[Row], chosen: tuple[int, int] | None) -> go.Figure:
    """Each (p, q) with its cost, its bound and the gap between them."""
    cells = [(row["p"], row["q"]) for row in rows]
    ps, qs = (sorted(set(values)) for values in zip(*cells, strict=True))
    size, top = min(84, 440 / len(qs), 440 / len(ps)), max(row["cost"] or 0 for row in rows) or 1
    colours = [
        "#d9d9d9" if row["cost"] is None else f"hsl(204, 72%, {94 - 34 * row['cost'] / top:.0f}%)"
        for row in rows
    ]
    trace = cell_grid(cells, list(map(_caption, rows)), chosen, size, size / 6, {"color": colours})
    axes = {
        name: {"tickvals": values, "range": [values[0] - 0.55, values[-1] + 0.55]}
        | {"showgrid": False, "zeroline": False}
        for name, values in (("xaxis", qs), ("yaxis", ps))
    }
    return chart(
        [trace], "Unsafe failures q", "Connectivity p", int(90 + (size + 8) * len(ps)), **axes
    )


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
