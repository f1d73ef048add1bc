"""The loop with a person as its oracle."""

import brute
import pytest
from hypothesis import given

from fgc_core.analysis.by_hand import ByHand


@given(brute.feasible(states=True))
def test_following_the_hints_reaches_the_lp_optimum(instance):
    game = ByHand(instance)
    while game.hint:
        assert game.propose(game.hint.side, game.hint.J).is_violated
    assert game.bound == pytest.approx(brute.lp_optimum(instance), abs=1e-7)
