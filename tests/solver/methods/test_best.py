"""Method `best`."""

import pytest

from fgc_core import generate, planning, solve


@pytest.mark.parametrize(("p", "q"), [(1, 1), (2, 1), (2, 2)])
def test_best_is_repeatable_near_the_optimum_and_reports_each_gain(p, q):
    instance, seen = generate("geometric", 20, 1), []
    best = solve(instance, p, q, progress=seen.append)
    assert best.chosen == solve(instance, p, q).chosen
    assert best.cost <= 1.05 * solve(instance, p, q, "exact").cost
    costs = [now.cost for now in seen if now.cost is not None]
    assert costs == sorted(costs, reverse=True)
    assert costs[0] > costs[-1] == pytest.approx(best.cost)


def test_best_finds_an_unsafe_mesh_that_is_far_cheaper_than_the_safe_tree():
    twins = planning.add_safe_twins(generate("geometric", 20, 12, safe_share=0), 2.5)
    # One design costs 6,494.5. Annealing from the paper's design alone ends 16% above that.
    assert solve(twins, 1, 2).cost <= 1.05 * 6494.5
