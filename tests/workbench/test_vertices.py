"""Vertices, bases, iterative rounding and a user's own rows, against every inequality (5)."""

import itertools
import random
import threading

import numpy as np
import pytest
from scipy.optimize import linprog

from fgc_core import InputError, Instance, certify, check, samples, solve
from fgc_core.analysis.bounds import optimal_vertex, relax


def small(seed):
    rng = random.Random(seed)
    ends = [(v, (v + 1) % 4) for v in range(4)] * 2 + [(0, 2), (1, 3)]
    edges = [(u, v, rng.randint(1, 3), rng.random() < 0.4) for u, v in ends]
    p = rng.randint(1, 3)
    return Instance.from_edges(edges, p=p, q=rng.randint(1, 5 - p))


def all_rows(instance):
    """Each inequality (5), divided by its right-hand side."""
    p, q, rows = instance.p, instance.q, []
    for side in [(0,), (1,), (2,), (3,), (0, 1), (0, 2), (0, 3)]:
        cut = instance.crossing(side).tolist()
        for covered in (c for k in range(p + q) for c in itertools.combinations(cut, k)):
            a = int(instance.safe[list(covered)].sum())
            if a < p:
                row, rest = np.zeros(instance.num_edges), [e for e in cut if e not in covered]
                row[rest] = p - a + max(q - len(covered) + a, 0) * instance.safe[rest]
                rows.append(row / ((p - a) * (p + q - len(covered))))
    return np.array(rows)


def rank_and_freedom(rows, x):
    fractional = (x > 1e-6) & (x < 1 - 1e-6)
    tight = rows * (rows @ x < 1 + 1e-6)[:, None]
    return np.linalg.matrix_rank(tight * fractional, 1e-6), fractional.sum()


@pytest.mark.parametrize("seed", range(15))
def test_a_basis_has_the_rank_of_all_tight_rows(seed):
    rows, costs = all_rows(instance := small(seed)), np.random.default_rng(seed).random((2, 10))
    one, other = (linprog(c, -rows, -np.ones(len(rows)), bounds=(0, 1)).x.clip(0, 1) for c in costs)
    for x in (one, (one + other) / 2):
        report, (rank, freedom) = check(instance, x.tolist()), rank_and_freedom(rows, x)
        assert (len(report.basis), report.is_vertex) == (rank, rank == freedom)
        assert all(abs(row.violation) < 1e-5 for row in report.basis)


def test_an_infeasible_point_is_no_vertex():
    assert check(small(0), [0] * 10).is_vertex is False


def test_tied_costs_end_at_a_vertex():
    ring = [(v, (v + 1) % 6, 3 if i < 3 else 1, i < 3) for v in range(6) for i in range(10)]
    instance = Instance.from_edges(ring, p=3, q=4)
    certificate = certify(instance)
    assert check(instance, certificate.x).is_vertex
    for x in (solve(instance, method="lp").x, optimal_vertex(instance).x):
        report = check(instance, x)
        assert report.is_vertex
        assert report.cost == pytest.approx(float(certificate.bound))


@pytest.mark.parametrize("seed", range(10))
def test_iterative_rounding_rounds_vertices_and_keeps_its_guarantee(seed):
    rows, result = all_rows(instance := small(seed)), solve(instance, method="iterative")
    for step in result.steps:
        rank, freedom = rank_and_freedom(rows, step.x)
        assert rank == freedom
    assert sorted(e for step in result.steps for e in step.bought) == list(result.chosen)
    assert rows[:, list(result.chosen)].sum(axis=1).min() > 1 - 1e-9
    assert result.cost <= result.lp_bound / min(step.least for step in result.steps) + 1e-6


def test_iterative_rounding_meets_a_quarter():
    result = solve(samples.sample("all-quarters"), method="iterative")
    assert result.steps[0].least == pytest.approx(0.25)


def test_iterative_rounding_buys_no_built_edge_and_can_be_stopped():
    instance = small(1).replace(state=np.array([1] * 3 + [0] * 7, np.int8))
    result = solve(instance, method="iterative")
    assert sorted(e for step in result.steps for e in step.bought) == list(result.to_buy)
    stop = threading.Event()
    stop.set()
    assert solve(instance, method="iterative", stop=stop).status == "stopped"


@pytest.mark.parametrize("seed", range(10))
def test_own_rows_give_the_optimum_of_both_families(seed):
    rows, own = all_rows(instance := small(seed)), np.random.default_rng(seed).random((4, 10))
    own /= 0.8 * own.sum(axis=1, keepdims=True)
    both = np.vstack((rows, own))
    wanted = linprog(instance.price, -both, -np.ones(len(both)), bounds=(0, 1)).fun
    given = [(dict(enumerate(row)), 1) for row in own]
    assert relax(instance, "knapsack", separate=lambda _: given).value == pytest.approx(wanted)


@pytest.mark.parametrize(
    ("separate", "words"),
    [
        (lambda x: x[99], "failed in round 1, with IndexError"),
        (lambda _: [({0: 1}, 2)], "round 1 make the LP infeasible"),
        (lambda _: [({10: 1}, 1)], "index in row 1 of `separate` in round 1"),
        (lambda _: [({0: float("nan")}, 1)], "finite numbers"),
        (lambda _: ({0: 1}, 1), "Give a list of rows"),
    ],
)
def test_a_bad_separation_names_its_round(separate, words):
    with pytest.raises(InputError, match=words):
        relax(small(0), "knapsack", separate=separate)
