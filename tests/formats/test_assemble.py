"""From what a parser found to costs, names and edges."""

import json

import pytest
from reading import read_text, told

from fgc_core import InputError
from fgc_core.formats.reading import read_bytes
from fgc_core.formats.writing import WRITERS


@pytest.mark.parametrize("key", ["links", "edges"])
def test_node_link_costs_fall_back_in_order(key):
    def cost(attributes, **place):
        nodes = [{"id": 0, "x": 0, "y": 0}, {"id": 1, **place}]
        data = {"nodes": nodes, key: [{"source": 0, "target": 1, **attributes}]}
        instance = read_bytes(json.dumps(data).encode())
        return instance.cost[0], " ".join(instance.notices)

    assert cost({"dist": 4, "length": 3, "weight": 2, "cost": 9})[0] == 9
    for attributes, place, value, words in [
        ({"dist": 4, "length": 3, "weight": 2}, {}, 2, "'weight'"),
        ({"dist": 4, "length": 3}, {}, 3, "'length'"),
        ({"dist": 4}, {"x": 3, "y": 4}, 4, "'dist'"),
        ({}, {"x": 3, "y": 4}, 5, "distance between"),
        ({}, {}, 1, "costs 1"),
    ]:
        found, notices = cost(attributes, **place)
        assert found == value
        assert words in notices and "unsafe" in notices


def test_opposite_arcs_fold_but_undirected_edges_do_not():
    assert read_text("digraph { a -> b -> a -> b; b -> c }").num_edges == 3
    assert read_text("graph { a -- b -- a; {a b} -- {c d} }").num_edges == 6
    assert read_text("p edge 2 2\ne 1 2\ne 2 1\n").num_edges == 1
    assert read_text("Source,Target\na,b\nb,a\n", directed=False).num_edges == 2
    assert read_text("digraph { a -> b -> a }", directed=False).num_edges == 2
    unequal = "digraph { a -> b [weight=2]; b -> a [weight=3] }"
    with pytest.raises(InputError, match="opposite arc differ"):
        read_text(unequal)
    assert read_text(unequal, directed=True).cost.tolist() == [2]
    assert read_text(unequal, directed=False).cost.tolist() == [2, 3]


def test_nodes_that_share_a_label_stay_distinct():
    instance = read_text('graph [ node [ id 1 label "X" ] node [ id 2 label "X" ] node [ id 3 ] ]')
    assert instance.nodes == ("X (1)", "X (2)", "3")


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("length (km)", "km"),
        ("Cost (USD)", "USD"),
        ("cost_eur", "EUR"),
        ("cost (est.)", ""),
        ("weight", ""),
    ],
)
def test_the_unit_of_cost_comes_from_the_header(heading, unit):
    instance = read_text(f"from,to,{heading}\na,b,5\n")
    assert instance.cost_unit == read_text(WRITERS["graphml"](instance)).cost_unit == unit


def test_a_guessed_length_is_told_with_the_nodes_that_cause_it():
    nodes = [{"id": "A", "lon": 0, "lat": 0}, {"id": "B", "lon": 1, "lat": 0}, {"id": "C"}]
    instance = read_text(json.dumps({"nodes": nodes, "links": [["A", "B"], ["B", "C"]]}))
    assert instance.cost_unit == "km"
    assert "is a guess" in told(instance)
    assert "No coordinates were found for 'C'." in instance.notices
