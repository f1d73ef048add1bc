"""An x that is keyed by edge is read by its keys."""

import networkx as nx
import pandas as pd
import pytest

from fgc_core import InputError, Instance, check, solve
from fgc_core.analysis.inequalities import inequality
from fgc_core.figures.algebra import Reading

SQUARE = Instance.from_edges([(7, 8, 1), (8, 9, 2), (7, 9, 4), (9, 6, 8), (6, 7, 16)])
RING = {(6, 7): 1, (9, 8): 1, (6, 9): 1, (7, 8): 1}
COLUMN = pd.Series([1, 1, 0, 1, 1])
PAIR = Instance.from_edges([("a", "b", 1), ("b", "c", 2), ("b", "c", 4)])


@pytest.mark.parametrize(
    "x",
    [
        RING,
        RING | {(6, 8): 0},
        {frozenset(ends): 1 for ends in RING},
        {(float(u), str(v)): 1 for u, v in RING},
        {(*ends, 0): 1 for ends in RING},
        {4: 1, 3: 1, 1: 1, 0: 1},
        pd.Series(RING),
        COLUMN,
        COLUMN.sort_values(),
        COLUMN[COLUMN > 0],
        COLUMN[::-1].astype("Float64"),
        COLUMN[::-1].astype("boolean"),
    ],
)
def test_the_keys_decide(x):
    assert check(SQUARE, x).x.tolist() == COLUMN.tolist()
    assert inequality(SQUARE, x, [2], []).lhs == 2


def test_parallel_edges_come_back_from_networkx():
    result = solve(PAIR, q=0)
    x = nx.get_edge_attributes(result.to_networkx(), "x")
    assert check(PAIR, x).x.tolist() == [1, 1, 0]


@pytest.mark.parametrize(
    ("x", "words"),
    [
        ({("a", "c"): 1}, "no edge"),
        ({("a", "z"): 0}, "no edge"),
        (pd.Series([1, 1, 1], [1, 2, 3]), "'3' in its index"),
        (pd.Series([1, 1, 1], ["L1", "L2", "L3"]), "'L1' in its index"),
        (pd.Series([1, 1, 1], [0, 1, 1]), "value already"),
        ({("a", "b"): 1, ("b", "a"): 1}, "value already"),
        ({("b", "c"): 1}, "2 edges have those ends"),
        ({("a", "b", 0): 1, ("b", "c", 0): 0, ("b", "c", 1): 1}, "2 edges have those ends"),
        (pd.DataFrame([[1, 1, 1]]), "table"),
    ],
)
def test_a_doubtful_key_is_refused(x, words):
    with pytest.raises(InputError, match=words):
        check(PAIR, x)


def test_a_reading_takes_a_series_by_its_index():
    x = pd.Series([0.25, 1, 0.5, 1, 1])
    row = inequality(SQUARE, x, [0], [])
    assert Reading.of(SQUARE, x[::-1], row).unsafe_x == 1.75
