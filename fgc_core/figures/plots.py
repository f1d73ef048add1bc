"""Charts as the data that Plotly draws. Making one needs no Plotly, so any screen can."""

from collections.abc import Sequence
from html import escape
from typing import Any

from fgc_core.analysis.cut_survey import Survey, SurveyedCut
from fgc_core.analysis.rounding import FailureRate
from fgc_core.figures.algebra import node_list
from fgc_core.model.instance import Instance
from fgc_core.paper.cuts import demand

Plot = dict[str, Any]
BLUE, ORANGE, RED, GREY = "#2f8fcb", "#e07b1a", "#d0453e", "#888"
_HEIGHT = 480


def plot(traces: Sequence[Any], x: str, y: str, height: int = _HEIGHT, **layout: Any) -> Plot:
    axis = {"automargin": True, "tickfont": {"size": 14}, "gridcolor": "rgba(136,136,136,.25)"}
    for name, title in (("xaxis", x), ("yaxis", y)):
        named = {"title": {"text": title, "font": {"size": 15}}, "zeroline": False}
        layout[name] = axis | named | layout.get(name, {})
    usual = {
        "height": height,
        "margin": {"l": 5, "r": 15, "t": 35, "b": 5},
        "showlegend": len(traces) > 1,
        "legend": {"orientation": "h", "y": 1.06, "yanchor": "bottom", "font": {"size": 14}},
        "template": {},  # a full template would cost more to send than the chart
    }
    return {"data": list(traces), "layout": usual | layout}


def as_text(words: str) -> str:
    """Plotly reads every text as HTML, so a user's names go through this."""
    return escape(words, quote=False)


def scatter(x: Sequence[Any], y: Sequence[Any], name: str, colour: str, **more: Any) -> Plot:
    usual = {"mode": "lines+markers", "marker": {"color": colour}, "line": {"color": colour}}
    return {"type": "scatter", "x": list(x), "y": list(y), "name": name} | usual | more


def rule(axis: str, at: float, words: str) -> Plot:
    """A dashed line across the chart, where the axis `x` or `y` has this value."""
    other = "y" if axis == "x" else "x"
    ends = {f"{axis}0": at, f"{axis}1": at, f"{other}0": 0, f"{other}1": 1, f"{other}ref": "paper"}
    label = {"text": words, "textposition": "end", "textangle": 0, "font": {"color": GREY}}
    label |= {"xanchor": "center" if axis == "x" else "right", "yanchor": "bottom"}
    return {"type": "line", "line": {"color": GREY, "dash": "dash"}, "label": label} | ends


def bound_by_round(bounds: Sequence[float]) -> Plot:
    hover = "Round %{x}: %{y:.7~g}<extra></extra>"
    trace = scatter(range(1, len(bounds) + 1), bounds, "LP", BLUE, hovertemplate=hover)
    whole_rounds = {"dtick": 1} if len(bounds) <= 20 else {}
    return plot([trace], "Round", "The LP's lower bound", xaxis=whole_rounds)


def cuts(instance: Instance, survey: Survey) -> Plot:
    def dots(name: str, colour: str, group: list[SurveyedCut]) -> Plot:
        return scatter(
            [cut.capacity for cut in group],
            [cut.slack for cut in group],
            f"{name} ({len(group):,})",
            colour,
            mode="markers",
            text=[as_text(node_list(instance, cut.side, 8)) for cut in group],
            hovertemplate="%{text}<br>capacity %{x:.4~g}, slack %{y:.4~g}<extra></extra>",
        )

    needed = demand(instance)
    traces = [
        dots("Cuts that hold", BLUE, [cut for cut in survey.cuts if not cut.violated]),
        dots("Violated cuts", RED, [cut for cut in survey.cuts if cut.violated]),
    ]
    rules = [rule("x", needed, "p(p+q)"), rule("x", 2 * needed, "2p(p+q)"), rule("y", 0, "tight")]
    across = "Capacity. The oracle checks the cuts under 2p(p+q)."
    return plot(traces, across, "Slack of the cut's worst cover", shapes=rules)


def costs_of_draws(draws: Sequence[tuple[float, bool]]) -> Plot:
    """`draws` has each one's cost, and whether it is feasible."""

    def bars(name: str, colour: str, wanted: bool) -> Plot:
        costs = [cost for cost, is_feasible in draws if is_feasible == wanted]
        look = {"name": f"{name} ({len(costs):,})", "marker": {"color": colour}}
        return {"type": "histogram", "x": costs, "bingroup": "cost", "nbinsx": 30} | look

    traces = [bars("Feasible", BLUE, True), bars("Not feasible", RED, False)]
    return plot(traces, "Cost", "Draws", barmode="stack", bargap=0.05)


def failure_by_scale(rates: Sequence[FailureRate]) -> Plot:
    scales = [rate.scale for rate in rates]
    trace = scatter(
        scales,
        [rate.failed / rate.draws for rate in rates],
        "Failed",
        RED,
        text=[f"{r.failed} of {r.draws} draws failed; mean cost {r.mean_cost:.6g}" for r in rates],
        hovertemplate="Scale %{x:.3~g}: %{text}<extra></extra>",
    )
    return plot(
        [trace],
        f"Scale: each edge's chance is this times its x. The paper's is {scales[-1]:.0f}.",
        "Share of draws that are not feasible",
        xaxis={"type": "log", "tickvals": [1, 1.5, 2, 3, 5, 10, 30, 100, round(scales[-1])]},
        yaxis={"tickformat": ".0%", "range": [-0.03, 1.03]},
    )
