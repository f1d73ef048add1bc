"""The separation oracle, against brute force."""

import brute
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from fgc_core import Instance, samples, solve
from fgc_core.model import limits
from fgc_core.model.control import Control
from fgc_core.solver.lp import scan
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.problem import Problem


def oracle_at(instance, x, **options):
    edges = np.flatnonzero(x)
    return Oracle(Problem.of(instance), edges, x[edges], Control(), **options)


@given(brute.instances(nodes=9, edges=26), brute.seeds)
def test_paper_oracle_lists_each_cut_under_twice_the_demand_once(instance, seed):
    p, q, n = instance.p, instance.q, instance.num_nodes
    x = brute.point(instance, seed)
    weight = x * (p + q * instance.safe)
    capacity = {side: weight[instance.crossing(side)].sum() for side in brute.sides(n)}
    assume((least := min(capacity.values())) >= p * (p + q))
    verdict = oracle_at(instance, x * p * (p + q) / least, keep=1000).paper()
    listed = [brute.other_side(verdict.rows.sides.at(i), n) for i in range(verdict.rows.size)]
    assert sorted(listed) == sorted(s for s, value in capacity.items() if value < 2 * least - 1e-9)


@given(brute.instances(edges=14), brute.seeds, st.sampled_from(["paper", "fast", "greedy"]))
def test_oracle_finds_a_violation_exactly_when_there_is_one(instance, seed, form):
    x = brute.point(instance, seed)
    verdict = getattr(oracle_at(instance, x), form)()
    assert bool(len(verdict.violated)) == ((brute.rows(instance) @ x).min() < 1 - 1e-9)


@pytest.mark.parametrize(("p", "q"), [(1, 1), (1, 2), (1, 4), (2, 1), (2, 2), (2, 3)])
def test_flows_alone_find_a_slight_violation(monkeypatch, p, q):
    """Each x is scaled to just outside the LP, where the bounds that end a branch are tightest."""
    monkeypatch.setattr(scan, "grow", lambda *_: None)
    rng = np.random.default_rng(0)
    for _ in range(10):
        links = [(v, (v + 1) % 4) for v in range(4) for _ in range(3)] + [(0, 2), (1, 3)]
        edges = [(u, v, 1, rng.random() < 0.4) for u, v in links]
        instance = Instance.from_edges(edges, p=p, q=q)
        rows, shape = brute.rows(instance), rng.random(len(edges)) ** 3
        points = np.minimum(np.geomspace(0.1, 1000, 400)[:, None] * shape, 1)
        outside = np.flatnonzero((points @ rows.T).min(axis=1) < 1 - 1e-6)
        assert len(oracle_at(instance, points[outside[-1]]).greedy().violated)


@given(brute.instances(nodes=9, edges=26), brute.seeds)
def test_the_strongest_rows_differ_and_are_violated(instance, seed):
    x, edges = brute.point(instance, seed), np.arange(instance.num_edges)
    verdict = oracle_at(instance, x).greedy()
    rows = verdict.join(verdict).strongest(5)
    assert len({rows.inequality(i, 0) for i in range(rows.size)}) == rows.size <= 5
    assert bool(rows.size) == bool(len(verdict.violated))
    assert (EdgeSet(Problem.of(instance), edges).activity(rows, x) < 1).all()


def test_an_enumeration_cut_short_certifies_nothing(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CUTS", 2)
    result = solve(samples.sample("prism"), method="lp", oracle="paper")
    assert (result.status, result.lp_bound) == ("stopped", None)
    assert "cut short" in result.interrupted
