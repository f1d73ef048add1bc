"""Method `augment`."""

import brute
from hypothesis import given

from fgc_core import samples, solve


@given(brute.feasible(states=True))
def test_augment_is_feasible_within_q_rounds(instance):
    result = solve(instance, method="augment")
    assert brute.is_feasible(instance, result.chosen)
    assert result.repair_rounds <= instance.q
    assert result.cost >= brute.optimum(instance)


def test_augment_repairs_what_capacities_miss():
    # LP (1) buys 1 safe and 6 unsafe edges, and each round adds one edge to that single cut.
    assert solve(samples.sample("paper-f1"), method="augment").repair_rounds == 2
