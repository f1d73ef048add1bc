"""Sparse equations in fractions."""

import brute
import numpy as np
import pytest
from hypothesis import given
from scipy.sparse import csr_array

from fgc_core.model.control import Control, Interrupted
from fgc_core.workbench.elimination import solution
from fgc_core.workbench.exact_lp import exact, times


@given(brute.seeds)
def test_a_solution_is_found_just_when_there_is_one(seed):
    rng = np.random.default_rng(seed)
    shape = rng.integers(1, 16, 2)
    matrix = rng.integers(-2, 3, shape) * (rng.random(shape) < rng.choice([0.2, 0.5, 1]))
    right = matrix @ rng.integers(0, 3, shape[1]) + (rng.random(shape[0]) < 0.1)
    ranks = map(np.linalg.matrix_rank, (matrix, np.column_stack((matrix, right))))
    x = solution(csr_array(matrix), exact(right.tolist()), Control())
    assert (x is not None) == (len(set(ranks)) == 1)
    assert x is None or times(csr_array(matrix), x).tolist() == right.tolist()


def test_it_looks_at_the_limit():
    with pytest.raises(Interrupted):
        solution(csr_array([[1, 1], [1, 2]]), exact([1, 1]), Control(0))
