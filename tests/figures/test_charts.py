"""The charts are built unchecked, for speed, so Plotly checks each one here."""

import plotly.graph_objects as go

from fgc_core.analysis.gap.hunt import Record
from fgc_core.figures import lab


def test_every_chart_is_valid_plotly_and_checking_changes_nothing():
    for figure in (
        lab.comparison({"LP": [0.9, 1.0], "best": [1.0, 1.1]}),
        lab.record([Record(1, 1, 1.5)]),
    ):
        assert figure.data
        assert go.Figure(figure.to_dict()).to_dict()["data"] == figure.to_dict()["data"]
