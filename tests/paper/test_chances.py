"""Section 3's probabilities against summing over every draw."""

from itertools import product

import brute
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from fgc_core import Instance, check, samples, solve
from fgc_core.analysis import cut_survey, rounding
from fgc_core.analysis.bounds import relax
from fgc_core.model.control import Control
from fgc_core.paper import chances
from fgc_core.paper.cuts import all_sides, capacity
from fgc_core.paper.feasibility import meets_cut
from fgc_core.paper.rounding import paper_scale


@given(brute.instances(nodes=4, edges=7), st.integers(0, 10**6))
def test_each_cuts_chance_chernoff_and_the_union_bound(instance, seed):
    y = np.random.default_rng(seed).choice([0, 0.3, 0.8, 0.95, 1], instance.num_edges)
    sides = list(all_sides(instance.num_nodes))
    fails, any_fails = dict.fromkeys(sides, 0.0), 0.0
    for drawn in product((0, 1), repeat=len(y)):
        if chance := np.where(drawn, y, 1 - y).prod():
            broken = [s for s in sides if not meets_cut(instance, np.flatnonzero(drawn), s)]
            any_fails += chance * bool(broken)
            for side in broken:
                fails[side] += chance
    for side in sides:
        assert chances.failure_chance(instance, y, side) == pytest.approx(fails[side], abs=1e-12)
        assert chances.chernoff_bound(instance, y, side) >= fails[side] - 1e-12
    classes = cut_survey.union_bound(
        instance, y, cut_survey.survey(instance, y, (), Control()).cuts
    )
    assert sum(c.cuts for c in classes) == len(sides)
    assert any_fails - 1e-12 <= sum(c.exact for c in classes) == pytest.approx(sum(fails.values()))


@given(brute.instances())
def test_lemmas_2_2_3_4_and_3_5_hold_at_the_lp_optimum(instance):
    x = solve(instance, method="lp").x
    assume(x is not None)
    n = instance.num_nodes
    y = np.minimum(1, paper_scale(n) * x)
    for cut in cut_survey.survey(instance, x, (), Control()).cuts:
        exponent = chances.promised_exponent(chances.capacity_class(instance, cut.capacity))
        assert not cut.violated and chances.chernoff_bound(instance, y, cut.side) <= n**exponent


def test_lemma_3_4_where_no_edge_is_certain():
    pair = Instance.from_edges([("a", "b", 1, True)] * 200, p=1, q=1)
    y = [paper_scale(2) / 200] * 200
    assert 0 < chances.failure_chance(pair, y, [0]) < chances.chernoff_bound(pair, y, [0]) < 2**-10


def test_rounding_lp_1_fails_two_times_in_three_where_the_papers_lp_never_does():
    pair = Instance.from_edges([("a", "b", 1, True), *[("a", "b", 0)] * 200], p=1, q=200)
    weak, strong = (
        chances.failure_chance(pair, np.minimum(1, paper_scale(2) * relax(pair, lp).x), [0])
        for lp in ("capacity", "knapsack")
    )
    assert (weak, strong) == (pytest.approx(1 - paper_scale(2) / 201), 0)


def test_a_failing_draw_is_found_at_a_lower_scale_and_really_fails():
    cycle = samples.sample("safe-cycle")
    x = solve(cycle).x
    scale, seed = rounding.next_failing(cycle, x, paper_scale(6), 0)
    assert scale < 2 and not brute.is_feasible(cycle, rounding.draw(cycle, x, scale, seed).chosen)
    assert rounding.next_failing(cycle, np.ones(6), 1, 0) is None
    failed = [bool(each.witness) for each in rounding.draws(cycle, x, 1, range(400), Control())]
    assert np.mean(failed) == pytest.approx(57 / 64, abs=0.05)


def test_a_large_graphs_sample_holds_the_given_cuts_and_says_that_it_is_one():
    germany = samples.network("sndlib/germany50")
    survey = cut_survey.survey(germany, np.ones(88), [(3, 7)], Control())
    assert not survey.is_whole and survey.cuts[0].side == (3, 7)
    assert 500 < len({cut.side for cut in survey.cuts}) == len(survey.cuts)


def test_lemma_3_4_where_j_has_over_q_unsafe_edges():
    pair = Instance.from_edges([("a", "b", 1)] * 70 + [("a", "b", 1, True)] * 100, p=70, q=1)
    x = np.array([1] * 70 + [0.01] * 100)
    y = np.minimum(1, paper_scale(2) * x)
    assert check(pair, x).feasible
    assert chances.failure_chance(pair, y, [0]) <= chances.chernoff_bound(pair, y, [0]) <= 2**-10


@settings(max_examples=60)
@given(brute.seeds)
def test_lemmas_3_4_and_3_5_hold_at_random_feasible_points(seed):
    """Some edges are whole, and the others are as thin as (5) allows and so are left to chance."""
    rng = np.random.default_rng(seed)
    p, q = int(rng.choice([1, 3, 40, 90])), int(rng.integers(0, 4))
    total = max(p + q - int(rng.integers(1, 4)), 0)
    whole = rng.random(total) < rng.choice([0, 0.5, 1])
    safe = np.r_[whole, rng.random(400) < rng.choice([0, 0.5, 1])]
    pair = Instance.from_edges([("a", "b", 1, tag) for tag in safe.tolist()], p=p, q=q)
    shape = rng.uniform(0.8, 1, 400)
    points = (np.r_[np.ones(total), shape * thin] for thin in 0.002 * 1.5 ** np.arange(12))
    x = next(x for x in points if check(pair, x, limit=1).feasible)
    y = np.minimum(1, paper_scale(2) * x)
    promised = 2.0 ** chances.promised_exponent(
        chances.capacity_class(pair, capacity(pair, x, [0]))
    )
    assert chances.failure_chance(pair, y, [0]) <= chances.chernoff_bound(pair, y, [0]) <= promised
