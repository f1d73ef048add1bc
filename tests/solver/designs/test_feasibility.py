"""Checking a design."""

import brute
import numpy as np
from hypothesis import given

from fgc_core import Instance, find_witness, solve
from fgc_core.model.control import Control
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.problem import Problem


@given(brute.instances(edges=14), brute.seeds)
def test_feasibility_agrees_with_trying_every_failure(instance, seed):
    edges = np.flatnonzero(brute.point(instance, seed)).tolist()
    witness = find_witness(instance, edges)
    assert (witness is None) == brute.is_feasible(instance, edges)
    if witness:
        assert set(witness.edges) == set(instance.crossing(witness.side)) & set(edges)
        assert len(witness.fail) <= instance.q
        assert not instance.safe[list(witness.fail)].any()
        assert len(witness.edges) - len(witness.fail) < instance.p


def test_two_components_are_infeasible_with_a_witness():
    result = solve(Instance.from_edges([("a", "b", 1, True), ("c", "d", 1, True)])).to_dict()
    assert result["witness"]["side"] in (["a", "b"], ["c", "d"])
    assert result["witness"]["fail"] == []


def test_a_feasible_ring_of_bundles_is_passed_without_listing_its_pairs_of_links():
    links = [(v, (v + 1) % 300, 1, True) for v in range(1, 300) for _ in range(1 + v % 2)]
    ring = Problem.of(Instance.from_edges([*links, (0, 1, 1), (0, 1, 1)], p=2, q=1))
    verdict = Oracle(ring, np.arange(ring.m), np.ones(ring.m), Control()).fast()
    assert not len(verdict.violated) and verdict.checked < ring.n
