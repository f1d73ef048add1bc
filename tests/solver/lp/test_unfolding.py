"""A traced solve of a long, thin graph."""

from itertools import pairwise

import brute
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

from fgc_core import Instance, certify, solve
from fgc_core.model.editing import add_edges
from fgc_core.paper.cuts import capacity
from fgc_core.paper.inequality import knapsack_cover


def priced(graph):
    costs = np.random.default_rng(0).integers(1, 100, graph.number_of_edges())
    return Instance.from_edges(
        (u, v, cost) for (u, v), cost in zip(graph.edges, costs, strict=True)
    )


@settings(max_examples=40)
@given(brute.feasible(nodes=9, edges=20, states=True), brute.seeds)
def test_a_folded_trace_shows_the_cuts_of_the_original_graph(instance, seed):
    rng, n, p = np.random.default_rng(seed), instance.num_nodes, instance.p
    chain = [int(rng.integers(n)), *range(n, n + 4), int(rng.integers(n))][: rng.integers(4, 7)]
    instance = instance.replace(nodes=range(n + len(set(chain) - set(range(n)))), positions=())
    for u, v in [*pairwise(chain)] * (p + 1):
        instance = add_edges(instance, [u, u], v, rng.integers(1, 9, 2), [True, False])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("fgc_core.solver.presolve._FOLD_FROM", 0)
        result = solve(instance, method="lp", oracle="paper", trace=True)
        assert certify(instance).bound == pytest.approx(result.lp_bound)
    rows = [(row, result.x) for row, _ in result.final_rows]
    for step in result.trace:
        rows += [(row, step.x) for row in step.violated]
        sides = list(map(step.sides.at, range(step.sides.size)))
        assert [capacity(instance, step.x, s) for s in sides] == pytest.approx(step.capacities)
    for row, x in rows:
        again = knapsack_cover(instance, x, row.side, row.J)
        assert 0 < len(row.side) <= instance.num_nodes / 2
        assert set(row.J) <= set(instance.crossing(row.side))
        assert (again.side, again.rhs, again.lhs) == (row.side, row.rhs, pytest.approx(row.lhs))


@pytest.mark.parametrize("width", [2, 3])
def test_the_rounds_do_not_grow_with_the_length(width):
    assert solve(priced(nx.grid_2d_graph(width, 400)), method="lp", trace=True).rounds < 25
