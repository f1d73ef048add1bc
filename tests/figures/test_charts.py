"""The charts are built unchecked, for speed, so Plotly checks each one here."""

import plotly.graph_objects as go

from fgc_core import samples, solve
from fgc_core.analysis import rounding
from fgc_core.analysis.gap.hunt import Record
from fgc_core.analysis.inequalities import prefix_grid
from fgc_core.analysis.sweep import sweep
from fgc_core.figures import charts, lab
from fgc_core.model.control import Control, Progress


def test_every_chart_is_valid_plotly_and_checking_changes_nothing():
    instance = samples.sample("knapsack-cover")
    result = solve(instance, oracle="paper", trace=True)
    last, trials = result.trace[-1], rounding.trials(instance, result.x, 3, Control())
    for figure in (
        charts.climb(result.trace),
        charts.slack_grid(prefix_grid(instance, last.x, [0]), (0, 0)),
        charts.capacities(last, 3),
        charts.karger(last, instance.num_nodes),
        charts.ladder({"LP": 24.0}, {"Optimum": 25.0}),
        charts.closing([Progress(lower_bound=1, cost=3), Progress(seconds=1, cost=2)]),
        charts.feasible_share(trials),
        charts.draw_costs(trials, result.lp_bound),
        lab.price_map(sweep(instance, [1, 9], [0, 1]), (1, 0)),
        lab.comparison({"LP": [0.9, 1.0], "best": [1.0, 1.1]}),
        lab.record([Record(1, 1, 1.5)]),
    ):
        assert figure.data
        assert go.Figure(figure.to_dict()).to_dict()["data"] == figure.to_dict()["data"]
