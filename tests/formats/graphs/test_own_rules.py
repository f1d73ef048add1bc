"""Graph formats against their own rules, and as their usual writers leave them."""

import io
import json

import networkx as nx
import numpy as np
import pytest
from kite import GRAPH, LINKS, NAMES, assert_is_kite, rows
from reading import read_text, told
from scipy.io import mmwrite

from fgc_core import InputError

ARCS = GRAPH.to_directed()
RECORDS = [{"source": u, "target": v, "weight": c} for u, v, c in ARCS.edges(data="weight")]


@pytest.mark.parametrize(
    "tree",
    [
        nx.cytoscape_data(ARCS),
        nx.adjacency_data(GRAPH),
        nx.adjacency_data(nx.MultiGraph(GRAPH)),
        nx.to_dict_of_dicts(GRAPH),
        nx.to_dict_of_dicts(nx.MultiGraph(GRAPH)),
        {u: {v: data["weight"] for v, data in GRAPH[u].items()} for u in GRAPH},
        {u: [[v, data["weight"]] for v, data in GRAPH[u].items()] for u in GRAPH},
        {"options": {"type": "directed"}, "nodes": [{"key": v} for v in NAMES], "edges": RECORDS},
        {"graph": {"directed": True, "nodes": {v: {} for v in NAMES}, "edges": RECORDS}},
        {
            "nodes": [{"id": v, "ID": 7} for v in NAMES],
            "links": [{"source": u, "target": v, "cost": c, "Source": "map"} for u, v, c in LINKS],
        },
    ],
)
def test_json(tree):
    assert_is_kite(read_text(json.dumps(tree)))


@pytest.mark.parametrize(
    "text",
    ['{"size": 3}', '{"nodes": ["a"], "arcs": []}', '{"from": ["a", "b"], "to": ["b", "c"]}'],
)
def test_other_json_is_no_adjacency_list(text):
    with pytest.raises(InputError, match="no list of 'edges'"):
        read_text(text)


@pytest.mark.parametrize("graph", [GRAPH, ARCS])
def test_pajek(graph):
    assert_is_kite(read_text("\n".join(nx.generate_pajek(graph))))


def test_pajek_sections_and_shared_labels():
    text = '*Vertices 3\n1 "a"\n2 "a"\n*Arcs\n1 2 5\n2 1 5\n*Edges\n2 3 1\n3 2 1\n'
    instance = read_text(text)
    assert (instance.nodes, instance.cost.tolist()) == (("a (1)", "a (2)", "3"), [5, 1, 1])


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("form", [nx.to_numpy_array, nx.to_scipy_sparse_array])
def test_matrix_market(symmetry, form):
    out = io.BytesIO()
    mmwrite(out, form(GRAPH), symmetry=symmetry)
    assert_is_kite(read_text(out.getvalue()))


def test_networkx_edge_lists_with_tuples_or_spaces():
    grid = nx.grid_2d_graph(2, 2)
    assert set(read_text("\n".join(nx.generate_edgelist(grid))).nodes) == set(map(str, grid))
    assert read_text("Old Elm\tFir\t{'weight': 2}\n").nodes == ("Old Elm", "Fir")


def test_gml_with_numpy_numbers_positions_and_keys_in_another_case():
    graph = nx.Graph([("a", "b", {"Source": "map"})])
    nx.set_node_attributes(graph, {"a": (0.0, 0.0), "b": (np.float64(3), np.float64(4))}, "pos")
    nx.set_node_attributes(graph, 7, "ID")
    instance = read_text("\n".join(nx.generate_gml(graph)))
    assert (instance.nodes, instance.cost.tolist()) == (("a", "b"), [5])


def test_dot_keys_and_reopened_subgraphs():
    keyed = read_text("graph { a -- b [key=x, cost=3]; b -- a [key=x, safe=1]; a -- b [cost=4] }")
    assert (keyed.cost.tolist(), keyed.safe.tolist()) == ([3, 4], [True, False])
    again = (
        "graph { subgraph s { edge [weight=7]; a } { b } subgraph s { b -- c } d -- subgraph s {} }"
    )
    assert read_text(again).cost.tolist() == [7, 1, 1, 1]


def test_a_nested_graphml_graph_has_its_own_direction():
    edges = rows('<edge source="{u}" target="{v}"><data key="cost">{c}</data></edge>', True)
    nodes = "".join(f'<node id="{v}"/>' for v in NAMES)
    inner = f'<node id="g"><graph edgedefault="directed">{nodes}{edges}</graph></node>'
    assert_is_kite(read_text(f'<graphml><graph edgedefault="undirected">{inner}</graph></graphml>'))


@pytest.mark.parametrize(
    "nodes",
    [
        '<node id="g"><nodes><node id="a"/><node id="b"/></nodes></node>',
        '<node id="g"/><node id="a" pid="g"/><node id="b"/>',
    ],
)
def test_gexf_groups_are_no_nodes(nodes):
    edge = '<edges><edge source="a" target="b"/></edges>'
    instance = read_text(f"<gexf><graph><nodes>{nodes}</nodes>{edge}</graph></gexf>")
    assert instance.nodes == ("a", "b")
    assert "1 group" in told(instance)


def test_xml_is_read_in_the_encoding_that_it_declares():
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph><node id="Łódź"/></graph></graphml>'
    assert read_text(text.encode("iso-8859-2")).nodes == ("Łódź",)
    assert read_text(text, encoding="utf-8").nodes == ("Łódź",)


def test_tsplib_coordinates_in_any_order_and_fixed_edges():
    top = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n2 0 0\n3 0 9\n1 0 1\n"
    instance = read_text(top + "EDGE_DATA_SECTION\n1 2\n1 3\n-1\nFIXED_EDGES :\n2 3\n-1\n")
    assert instance.cost.tolist() == [1, 8]
    assert "FIXED_EDGES" in told(instance)
