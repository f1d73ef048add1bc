"""An x that is keyed by edge is read by its keys."""

import json

import networkx as nx
import pandas as pd
import pytest

from fgc_core import InputError, Instance, check, read, solve
from fgc_core.analysis.inequalities import inequality
from fgc_core.figures.algebra import Reading
from fgc_core.formats.points.user_x import from_text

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


TABLE = pd.DataFrame({"source": [0, 1, 0], "target": [1, 2, 2], "cost": [1, 2, 10], "safe": True})


@pytest.mark.parametrize(
    "index", [[0, 1, 2], [4, 9, 1], ["a", "b", "c"], pd.Index([0, 1, 2], name="line")]
)
def test_a_sorted_table_keeps_its_index_on_the_way_in_and_out(index):
    table = TABLE.set_axis(index).sort_values("cost", ascending=False)
    instance = Instance.from_pandas(table)
    table["chosen"] = solve(instance).to_pandas()["chosen"]
    assert table.loc[table["chosen"], "cost"].tolist() == [2, 1]
    assert check(instance, table["chosen"]).cost == 3
    assert check(instance, table["chosen"].iloc[[1, 0]]).cost == 2
    pd.testing.assert_index_equal(instance.to_pandas().index, table.index, exact="equiv")


def test_an_index_that_could_be_the_edges_or_the_tables_is_refused():
    instance = Instance.from_pandas(TABLE[::-1])
    with pytest.raises(InputError, match="to_numpy"):
        check(instance, pd.Series([0, 1, 1]))


def keyed_pair():
    graph = nx.MultiGraph()
    graph.add_edge(0, 1, key=1, cost=1, safe=True, x=-1)
    graph.add_edge(0, 1, key=0, cost=9, safe=False)
    return graph


@pytest.mark.parametrize("name", ["pair.graphml", "pair.json"])
def test_a_multigraphs_keys_outlast_networkxs_own_files(tmp_path, name):
    nx.write_graphml(keyed_pair(), tmp_path / "pair.graphml")
    (tmp_path / "pair.json").write_text(json.dumps(nx.node_link_data(keyed_pair(), edges="edges")))
    assert check(read(tmp_path / name), {(0, 1, 1): 1}).cost == 1


def test_a_key_is_not_taken_for_a_tag():
    with pytest.raises(InputError, match="no multigraph's key"):
        Instance.from_networkx(keyed_pair()).edge(0, 1, 1)


def test_a_graphs_own_x_is_kept_beside_the_solution():
    edge = solve(keyed_pair()).to_networkx(like=keyed_pair())[0][1][1]
    assert (edge["input_x"], edge["x"]) == (-1, 1)


def test_every_caller_names_an_edge_in_the_same_way():
    graph = nx.MultiGraph()
    graph.add_edge("Elm", 7, key="fibre", cost=5, safe=True)
    graph.add_edge("Elm", 7, key="radio", cost=1)
    instance, x = Instance.from_networkx(graph), {(7.0, "ELM", "fibre"): 0.5}
    assert instance.edge("ELM", 7.0, safe=True) == 0
    assert check(instance, x).x.tolist() == [0.5, 0]
    assert inequality(instance, x, [0], [1]).lhs == 0.5
    assert from_text(instance, b"source,target,key,x\n7.0,ELM,fibre,0.5\n") == [0.5, 0]


@pytest.mark.parametrize("index", [None, [4, 9, 1], pd.Index(["L1", "L2", "L3"], name="line")])
def test_our_own_column_x_reads_back_from_a_csv(index):
    result = solve(Instance.from_pandas(TABLE if index is None else TABLE.set_axis(index)))
    text = result.to_pandas()["x"][::-1].to_csv()
    assert from_text(result.instance, text.encode()) == [1, 1, 0]


@pytest.mark.parametrize("first", [(0, 0, 5, True), (None, None, None, None)])
def test_a_loop_or_a_blank_row_shifts_no_row(first):
    table = pd.DataFrame([first, *TABLE.itertuples(index=False)], columns=TABLE.columns)
    instance = Instance.from_pandas(table)
    table["chosen"] = solve(instance).to_pandas()["chosen"]
    assert table.index[table["chosen"].eq(True)].tolist() == [1, 2]
    assert check(instance, table["chosen"]).cost == 3
    assert check(instance, pd.Series(1, table.index)).cost == 13


def test_a_concatenated_table_keeps_its_repeated_index():
    table = pd.concat([TABLE[2:], TABLE[:2], TABLE[:1].assign(cost=0.5)])
    instance = Instance.from_pandas(table)
    table["chosen"] = solve(instance).to_pandas()["chosen"]
    assert table.loc[table["chosen"], "cost"].tolist() == [2, 0.5]
    assert check(instance, table["chosen"]).cost == 2.5
