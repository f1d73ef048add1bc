"""The directed bound, against brute force."""

import threading

import brute
import numpy as np
import pytest
from hypothesis import assume, given
from scipy.optimize import linprog

from fgc_core import find_witness, generate, solve
from fgc_core.model.control import Control
from fgc_core.planning import add_safe_twins
from fgc_core.solver.lp import directed
from fgc_core.solver.run import Run


def at_p_1(instance):
    instance = instance.replace(p=1, q=max(instance.q, 1))
    assume(find_witness(instance) is None)
    return instance


def solved(instance):
    """The relaxation run to its end, with no design to stop it early."""
    run = Run(instance, "lp", "fast", Control())
    run.check_feasibility()
    lp = directed.DirectedRelaxation(run.solve_lp())
    while lp.next_round():
        pass
    return lp, run.problem.in_money(lp.bound)


@given(brute.instances(states=True), brute.seeds)
def test_it_never_exceeds_the_optimum(instance, seed):
    cost = instance.cost.copy()
    cost[seed % len(cost)] *= (1, 0, 1e12)[seed % 3]
    instance = at_p_1(instance.replace(cost=cost))
    optimum, result = brute.optimum(instance), solve(instance)
    assert solved(instance)[1] <= optimum * (1 + 1e-12)
    assert result.lp_bound <= (result.directed_bound or result.lp_bound) <= result.lower_bound
    assert result.lower_bound <= optimum


@given(brute.instances())
def test_it_is_at_least_the_lp_of_all_directed_cuts(instance):
    instance = at_p_1(instance)
    lp, bound = solved(instance)
    arcs, n, rows = lp.arcs.problem, instance.num_nodes, []
    for side in brute.sides(n):
        inside = np.isin(np.arange(n), side) ^ (lp.arcs.root in side)
        tail, head = inside[arcs.tail], inside[arcs.head]
        rows.append(np.where(arcs.safe, head & ~tail, (head != tail) / (instance.q + 1)))
    whole = linprog(arcs.price, -np.array(rows), -np.ones(len(rows)), bounds=(0, 1)).fun
    assert bound >= whole * 0.998


TWINS = add_safe_twins(generate("geometric", 25, 1, safe_share=0), 2.5).replace(p=1, q=3)


def test_the_default_gains_the_bound_and_keeps_the_papers_lp():
    result, paper = solve(TWINS), solve(TWINS, method="lp")
    assert (result.lp_bound, result.x.tolist()) == (paper.lp_bound, paper.x.tolist())
    assert result.lower_bound >= result.directed_bound > 1.3 * paper.lp_bound
    assert result.to_dict()["directed_bound"] == result.directed_bound
    assert paper.directed_bound is solve(TWINS, p=2, q=1).directed_bound is None


@pytest.mark.parametrize("reports", [1, 2, 3])
def test_a_stop_among_the_directed_cuts_leaves_a_true_bound(reports):
    stop, seen = threading.Event(), []

    def progress(now):
        seen.append(now.stage)
        if seen.count("Adding directed cuts") == reports:
            stop.set()

    result = solve(TWINS, progress=progress, stop=stop)
    assert result.interrupted
    assert result.lp_bound <= result.lower_bound <= solved(TWINS)[1] + 0.1
