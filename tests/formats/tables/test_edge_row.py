"""Rows typed or pasted into the table of edges."""

import numpy as np
import pytest
from graphs import edges
from reading import read_text

from fgc_core import InputError
from fgc_core.formats.tables.edge_row import read_edge_row
from fgc_core.model.instance import OPEN


@pytest.mark.parametrize("cost", ["1,5", "€3", "1 200", "1.234", "1.200,50", "2e3"])
@pytest.mark.parametrize(("tag", "state"), [("safe", "Built"), ("U", "open"), ("", "forbidden")])
def test_a_row_reads_as_it_does_in_a_file(cost, tag, state):
    row = ["A", "B", cost, tag, state]
    file = read_text("source\ttarget\tcost\tsafe\tstate\n" + "\t".join(row))
    assert read_edge_row(row) == (*edges(file)[0], file.state[0])


def test_cells_may_be_missing_or_typed():
    assert read_edge_row([7.0, " B ", 2.5, np.nan, None]) == ("7", "B", 2.5, False, OPEN)
    assert read_edge_row(["u", "v", "1"]) == ("u", "v", 1, False, OPEN)


@pytest.mark.parametrize(
    "row", [["Source", "Target", "Cost", "Safe"], ["City A", "City B", "Length (km)"], ["", None]]
)
def test_headers_and_empty_rows_are_no_edges(row):
    assert read_edge_row(row) is None


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (["A", "B", "1,234"], "could be 1234 or 1.234"),
        (["A", "B", "-1"], "negative"),
        (["A", "B", "x"], "not a number"),
        (["u", "v"], "no cost"),
        (["", "B", "1"], "no source"),
        (["A", "A", "1"], "itself"),
        (["A", "B", "1", "maybe"], "tag 'maybe'"),
        (["A", "B", "1", "", "done"], "state 'done'"),
        (["from", "to", "cost", "unsafe"], "header of other columns"),
    ],
)
def test_errors_name_the_row(row, words):
    with pytest.raises(InputError, match=f"Row 4.*{words}"):
        read_edge_row(row, "Row 4")
