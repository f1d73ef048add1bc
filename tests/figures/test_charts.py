"""Plotly's charts: their values, and that the app and Python give the same ones."""

import brute
import plotly.graph_objects as go
import pytest
from visiting import press, send, visit

from fgc_core import InputError, Instance, samples, solve
from fgc_core.analysis.gap.hunt import Record
from fgc_core.cli import main
from fgc_core.figures import charts, lab
from fgc_core.jobs.solves import trace_options
from fgc_core.workspace import layout

TOWNS = samples.sample("seven-towns")


@pytest.fixture(scope="module")
def result():
    return solve(TOWNS, **trace_options(TOWNS))


@pytest.mark.parametrize(
    ("key", "name", "arguments"),
    [
        ("violated", "bound_by_round", {}),
        ("violated?round=4&panel=all", "cuts_checked", {"round": 4}),
        ("rounding?scale=2&draw=49", "costs_of_draws", {"scale": 2, "draws": 50}),
        ("rounding?panel=union", "failure_by_scale", {}),
    ],
)
def test_the_app_opens_the_chart_that_python_gives(result, key, name, arguments):
    (shown, _) = layout.dialog(send(visit(key=key), "chart", name=name))[1]
    assert go.Figure(shown.data).data == getattr(charts, name)(result, **arguments).data


def test_a_small_chart_has_a_button_that_opens_it():
    assert press(visit(key="rounding"), "Enlarge").dialog == "Chart"


def test_the_values_are_the_solves(result):
    assert charts.bound_by_round(result).data[0].y[-1] == pytest.approx(brute.lp_optimum(TOWNS))
    holding, violated = charts.cuts_checked(result, 4).data
    assert len(holding.x) + len(violated.x) == 2**6 - 1
    assert violated.x and max(violated.x) < 2 * 3 and max(violated.y) < 0 <= min(holding.y)
    shares = charts.failure_by_scale(result).data[0].y
    assert shares[0] > 0.5 and shares[-1] == 0


def test_a_name_stays_text_and_a_bad_argument_is_named(result):
    named = solve(Instance.from_edges([("<b>", "<i>", 1, True)]), trace=True)
    assert charts.cuts_checked(named).data[0].text[0].count("&lt;") == 1
    for chart, arguments, words in (
        (charts.cuts_checked, (result, 99), "round"),
        (charts.costs_of_draws, (result, -1), "scale"),
        (charts.bound_by_round, (solve(TOWNS),), "trace"),
        (charts.failure_by_scale, (solve(TOWNS, p=9),), "infeasible"),
    ):
        with pytest.raises(InputError, match=words):
            chart(*arguments)


def test_a_comparison_has_a_line_at_1_and_each_mean():
    figure = lab.comparison({"LP": [0.9, 1.0], "best": [1.0, 1.1], "failed": []})
    assert figure.layout.shapes[0].x0 == 1
    assert figure.layout.yaxis.ticktext == ("LP  <b>0.950</b>", "best  <b>1.050</b>", "failed")
    assert lab.record([Record(1, 1, 1.5)]).data[0].y == (1.5,)


def test_a_ratio_by_size_is_the_mean_over_the_proved_instances():
    rows = [
        {"nodes": nodes, "status": status, "exact": 10, "paper": paper}
        for nodes, status, paper in (
            (8, "optimal", 20),
            (4, "optimal", 10),
            (8, "optimal", 40),
            (8, "feasible", 99),
        )
    ]
    (line,) = lab.ratio_by_size(rows).data
    assert (line.name, line.x, line.y, line.error_y.array) == ("paper", (4, 8), (1, 3), (0, 1))


def test_the_command_plots_a_family_by_size(tmp_path, capsys):
    page = tmp_path / "chart.html"
    family = ["compare", "--family", "geometric", "--seeds", "0", "--plot", str(page)]
    assert main([*family, "--sizes", "5", "7"]) == 0
    assert '"tickvals":[5,7]' in page.read_text("utf-8")
