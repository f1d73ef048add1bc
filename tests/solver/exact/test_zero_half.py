"""Zero-half cuts, against every whole point of small systems."""

from itertools import product

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.sparse import csr_array

from fgc_core.solver.exact.integer_rows import IntegerRows
from fgc_core.solver.exact.zero_half import zero_half_cuts


def cuts_at(values, matrix, rhs, lower, upper):
    rows = IntegerRows(csr_array(np.array(matrix, np.int64)), np.array(rhs, np.int64))
    return zero_half_cuts(rows, values, (lower, upper), 100, np.random.default_rng(0))


@pytest.mark.parametrize("n", [3, 5, 41])
def test_an_odd_ring_needs_more_than_half_its_edges(n):
    nodes = np.eye(n) + np.roll(np.eye(n), 1, axis=1)
    cuts = cuts_at(np.full(n, 0.5), nodes, [1] * n, np.zeros(n, int), np.ones(n, int))
    assert cuts.matrix.toarray().tolist() == [[1] * n] and cuts.rhs.tolist() == [(n + 1) // 2]


def test_an_even_ring_has_no_cut():
    nodes = np.eye(6) + np.roll(np.eye(6), 1, axis=1)
    assert not cuts_at(np.full(6, 0.5), nodes, [1] * 6, np.zeros(6, int), np.ones(6, int)).size


def test_each_cut_is_violated_by_the_point_and_by_no_whole_solution():
    rng, found = np.random.default_rng(1), 0
    for _ in range(150):
        lower = rng.choice([0, 0, 0, 1], 6)
        upper = lower + rng.choice([0, 1, 1, 1, 3], 6)
        points = np.array(list(product(*map(range, lower, upper + 1))))
        matrix = rng.choice([-3, -1, 0, 0, 0, 1, 1, 2], (7, 6))
        rhs = matrix @ rng.choice(points) - rng.integers(2, size=7)
        x = linprog(rng.normal(size=6), -matrix, -rhs, bounds=np.c_[lower, upper]).x
        cuts = cuts_at(x, matrix, rhs, lower, upper)
        solutions = points[(points @ matrix.T >= rhs).all(axis=1)]
        assert (solutions @ cuts.matrix.T >= cuts.rhs).all()
        assert (cuts.slack(x) < -0.049).all()
        found += cuts.size > 0
    assert found > 50
