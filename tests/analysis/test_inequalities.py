"""Single inequalities and their duals."""

from itertools import combinations

import brute
import numpy as np
import pytest
from hypothesis import assume, given

from fgc_core import solve
from fgc_core.analysis import inequalities


@given(brute.feasible(states=True))
def test_duals_prove_the_bound_and_explain_each_edge(instance):
    result = solve(instance, method="lp", trace=True)
    total = sum(dual * row.rhs for row, dual in result.final_rows)
    for e in np.flatnonzero(instance.state != 2):
        paid = sum(each.amount for each in inequalities.payments(instance, result.final_rows, e))
        reduced = inequalities.reduced_costs(instance, result.final_rows)[e]
        assert reduced == pytest.approx(instance.price[e] - paid, abs=1e-6)
        total += reduced * result.x[e]
        if instance.state[e] == 0 and abs(reduced) > 1e-6:
            assert result.x[e] == (reduced < 0)
    assert total == pytest.approx(result.lp_bound, abs=1e-6)


@given(brute.feasible(states=True))
def test_the_grid_holds_the_worst_j(instance):
    step = solve(instance, method="lp", oracle="paper", trace=True).trace[0]
    assume(step.sides.size)
    side = step.sides.at(0).tolist()
    cut = instance.crossing(side)
    every = [
        inequalities.inequality(instance, step.x, side, covered)
        for size in range(min(len(cut), instance.p + instance.q) + 1)
        for covered in combinations(cut.tolist(), size)
    ]
    counts = [(a, b) for a in range(instance.p) for b in range(instance.p + instance.q - a)]
    grid = [inequalities.prefix_inequality(instance, step.x, side, *each) for each in counts]
    assert min(r.lhs / r.rhs for r in grid) == pytest.approx(
        min(r.lhs / r.rhs for r in every if r.rhs)
    )
