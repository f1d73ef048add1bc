"""networkx graphs and DataFrames go in, and come back as they were."""

import pickle
from dataclasses import dataclass

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from fgc_core import InputError, Instance, check, samples, solve
from fgc_core.planning import add_safe_twins


class Mast:
    pass


@dataclass(frozen=True)
class Depot:
    name: str


def bought(graph):
    return [edge[:-1] for edge in graph.edges(keys=True, data="chosen") if edge[-1]]


@pytest.mark.parametrize(
    ("nodes", "names"),
    [
        ([29, 3, (0, 1)], ("29", "3", "(0, 1)")),
        ([1, "1", 2.5], ("1 (2)", "1", "2.5")),
        ([Mast(), Mast(), Depot("Ely")], ("Mast 1", "Mast 2", "Ely")),
    ],
)
def test_own_nodes_are_named_plainly_and_come_back(nodes, names):
    graph = nx.cycle_graph(nodes)
    graph.add_edge(nodes[0], nodes[0])
    result = solve(graph)
    back = result.to_networkx(like=graph)
    assert result.instance.nodes == names and type(back) is nx.Graph
    assert list(back) == list(result.to_networkx()) == nodes
    assert [u != v for u, v in back.edges] == [c for *_, c in back.edges(data="chosen")]
    assert {*result.to_pandas()["source"], *result.to_pandas()["target"]} == set(nodes)
    assert result.instance.edge(nodes[2], nodes[1]) == 2
    assert check(graph, dict.fromkeys(nx.cycle_graph(nodes).edges, 1)).feasible
    assert pickle.loads(pickle.dumps(result.instance)) == result.instance


def test_keys_and_attributes_come_back_and_name_edges_in_a_check():
    graph = nx.MultiGraph()
    for key, capex in (("old", 9), ("new", 2), (7, 3)):
        graph.add_edge(1, 2, key, capex=capex, buried=False, code="012", route=np.ones((2, 2)))
    instance = Instance.from_networkx(graph, cost="capex", safe="buried")
    result = solve(instance)
    assert bought(result.to_networkx(like=graph)) == [(1, 2, "new"), (1, 2, 7)]
    assert result.to_pandas()["key"].tolist() == ["old", "new", 7]
    assert result.to_pandas()["code"].tolist() == ["012"] * 3
    assert check(instance, {(2, 1, "old"): 1, (1, 2, 7): 1}).cost == 12


def test_opposite_arcs_both_get_their_edge():
    graph = nx.MultiDiGraph([(u, v, {"cost": c}) for u, v, c in ["ab5", "ab3", "ba3", "ba5"]])
    assert bought(solve(graph, q=0).to_networkx(like=graph)) == [("a", "b", 1), ("b", "a", 0)]


def test_offers_join_the_copy_and_another_graph_is_refused():
    graph = nx.path_graph(2)
    result = solve(add_safe_twins(Instance.from_networkx(graph), 3))
    assert bought(result.to_networkx(like=nx.MultiGraph(graph))) == [(0, 1, 1)]
    with pytest.raises(InputError, match="MultiGraph"):
        result.to_networkx(like=graph)
    with pytest.raises(InputError, match="'1–2' is not in the instance"):
        result.to_networkx(like=nx.path_graph(3))


@pytest.mark.parametrize("blank", [None, np.nan, pd.NA, pd.NaT, np.float32("nan")])
def test_blank_cells(blank):
    rows = [(1, 2, 3, True, True), (2, 3, 4, blank, blank)]
    frame = pd.DataFrame(rows, columns=["u", "v", "cost", "safe", "built"])
    graph = nx.from_pandas_edgelist(frame, "u", "v", True)
    graph.nodes[1].update(x=blank, y=blank)
    for instance in (Instance.from_pandas(frame), Instance.from_networkx(graph)):
        assert (instance.safe.tolist(), instance.state.tolist()) == ([True, False], [1, 0])
    assert not Instance.from_edges([(1, 2, 3, blank)]).safe[0]
    with pytest.raises(InputError, match=r"Row 2 .* has no cost"):
        Instance.from_pandas(frame.assign(cost=[3, blank]))
    with pytest.raises(InputError, match="Row 2 has no source"):
        Instance.from_pandas(frame.assign(u=[1, blank]))


