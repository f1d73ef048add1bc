"""Checking a design."""

import brute
import numpy as np
from hypothesis import given

from fgc_core import Instance, find_witness, solve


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
