"""The cut kernels and the oracle against brute force."""

import brute
import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from fgc_core import find_witness
from fgc_core.model.control import Control
from fgc_core.solver.cuts.graph import contract
from fgc_core.solver.cuts.minimum import minimum_cut
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.lp.rows import EdgeSet
from fgc_core.solver.problem import Problem

seeds = st.integers(0, 10**6)


def point(instance, seed):
    return np.random.default_rng(seed).choice([0, 0.25, 0.5, 2 / 3, 1, 1, 1], instance.num_edges)


def oracle_at(instance, x, **options):
    edges = np.flatnonzero(x)
    return Oracle(Problem.of(instance), edges, x[edges], Control(), **options)


@given(brute.instances(nodes=8, edges=18), seeds)
def test_minimum_cut_is_the_least_and_equals_its_crossing_edges(instance, seed):
    weight = point(instance, seed) * 0.1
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


@given(brute.instances(nodes=8, edges=18), seeds)
def test_contraction_keeps_every_light_cut(instance, seed):
    x = point(instance, seed)
    weights, bounds = np.stack((x, x * instance.safe)), np.array([2.4, 1.2])
    _, group = contract(instance.num_nodes, instance.tail, instance.head, weights, bounds)
    for side in brute.sides(instance.num_nodes):
        if (weights[:, instance.crossing(side)].sum(axis=1) < bounds).all():
            assert not set(group[list(side)]) & set(np.delete(group, side))


@given(brute.instances(nodes=9, edges=26), seeds)
def test_paper_oracle_lists_each_cut_under_twice_the_demand_once(instance, seed):
    p, q, n = instance.p, instance.q, instance.num_nodes
    x = point(instance, seed)
    weight = x * (p + q * instance.safe)
    capacity = {side: weight[instance.crossing(side)].sum() for side in brute.sides(n)}
    assume((least := min(capacity.values())) >= p * (p + q))
    verdict = oracle_at(instance, x * p * (p + q) / least, keep=1000).paper()
    listed = [brute.other_side(verdict.rows.sides.at(i), n) for i in range(verdict.rows.size)]
    assert sorted(listed) == sorted(s for s, value in capacity.items() if value < 2 * least - 1e-9)


@given(brute.instances(edges=14), seeds, st.sampled_from(["paper", "fast", "greedy"]))
def test_oracle_finds_a_violation_exactly_when_there_is_one(instance, seed, form):
    x = point(instance, seed)
    verdict = getattr(oracle_at(instance, x), form)()
    assert bool(len(verdict.violated)) == ((brute.rows(instance) @ x).min() < 1 - 1e-9)


@given(brute.instances(nodes=9, edges=26), seeds)
def test_the_strongest_rows_differ_and_are_violated(instance, seed):
    x, edges = point(instance, seed), np.arange(instance.num_edges)
    verdict = oracle_at(instance, x).greedy()
    rows = verdict.join(verdict).strongest(5)
    assert len({rows.inequality(i, 0) for i in range(rows.size)}) == rows.size <= 5
    assert bool(rows.size) == bool(len(verdict.violated))
    assert (EdgeSet(Problem.of(instance), edges).activity(rows, x) < 1).all()


@given(brute.instances(edges=14), seeds)
def test_feasibility_agrees_with_trying_every_failure(instance, seed):
    edges = np.flatnonzero(point(instance, seed)).tolist()
    witness = find_witness(instance, edges)
    assert (witness is None) == brute.is_feasible(instance, edges)
    if witness:
        assert set(witness.edges) == set(instance.crossing(witness.side)) & set(edges)
        assert len(witness.fail) <= instance.q
        assert not instance.safe[list(witness.fail)].any()
        assert len(witness.edges) - len(witness.fail) < instance.p
