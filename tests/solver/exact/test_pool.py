"""The pool of inequalities."""

import numpy as np
from scipy.sparse import csr_array

from fgc_core.solver.exact.integer_rows import IntegerRows
from fgc_core.solver.exact.pool import Pool


def at_least(*rhs):
    return IntegerRows(csr_array(np.ones((len(rhs), 1), np.int64)), np.array(rhs))


def test_a_full_pool_keeps_its_lasting_rows_and_the_tight_ones():
    pool, point = Pool(at_least(-7)), np.array([5.0])
    pool.add(at_least(5, 6))
    for _ in range(30):
        pool.add(at_least(*[0] * 500))
        assert pool.next_round(point).rhs.tolist() == [5, 6]
        assert pool.rows.size < 2500
    assert pool.rows.rhs[0] == -7
