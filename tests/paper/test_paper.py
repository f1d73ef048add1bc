"""The paper's results against the definitions, and the compiled solver against the paper."""

from fractions import Fraction
from itertools import combinations
from random import Random

import brute
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from fgc_core import Instance, find_witness, solve
from fgc_core.analysis.inequalities import worst_inequality
from fgc_core.paper.cuts import all_sides, capacity
from fgc_core.paper.feasibility import meets_cut, thin_cut
from fgc_core.paper.inequality import knapsack_cover
from fgc_core.paper.rounding import round_independently
from fgc_core.paper.separation import judge_by_capacity, prefix_covers, separate, worst_cover

seeds = st.integers(0, 10**6)


def sixths(instance, seed):
    picks = np.random.default_rng(seed).choice([0, 2, 3, 4, 6, 6, 6], instance.num_edges)
    return [Fraction(int(pick), 6) for pick in picks]


@given(brute.instances(edges=10), seeds)
def test_proposition_1_2_and_lemma_1_4_agree_with_trying_every_failure(instance, seed):
    edges = {e for e, value in enumerate(sixths(instance, seed)) if value}
    feasible = brute.is_feasible(instance, edges)
    assert all(meets_cut(instance, edges, s) for s in all_sides(instance.num_nodes)) == feasible
    thin = thin_cut(instance, edges)
    assert (thin is None) == feasible == (find_witness(instance, edges) is None)
    assert thin is None or not meets_cut(instance, edges, thin)


@given(brute.instances(nodes=4, edges=8), seeds)
def test_lemmas_2_2_and_2_3_against_every_j(instance, seed):
    x = sixths(instance, seed)
    for side in all_sides(instance.num_nodes):
        cut = instance.crossing(side).tolist()
        subsets = (j for size in range(len(cut) + 1) for j in combinations(cut, size))
        rows = [knapsack_cover(instance, x, side, covered) for covered in subsets]
        least, worst = min(r.lhs - r.rhs for r in rows if r.rhs), worst_cover(instance, x, side)
        assert worst.lhs - worst.rhs == least
        verdict = judge_by_capacity(instance, capacity(instance, x, side))
        assert (verdict == "violated") == (rows[0].lhs < rows[0].rhs)
        assert verdict != "holds" or least >= 0


@given(brute.instances(), seeds)
def test_lemma_2_4_against_every_inequality(instance, seed):
    x = sixths(instance, seed)
    found = separate(instance, x)
    assert (found is None) == ((brute.rows(instance) @ np.array(x, float)).min() > 1 - 1e-9)
    assert found is None or knapsack_cover(instance, x, found.side, found.J).lhs < found.rhs


@given(brute.instances(nodes=8, edges=18, states=True), st.sampled_from(["paper", "fast"]))
def test_the_compiled_oracle_agrees_with_the_paper_in_every_round(instance, oracle):
    n = instance.num_nodes
    for step in solve(instance, method="lp", oracle=oracle, trace=True).trace:
        x = step.x
        assert bool(step.violated) == (separate(instance, x) is not None)
        verdicts = {s: judge_by_capacity(instance, capacity(instance, x, s)) for s in all_sides(n)}
        listing = oracle == "paper" and "violated" not in verdicts.values()
        for row in step.violated:
            assert row.lhs == pytest.approx(knapsack_cover(instance, x, row.side, row.J).lhs)
            if listing or oracle == "fast":
                least = min(r.lhs / r.rhs for _, r in prefix_covers(instance, x, row.side))
                assert row.lhs / row.rhs == pytest.approx(least, abs=1e-9)
        if listing:
            listed = {brute.other_side(step.sides.at(i), n) for i in range(step.sides.size)}
            assert listed == {brute.other_side(s, n) for s in verdicts if verdicts[s] == "open"}


@given(brute.instances(states=True), seeds)
def test_theorem_3_1_as_the_solver_rounds(instance, seed):
    result = solve(instance, method="paper")
    assume(result.x is not None)
    drawn = round_independently(instance, result.x, Random(seed))
    assert brute.is_feasible(instance, drawn)
    if result.x[result.x > 0].min() * result.rounding.scale >= 1:  # nothing is left to chance
        assert drawn == set(result.chosen)


def test_the_search_reaches_a_violated_j_of_fourteen_edges():
    pair = Instance.from_edges([("a", "b", 1, True), *[("a", "b", 0)] * 14], q=14)
    row = worst_inequality(pair, np.array([0.6, *[1] * 14]), [0])
    assert (len(row.J), row.lhs, row.rhs) == (14, 0.6, 1)
