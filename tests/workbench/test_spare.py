"""The edges that a design can do without."""

import brute
import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given

from fgc_core import Instance, find_witness
from fgc_core.analysis.cuts.light_cuts import LightCuts
from fgc_core.model.control import Control
from fgc_core.workbench.spare import spare_edges


def bundled(links, seed, p, q):
    rng, bundles = np.random.default_rng(seed), ("s" * p, "u" * (p + q), "s" * p + "u", "su", "s")
    kinds = rng.choice(bundles[: rng.integers(2, 6)], len(links))
    rows = [(u, v, 1, t == "s") for (u, v), tags in zip(links, kinds, strict=True) for t in tags]
    return Instance.from_edges(rows, p=p, q=q)


@given(brute.seeds)
def test_rings_with_a_chord_and_a_tail_against_deleting_each_edge(seed):
    links = [*nx.cycle_graph(9).edges, (0, 3), (8, 9), (9, 10), (10, 11)][: 9 + seed % 5]
    graph = bundled(links, seed, 1 + seed // 5 % 2, seed // 10 % 3)
    assume(find_witness(graph) is None)
    edges = np.arange(graph.num_edges)
    wanted = [e for e in edges if find_witness(graph, np.delete(edges, e).tolist()) is None]
    assert list(spare_edges(graph, edges, Control())) == wanted


@pytest.mark.parametrize("shape", [nx.cycle_graph, nx.path_graph])
def test_the_flows_do_not_grow_with_the_length(shape, monkeypatch):
    tried, original = [], LightCuts.any_through
    monkeypatch.setattr(LightCuts, "any_through", lambda *a: tried.append(1) or original(*a))
    graph = bundled(list(shape(2_000).edges), 0, 1, 1)
    spare_edges(graph, np.arange(graph.num_edges), Control())
    assert 0 < len(tried) < 10
