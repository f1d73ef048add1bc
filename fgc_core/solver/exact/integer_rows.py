"""Linear inequalities in whole numbers, on the variables of the integer program."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack

from fgc_core.model.arrays import Floats, Ints
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.rows import CutRows


class IntegerRows(NamedTuple):
    """matrix @ variables ≥ rhs. The first variables are the edges."""

    matrix: Any  # a csr_array of 64-bit integers
    rhs: Ints

    @staticmethod
    def of_cuts(rows: CutRows, edges: EdgeSet, width: int) -> "IntegerRows":
        """These inequalities (5) in lowest terms. `width` is the number of variables."""
        first, places, shares = edges.entries(rows)
        rhs = rows.terms[:, 2] // np.gcd.reduce(rows.terms, axis=1)
        whole = np.rint(shares * np.repeat(rhs, np.diff(first))).astype(np.int64)
        matrix = csr_array((whole, places, first), shape=(rows.size, width))
        return IntegerRows(matrix, rhs)

    @property
    def size(self) -> int:
        return len(self.rhs)

    def take(self, which: NDArray[Any]) -> "IntegerRows":
        return IntegerRows(self.matrix[which], self.rhs[which])

    def join(self, *others: "IntegerRows") -> "IntegerRows":
        matrices, rhs = zip(self, *others, strict=True)
        return IntegerRows(vstack(matrices, format="csr"), np.concatenate(rhs))

    def slack(self, values: Floats) -> Floats:
        """By how much each row is met at this point; negative if it is violated."""
        return np.asarray(self.matrix @ values - self.rhs)

    def with_coefficients(self, data: NDArray[Any]) -> Any:
        """A matrix with the same places, and these entries."""
        matrix = self.matrix
        return csr_array((data, matrix.indices.copy(), matrix.indptr.copy()), shape=matrix.shape)
