"""The record of the rounds."""

import json

import brute
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fgc_core import find_witness, samples, solve
from fgc_core.model import limits


@given(brute.instances(), st.sampled_from(["paper", "fast"]))
def test_every_number_in_the_trace_can_be_recomputed(instance, oracle):
    result = solve(instance, method="lp", oracle=oracle, trace=True)
    p, q = instance.p, instance.q
    for step in result.trace:
        assert step.objective == pytest.approx(instance.cost @ step.x)
        assert bool(step.violated) == (step is not result.trace[-1])
        for i, capacity in enumerate(step.capacities):
            cut = instance.crossing(step.sides.at(i))
            assert capacity == pytest.approx(step.x[cut] @ (p + q * instance.safe[cut]))
        for i, row in enumerate(step.violated):
            assert row.side == tuple(sorted(step.sides.at(i)))
            rest = [e for e in instance.crossing(row.side) if e not in row.J]
            a = instance.safe[list(row.J)].sum()
            weights = p - a + max(q - len(row.J) + a, 0) * instance.safe[rest]
            assert row.lhs == pytest.approx(weights @ step.x[rest], abs=1e-9)
            assert row.lhs < row.rhs == (p - a) * (p + q - len(row.J))
    json.dumps(result.to_dict(), allow_nan=False)


def test_a_trace_that_is_cut_says_so_and_keeps_the_last_round(monkeypatch):
    instance = samples.sample("knapsack-cover")
    assert not solve(instance, oracle="paper", trace=True).trace_truncated
    monkeypatch.setattr(limits, "TRACE_NUMBERS", 100)
    result = solve(instance, oracle="paper", trace=True)
    assert result.trace_truncated
    assert len(result.trace) < result.rounds == result.trace[-1].number
    assert find_witness(instance, result.chosen) is None
