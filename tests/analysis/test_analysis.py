"""The teaching questions, against brute force."""

from itertools import combinations

import brute
import numpy as np
import pytest
from hypothesis import assume, given

from fgc_core import find_witness, samples, solve
from fgc_core.analysis import failures, inequalities, rounding
from fgc_core.analysis.bounds import RELAXATIONS, relax
from fgc_core.analysis.by_hand import ByHand
from fgc_core.model.control import Control

feasible = brute.instances(states=True).filter(lambda instance: find_witness(instance) is None)


@given(feasible)
def test_three_relaxations(instance):
    values = [relax(instance, name).value for name in RELAXATIONS]
    assert values == pytest.approx([brute.lp_optimum(instance, n) for n in RELAXATIONS], abs=1e-7)
    assert values[0] <= values[1] + 1e-7 <= values[2] + 2e-7


@pytest.mark.parametrize(("name", "safe", "unsafe"), [("paper-f1", 1, 6), ("paper-f2", 2, 3)])
def test_the_papers_examples_fool_lp_1(name, safe, unsafe):
    instance = samples.sample(name)
    x = relax(instance, "capacity").x
    assert (x[instance.safe].sum(), x[~instance.safe].sum()) == (safe, unsafe)
    assert find_witness(instance, np.flatnonzero(x)) is not None
    assert solve(instance).lp_bound > instance.cost @ x


@given(feasible)
def test_duals_prove_the_bound_and_explain_each_edge(instance):
    result = solve(instance, method="lp", trace=True)
    total = sum(dual * row.rhs for row, dual in result.final_rows)
    for e in np.flatnonzero(instance.state != 2):
        reduced, _ = inequalities.payments(result, e)
        total += reduced * result.x[e]
        if instance.state[e] == 0 and abs(reduced) > 1e-6:
            assert result.x[e] == (reduced < 0)
    assert total == pytest.approx(result.lp_bound, abs=1e-6)


@given(feasible)
def test_the_grid_holds_the_worst_j_and_cut_sums_add_up(instance):
    step = solve(instance, method="lp", oracle="paper", trace=True).trace[0]
    assume(step.sides.size)
    side = step.sides.at(0).tolist()
    cut = instance.crossing(side)
    every = [
        inequalities.inequality(instance, step.x, side, covered)
        for size in range(min(len(cut), instance.p + instance.q) + 1)
        for covered in combinations(cut.tolist(), size)
    ]
    grid = inequalities.prefix_grid(instance, step.x, side).values()
    assert min(r.lhs / r.rhs for r in grid) == pytest.approx(
        min(r.lhs / r.rhs for r in every if r.rhs)
    )
    safe, unsafe = inequalities.cut_sums(instance, step)
    assert (instance.p + instance.q) * safe + instance.p * unsafe == pytest.approx(step.capacities)


@given(feasible)
def test_following_the_hints_reaches_the_lp_optimum(instance):
    game = ByHand(instance)
    while game.hint:
        assert game.propose(game.hint.side, game.hint.J).is_violated
    assert game.bound == pytest.approx(brute.lp_optimum(instance), abs=1e-7)


@given(brute.instances(edges=9))
def test_the_worst_failure_and_the_paths(instance):
    edges = set(range(instance.num_edges))
    unsafe = np.flatnonzero(~instance.safe).tolist()
    options = combinations(unsafe, min(instance.q, len(unsafe)))
    least = min(failures.connectivity(instance, edges - set(lost))[0] for lost in options)
    worst = failures.worst_failure(instance, edges)
    assert len(worst) <= instance.q and set(worst) <= set(unsafe)
    assert failures.connectivity(instance, edges - set(worst))[0] == least
    paths = failures.disjoint_paths(instance, edges, 0, 1)
    cuts = [set(instance.crossing(side)) for side in brute.sides(instance.num_nodes) if 1 in side]
    assert len(paths) == min(map(len, cuts))
    assert sum(map(len, paths)) == len(set().union(*paths))
    assert all(cut & set(path) for cut in cuts for path in paths)


def test_rounding_a_cycle_of_halves():
    cycle = samples.sample("safe-cycle")
    first, *_, last = rounding.trials(cycle, solve(cycle).x, 400, Control())
    assert first.low < 7 / 64 < first.high  # at least five of six fair coins
    assert (last.share, last.mean_cost) == (1, 6)
