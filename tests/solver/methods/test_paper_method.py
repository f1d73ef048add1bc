"""Method `paper`: the retries and the cost ceiling of Theorem 3.1."""

import math

import numpy as np
import pytest

from fgc_core import Instance, solve
from fgc_core.solver.designs import rounding

CEILING = 200 * math.log(2)  # the LP buys the first edge alone, for 1


@pytest.mark.parametrize(
    ("second_cost", "draws", "chosen", "attempts"),
    [
        (5, [(), (1,), (0,)], (0,), 3),  # nothing, and an unsafe edge alone, are infeasible
        (CEILING - 1.01, [(0, 1)], (0, 1), 1),
        (CEILING - 0.99, [(0, 1), (0,)], (0,), 2),
    ],
)
def test_it_draws_until_a_set_is_feasible_and_under_the_ceiling(
    monkeypatch, second_cost, draws, chosen, attempts
):
    pair, coming = Instance.from_edges([("a", "b", 1, True), ("a", "b", second_cost)]), iter(draws)
    monkeypatch.setattr(rounding, "draw", lambda *_: np.isin([0, 1], next(coming)))
    result = solve(pair, 1, 1, "paper")
    assert (result.chosen, result.rounding.attempts) == (chosen, attempts)
