"""Zero-half cuts (Caprara and Fischetti), which bring parity into the LP.

Add up some rows, and a variable's bound wherever the sum has an odd coefficient. If the right-hand
side is then odd, halve the sum and round it up. The result is violated if the rows' slacks and the
variables' distances from those bounds come to less than 1. So three nodes that each need three
edges need five in all, where the LP would pay for four and a half.

SCIP has a separator for these, but it sees only the rows in its LP, and finds few. This one sees
the pool's, among them its own earlier cuts. Whatever rows are picked, the cut is valid, since
`_halved` derives it in whole numbers.
"""

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Bools, Floats, Ints
from fgc_core.solver.exact.integer_rows import IntegerRows
from fgc_core.solver.exact.odd_sums import light_odd_sums

_LONGEST = 200  # entries in a row; longer ones give cuts that slow the LP more than they help
_SEARCHES_PER_CUT = 2


def zero_half_cuts(
    rows: IntegerRows,
    values: Floats,
    bounds: tuple[Ints, Ints],
    count: int,
    rng: np.random.Generator,
) -> IntegerRows:
    """Up to `count` cuts that this point violates.

    They hold for all whole numbers within the (lower, upper) bounds that meet the rows.
    """
    lower, upper = bounds
    is_high = upper - values < values - lower
    nearest = np.where(is_high, upper, lower)
    distance = np.abs(values - nearest)
    slack = np.maximum(rows.slack(values), 0.0)
    parity = (rows.rhs - rows.matrix @ nearest) & 1
    is_between = distance > tolerances.SLACK
    odd = rows.with_coefficients(rows.matrix.data & is_between[rows.matrix.indices])
    odd.eliminate_zeros()

    # Of rows that are alike modulo 2, the tightest and then shortest stands for all.
    length = np.diff(rows.matrix.indptr)
    order = np.lexsort((length, slack.round(5)))
    order = order[length[order] <= _LONGEST]
    pattern = 2 * (odd @ rng.integers(1 << 40, size=len(values))) + parity
    order = order[np.sort(np.unique(pattern[order], return_index=True)[1])]

    starts = rng.permutation(len(order))[: _SEARCHES_PER_CUT * count]
    sums = light_odd_sums(odd[order], parity[order], distance, slack[order], starts)[:count]
    chosen = rows.take(order)
    return _halved(IntegerRows(sums @ chosen.matrix, sums @ chosen.rhs), nearest, is_high)


def _halved(sums: IntegerRows, bound: Ints, is_upper: Bools) -> IntegerRows:
    """Make each coefficient even by adding that variable's bound, halve, and round up."""
    sign = np.where(is_upper, -1, 1)
    added = (sums.matrix.data & 1) * sign[sums.matrix.indices]
    rhs = sums.rhs + sums.with_coefficients(added) @ bound
    matrix = sums.with_coefficients((sums.matrix.data + added) // 2)
    matrix.eliminate_zeros()
    return IntegerRows(matrix, (rhs + 1) // 2)
