"""The minimum cut, against brute force and networkx."""

import brute
import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from fgc_core.solver.cuts.minimum import minimum_cut


@given(brute.instances(nodes=8, edges=18), brute.seeds)
def test_minimum_cut_is_the_least_and_equals_its_crossing_edges(instance, seed):
    weight = brute.point(instance, seed) * 0.1
    value, side = minimum_cut(
        instance.num_nodes, instance.tail.copy(), instance.head.copy(), weight
    )
    least = min(weight[instance.crossing(s)].sum() for s in brute.sides(instance.num_nodes))
    assert 0 < len(side) < instance.num_nodes
    assert value == weight[instance.crossing(side)].sum() == pytest.approx(least)


@pytest.mark.parametrize("seed", range(5))
def test_minimum_cut_agrees_with_networkx_on_larger_graphs(seed):
    graph = nx.connected_watts_strogatz_graph(120, 4, 0.02, seed=seed)
    weight = np.random.default_rng(seed).random(len(graph.edges)) + 1
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weight, strict=True)), "weight")
    tail, head = np.array(graph.edges).T.copy()
    assert minimum_cut(120, tail, head, weight)[0] == pytest.approx(nx.stoer_wagner(graph)[0])
