"""Differences between solves, the range of a cost, and crossing cuts."""

import math
from dataclasses import replace
from itertools import combinations

import brute
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from fgc_core import InputError, Instance, solve
from fgc_core.model import editing
from fgc_core.model.instance import BUILT, FORBIDDEN, OPEN
from fgc_core.workbench.changes import cost_range, differences
from fgc_core.workbench.crossing import crossing_pairs

GRAPH = Instance.from_edges(
    [("a", "b", 5, True), ("a", "b", 1), ("b", "a", 2), ("b", "c", 1, True)]
)


def test_a_changed_cost():
    found = differences(solve(GRAPH), solve(editing.set_edges(GRAPH, 2, cost=9)))
    assert (found.rose, found.fell) == ([(0, 0, 1)], [(1, 1, 0), (2, 1, 0)])
    assert (found.entered, found.left, found.added, found.removed) == ([0], [1, 2], [], [])


def test_edges_are_matched_across_deletions_and_another_order():
    rows = [("c", "b", 1, True), ("b", "a", 2), ("a", "b", 5, True), ("c", "a", 1, True)]
    found = differences(solve(GRAPH), solve(Instance.from_edges(rows)))
    assert (found.added, found.removed, found.entered, found.left) == ([3], ["a–b"], [3], [1])


def test_an_infeasible_solve_has_no_moves():
    assert not any(differences(solve(GRAPH), solve(GRAPH, p=5)).to_dict().values())


def test_a_node_in_the_place_of_another_is_named():
    found = differences(solve(GRAPH), solve(editing.rename_node(GRAPH, 2, "z")))
    assert (found.added_nodes, found.removed_nodes) == (["z"], ["c"])
    assert (found.added, found.removed, found.entered) == ([3], ["b–c"], [3])


@given(brute.feasible(states=True), brute.seeds)
def test_the_same_solve_in_another_order_is_no_change(instance, seed):
    before = solve(instance.replace(cost=instance.cost % 2))
    order = np.random.default_rng(seed).permutation(instance.num_edges)
    chosen = tuple(np.flatnonzero(np.isin(order, before.chosen)).tolist())
    shuffled = editing.take_edges(before.instance, order)
    after = replace(before, instance=shuffled, x=before.x[order], chosen=chosen)
    assert not any(differences(before, after).to_dict().values())


def test_an_open_edge_stays_apart_from_its_forbidden_twin_when_its_cost_changes():
    before = Instance.from_edges([("a", "b", 9, True)] * 2, state=[FORBIDDEN, OPEN])
    found = differences(solve(before), solve(before.replace(cost=[8, 9], state=[OPEN, FORBIDDEN])))
    assert (found.entered, found.left, found.edited) == ([], [], [(0, "cost", 9, 8)])


@given(brute.feasible(states=True), brute.seeds)
def test_the_range_of_a_cost_against_every_inequality(instance, seed):
    x, e = solve(instance, method="lp").x, seed % instance.num_edges
    matrix = brute.rows(instance)
    bounds = [(int(s == BUILT), int(s != FORBIDDEN)) for s in instance.state]

    def is_optimal(cost):
        price = editing.set_edges(instance, e, cost=cost).price
        return price @ x <= linprog(price, -matrix, -np.ones(len(matrix)), bounds=bounds).fun + 1e-6

    low, high = cost_range(instance, x, e)
    assert is_optimal(low) and is_optimal(min(high, 1e4))
    assert low < 0.01 or not is_optimal(low - 0.01)
    assert math.isinf(high) or not is_optimal(high + 0.01)


@settings(max_examples=30)
@given(brute.feasible(), brute.seeds, st.sampled_from([1e8, 1e12, 1e16, 1e60]), st.booleans())
def test_a_dear_bridge_changes_no_range(instance, seed, price, is_tiny):
    instance = instance.replace(cost=instance.cost * (1e-9 if is_tiny else 1))
    x, e, p = solve(instance, method="lp").x, seed % instance.num_edges, instance.p
    far = editing.add_node(instance, "far")
    far = editing.add_edges(far, [0] * p, instance.num_nodes, price, True)
    wanted = pytest.approx(cost_range(instance, x, e), rel=1e-9, abs=1e-20)
    assert cost_range(far, np.r_[x, [1] * p], e) == wanted


@pytest.mark.parametrize("huge", [1e8, 1e16, 1e100])
def test_the_range_of_a_huge_cost_and_of_its_rival(huge):
    pair = Instance.from_edges([("a", "b", 3, True), ("a", "b", huge, True)])
    assert [cost_range(pair, [1, 0], e) for e in (0, 1)] == [(0, huge), (3, math.inf)]


def test_the_range_where_the_lp_splits_huge_costs():
    rows = [("a", "b", 1e15 + 1, True), ("b", "c", 1e15 + 2, True), ("c", "a", 1e15 + 4, True)]
    assert cost_range(Instance.from_edges(rows), [0.5] * 3, 2) == (1, 2e15 + 3)


def test_a_graph_too_large_for_fractions_has_a_range_beside_a_dear_bridge():
    rows = [(v, v + 1, 1e12, True) for v in range(1, 1_200)] + [(0, 1, 2, True), (0, 1, 5, True)]
    assert cost_range(Instance.from_edges(rows), [1] * 1_200 + [0], 1_199) == (0, 5)


def test_the_range_needs_an_optimum_and_an_edge():
    with pytest.raises(InputError, match="not optimal"):
        cost_range(GRAPH, [1, 1, 1, 1], 0)
    with pytest.raises(InputError, match="index"):
        cost_range(GRAPH, [0, 1, 1, 1], 4)


def test_crossing_pairs_by_the_four_corners():
    sides, nodes = brute.sides(5), set(range(5))
    wanted = [
        (i, j)
        for (i, a), (j, b) in combinations(enumerate(map(set, sides)), 2)
        if a & b and a - b and b - a and nodes - a - b
    ]
    assert crossing_pairs(5, sides) == wanted and crossing_pairs(5, []) == []
