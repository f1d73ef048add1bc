"""Files as graph tools and benchmark libraries write them."""

import json

import networkx as nx
import pytest
from examples import FILES, NUMBERED
from reading import read_text, told


@pytest.mark.parametrize("kind", [*NUMBERED, "sndlib", "sndlib xml"])
def test_benchmark_formats(kind):
    instance = read_text(FILES[kind], cost="setupCost" if "sndlib" in kind else None)
    assert instance.cost.tolist() == [1.5, 2, 1200, 4]
    assert (instance.tail.tolist(), instance.head.tolist()) == ([0, 0, 1, 2], [1, 1, 2, 0])


def test_other_formats():
    assert [read_text(FILES[kind]).num_edges for kind in ("graph6", "sparse6")] == [3, 4]
    assert read_text(FILES["matrix"]).cost.tolist() == [1.5, 4, 1200]
    assert read_text("1 2 3\n2 3 5\n3 1 4\n").cost.tolist() == [3, 5, 4]  # not a matrix
    assert read_text(FILES["sndlib"]).cost[0] == pytest.approx(111.195, abs=1e-3)
    assert "1 demand" in told(read_text(FILES["sndlib"]))
    assert "terminals" in told(read_text(FILES["steinlib"]))


def test_files_as_networkx_writes_them():
    graph = nx.grid_2d_graph(2, 2)
    assert read_text(json.dumps(nx.node_link_data(graph, edges="links"))).nodes == tuple(
        map(str, graph)
    )
    assert read_text("\n".join(nx.generate_edgelist(nx.path_graph(4)))).num_edges == 3