def test_a_frame_keeps_its_values_in_any_shape():
    frame = pd.DataFrame({"from": [7, 8], "to": [8, 9], "cost": [1.5, 2], "year": [1999, 2004]})
    frame = frame.assign(laid=pd.to_datetime(["2020-01-02", "2021-03-04"]), ref=["1", "2"])
    for given in (frame, frame.set_index(["from", "to"]), frame.convert_dtypes()):
        back = Instance.from_pandas(given).to_pandas().rename(columns={"source": "from"})
        for name in ("from", "cost", "year", "laid", "ref"):
            assert back[name].tolist() == frame[name].tolist()
    assert Instance.from_pandas(pd.DataFrame([("a", "b", 2), ("b", "c", 3)])).cost.sum() == 5
    with pytest.raises(InputError, match="from_pandas"):
        Instance.from_edges(frame)


def test_a_frame_of_nodes_gives_positions():
    nodes = pd.DataFrame({"x": [0, 3], "y": [0, 4], "label": ["Ely", "Rye"]}, index=[7, 8])
    instance = Instance.from_pandas(pd.DataFrame({"u": [7], "v": [8]}), nodes)
    assert (instance.nodes, instance.cost[0], instance.edge(7, "Rye")) == (("Ely", "Rye"), 5, 0)


@pytest.mark.parametrize("name", samples.sample_names())
def test_a_frame_of_ours_gives_the_same_problem(name):
    instance = samples.sample(name)
    assert Instance.from_pandas(instance.to_pandas()).problem_key == instance.problem_key


def test_a_users_own_x_stays_beside_the_results():
    mine = Instance.from_edges([("a", "b", 1, True)], columns={"x": ["0.5"]})
    row = solve(mine).to_pandas().iloc[0]
    assert (row["x"], row["input_x"], row["chosen"]) == (1, 0.5, True)


def test_edges_are_found_and_edited_by_name():
    instance = Instance.from_edges([(1, 2, 5, True), (1, 2, 1), (2, 3, 1)])
    changed = instance.with_edge(instance.edge(2, 1, safe=False), 4, True, "forbidden")
    assert (changed.cost[1], changed.safe[1], changed.state[1]) == (4, True, 2)
    for call, words in [
        (lambda: instance.edge(1, 2), "2 edges join"),
        (lambda: instance.edge(1, 3), "No edge joins"),
        (lambda: instance.edge(1, 1), "No edge joins"),
        (lambda: instance.edge(1, 9), "no node '9'"),
        (lambda: instance.with_edge(-1, cost=1), "index"),
        (lambda: instance.with_edge(0, cost=-1), "cost"),
        (lambda: instance.with_edge(0, state="closed"), "forbidden"),
    ]:
        with pytest.raises(InputError, match=words):
            call()


def test_the_problem_outlasts_a_merge_and_a_concat():
    instance = Instance.from_edges(["ab1", "bc2"], nodes="abcz", p=2, q=3, seed=4, cost_unit="km")
    frame = instance.to_pandas()
    merged = frame.merge(pd.DataFrame({"source": ["a", "b"], "owner": "north"}))
    longer = pd.concat([frame, pd.DataFrame([{"source": "c", "target": "a", "cost": 5}])])
    for back in map(Instance.from_pandas, (merged, longer)):
        assert (back.p, back.q, back.seed, back.cost_unit) == (2, 3, 4, "km")
        assert set(back.nodes) == set("abcz")
    assert all(isinstance(value, str) for value in frame.attrs.values())  # so a copy is free


def test_an_edit_goes_back_to_the_attribute_that_it_was_read_from():
    graph = nx.cycle_graph(4)
    for place, (*_, data) in enumerate(graph.edges(data=True)):
        data.update(price=2, laid="no", status=["Old", "New", "Gone", "New"][place])
    options = {"cost": "price", "safe": "laid", "built": "Old", "forbidden": "Gone"}
    instance = Instance.from_networkx(graph, **options).with_edge(1, 5, True, "built")
    instance = instance.with_edge(2, state="open").with_edge(3, state="forbidden")
    back = solve(instance, q=0).to_networkx(like=graph)
    assert back.edges[0, 3] == {"price": 5, "laid": True, "status": "Old", "x": 1, "chosen": True}
    assert back.edges[0, 1]["laid"] == "no" and graph.edges[0, 3]["price"] == 2
    assert Instance.from_networkx(back, **options).problem_key == instance.problem_key


def test_an_edit_to_a_graph_without_attributes_gets_ours():
    graph = nx.path_graph(3)
    instance = Instance.from_networkx(graph).with_edge(0, 5, True).with_edge(1, state="built")
    back = solve(instance, q=0).to_networkx(like=graph)
    assert Instance.from_networkx(back).problem_key == instance.problem_key
