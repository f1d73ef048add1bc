"""Method `best`."""

import threading

import brute
import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from fgc_core import Instance, generate, planning, solve
from fgc_core.model.control import Control
from fgc_core.solver.designs import improve
from fgc_core.solver.designs.incumbent import Incumbent
from fgc_core.solver.problem import Problem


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


@pytest.mark.parametrize(("q", "safe_share"), [(0, 0.3), (3, 1)])
@pytest.mark.parametrize("seed", range(4))
def test_where_nothing_can_fail_the_spanning_tree_is_proved_optimal(q, safe_share, seed):
    instance = generate("complete", 30, seed, safe_share)
    graph = nx.Graph()
    graph.add_weighted_edges_from(zip(instance.tail, instance.head, instance.cost, strict=True))
    result = solve(instance, 1, q)
    assert result.status == "optimal"
    assert result.cost == nx.minimum_spanning_tree(graph).size("weight") > result.lp_bound


@given(brute.feasible(states=True))
def test_the_tree_respects_built_forbidden_and_parallel_edges(instance):
    instance = instance.replace(p=1, q=0)
    result = solve(instance)
    assert (result.status, result.cost) == ("optimal", brute.optimum(instance))


def test_an_early_stop_still_gives_a_fair_design():
    rng, stop = np.random.default_rng(1), threading.Event()
    ring = Instance.from_edges(
        [(v, (v + 1) % 10, 1, rng.random() < 0.3) for v in range(10) for _ in range(25)]
    )
    finished = solve(ring, 10, 10)
    stopped = solve(ring, 10, 10, stop=stop, progress=lambda now: now.rounds and stop.set())
    assert stopped.interrupted
    assert stopped.cost <= 1.5 * finished.cost


def test_two_designs_are_combined_part_by_part():
    rows = [("a", "b", 1), ("a", "b", 2), ("b", "c", 1), ("c", "d", 1), ("c", "d", 3)]
    problem = Problem.of(Instance.from_edges(rows, q=0))
    best = Incumbent(problem, Control())
    best.offer(problem.mask((1, 2, 3)))
    improve._combine(best, problem.mask((0, 2, 4)))
    assert best.chosen.nonzero()[0].tolist() == [0, 2, 3]
