"""The separation oracle, against brute force."""

import brute
import numpy as np
from hypothesis import assume, given
from hypothesis import strategies as st

from fgc_core import samples, solve
from fgc_core.model import limits
from fgc_core.model.control import Control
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
