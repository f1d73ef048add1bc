"""Plotly charts. None holds a user's text, which Plotly would read as HTML."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

BLUE, ORANGE = "#2f8fcb", "#e07b1a"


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
