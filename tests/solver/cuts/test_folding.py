"""Folding keeps every cut that matters."""

import brute
import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from fgc_core import Instance, solve
from fgc_core.solver import presolve
from fgc_core.solver.cuts.folding import folded


def stringy(seed):
    """A tree with a few more links, each of one to three edges: rich in bridges and series."""
    rng = np.random.default_rng(seed)
    n = int(rng.integers(3, 8))
    links = [(v, int(rng.integers(max(v - 2, 0), v))) for v in range(1, n)]
    links += [tuple(rng.choice(n, 2, replace=False)) for _ in range(rng.integers(4))]
    edges = [
        (u, v, rng.integers(10), rng.random() < 0.5)
        for u, v in links
        for _ in range(rng.integers(1, 4))
    ]
    return Instance.from_edges(edges, p=int(rng.integers(1, 3)), q=int(rng.integers(1, 3)))


def minimal_cuts(instance):
    cuts = {frozenset(instance.crossing(side).tolist()) for side in brute.sides(instance.num_nodes)}
    return {cut for cut in cuts if not any(other < cut for other in cuts)}


@given(brute.seeds)
def test_the_minimal_cuts_stay_the_same(seed):
    instance = stringy(seed)
    tail, head = folded(instance.num_nodes, instance.tail, instance.head)
    assert minimal_cuts(instance.replace(tail=tail, head=head)) == minimal_cuts(instance)


@given(brute.seeds)
def test_a_folded_solve_answers_for_the_original(seed):
    instance = stringy(seed)
    plain = solve(instance, method="lp")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(presolve, "_FOLD_FROM", 2)
        result = solve(instance, method="paper")
    assert result.witness == plain.witness
    if not result.witness:
        assert result.lp_bound == pytest.approx(plain.lp_bound)
        assert brute.is_feasible(instance, result.chosen)


def test_every_cut_of_two_rails_of_a_ladder_gets_a_single_node_for_a_side():
    tail, head = np.array(nx.ladder_graph(50).edges).T
    degree = np.bincount(np.concatenate(folded(100, tail, head)))
    assert (degree == 2).sum() >= 49
