"""The LP over some inequalities, in exact fractions.

HiGHS proposes a basis. The dual simplex method then proves it optimal, or pivots until it is.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq
from numpy.typing import NDArray
from scipy import sparse

from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality
from fgc_core.solver.lp import highs
from fgc_core.workbench.elimination import Exact, solution
from fgc_core.workbench.exact_limits import too_large

MOST_ENTRIES, MOST_PIVOTS = 10_000_000, 5_000
_DEAREST = 1e9  # times the usual price; a cap for HiGHS alone


def exact(values: Iterable[int | Fraction]) -> Exact:
    return np.array([fmpq(v.numerator, v.denominator) for v in values], object)


def times(matrix: Any, vector: Exact) -> Exact:
    """A sparse matrix of whole numbers times an exact vector, most of which may be zero."""
    total, columns = np.full(matrix.shape[0], fmpq(0), object), matrix.tocsc()
    for j in np.flatnonzero(vector != 0).tolist():
        part = slice(columns.indptr[j], columns.indptr[j + 1])
        total[columns.indices[part]] += columns.data[part].astype(object) * np.array(vector[j])
    return total


class Optimum(NamedTuple):
    x: Exact
    duals: Exact  # one a row
    reduced: Exact  # one an edge


class ExactLP:
    """min price·x over the rows, with 0 ≤ x ≤ 1. A forbidden edge is in no row.

    The variables are the edges, and then each row's slack. A slack gets an upper bound that no x
    can reach, so that every basis is dual feasible once the others sit at the right bound.
    """

    def __init__(self, instance: Instance, control: Control) -> None:
        self._instance, self._control = instance, control
        self.price = exact(Fraction(repr(price)) for price in instance.price.tolist())
        self.rows: list[Inequality] = []
        self.matrix = sparse.csr_array((0, instance.num_edges), dtype=np.int64)
        self.rhs = np.zeros(0, np.int64)
        self._pivots = 0
        self._lp = highs.LinearProgram({"presolve": "off", "dual_feasibility_tolerance": 1e-10})
        positive, m = instance.price[instance.price > 0], instance.num_edges
        unit = np.median(positive) if len(positive) else 1.0
        costs = np.minimum(instance.price / unit, _DEAREST)
        self._lp.add_columns(costs, lower=np.zeros(m))

    def add(self, rows: Iterable[Inequality]) -> None:
        instance, new, size = self._instance, list(rows), self.matrix.nnz
        edges, weights = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
        for row in new:
            self._control.check()
            rest = np.setdiff1d(instance.crossing(row.side), row.J, assume_unique=True)
            edges.append(rest)
            weights.append(
                np.where(instance.safe[rest], row.safe_coefficient, row.unsafe_coefficient)
            )
            if (size := size + len(rest)) > MOST_ENTRIES:
                raise too_large(f"its rows have over {MOST_ENTRIES:,} entries")
        first = np.cumsum([len(rest) for rest in edges])
        block = sparse.csr_array(
            (np.concatenate(weights), np.concatenate(edges), first), (len(new), instance.num_edges)
        )
        rhs = np.array([row.rhs for row in new], np.int64)
        scaled = sparse.csr_array(sparse.diags_array(1 / rhs) @ block)
        self._lp.add_rows(np.ones(len(new)), np.full(len(new), np.inf), scaled)
        self.rows += new
        self.matrix = sparse.vstack((self.matrix, block), format="csr")
        self.rhs = np.concatenate((self.rhs, rhs))

    def solve(self) -> Optimum:
        m, (basic, high) = len(self.price), self._proposed_basis()
        upper = exact([1] * m + (self.matrix.sum(axis=1) - self.rhs + 1).tolist())
        cost = np.concatenate((self.price, exact([0] * len(self.rows))))
        while True:
            self._control.check()
            reduced = self._reduced(basic, cost)
            high = ~basic & ((reduced < 0) | (high & (reduced == 0)))
            values = self._values(basic, np.where(high, upper, 0 * upper))
            outside = np.flatnonzero((values < 0) | (values > upper))
            if not len(outside):
                return Optimum(values[:m], reduced[m:], reduced[:m])
            self._pivots += 1
            if self._pivots > MOST_PIVOTS:
                raise too_large(f"it takes over {MOST_PIVOTS:,} exact pivots")
            # Bland's rule, which cannot cycle: the first variable to leave, and the first to enter.
            leaving = int(outside[0])
            too_high = bool(values[leaving] > 0)
            effect = self._reduced(
                basic, exact((np.arange(len(cost)) == leaving).astype(int).tolist())
            )
            helps = ~basic & (effect != 0) & ((effect > 0) == (high == too_high))
            entering = min(np.flatnonzero(helps), key=lambda j: abs(reduced[j] / effect[j]))
            basic[leaving], basic[entering], high[leaving] = False, True, too_high

    def _proposed_basis(self) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
        """Which variables are basic, and which are at their upper bound."""
        self._lp.run(self._control)
        basis, m = self._lp.basis(), len(self.price)
        if basis is None or np.count_nonzero(basis == highs.BASIC) != len(self.rows):
            slacks = np.arange(m + len(self.rows)) >= m
            return slacks, np.zeros_like(slacks)
        return basis == highs.BASIC, basis == highs.AT_UPPER

    def _core(self, basic: NDArray[np.bool_]) -> tuple[Any, Any, Any]:
        """The basic edges, the rows whose slack is not basic, and their square matrix."""
        m = len(self.price)
        edges, rows = np.flatnonzero(basic[:m]), np.flatnonzero(~basic[m:])
        return edges, rows, self.matrix[rows][:, edges]

    def _reduced(self, basic: NDArray[np.bool_], cost: Exact) -> Exact:
        """How an objective grows with each variable that is not basic. A slack's is its dual."""
        m, (edges, rows, core) = len(self.price), self._core(basic)
        on_edges = cost[:m] + times(self.matrix.T, cost[m:])
        duals = np.full(len(self.rows), fmpq(0), object)
        duals[rows] = solution(core.T, on_edges[edges], self._control)
        return np.concatenate((on_edges - times(self.matrix.T, duals), duals))

    def _values(self, basic: NDArray[np.bool_], fixed: Exact) -> Exact:
        m, (edges, rows, core) = len(self.price), self._core(basic)
        x, rhs = fixed[:m].copy(), self.rhs.astype(object)
        x[edges] = solution(core, (rhs + fixed[m:] - times(self.matrix, x))[rows], self._control)
        return np.concatenate((x, times(self.matrix, x) - rhs))

    def point_near(self, rough: Floats, digits: int) -> Exact | None:
        """Fractions that meet with equality each row that this point nearly does, if there are any.

        Values that those rows leave free, as where costs tie, are rounded to `digits` decimals.
        """
        near = 10.0 ** -min(digits, 7)
        free = np.flatnonzero((rough > near) & (rough < 1 - near))
        x = exact(rough.round().astype(int).tolist())
        x[free] = [fmpq(round(value * 10**digits), 10**digits) for value in rough[free].tolist()]
        rows = np.flatnonzero(self.matrix @ rough <= self.rhs * (1 + near))
        if not len(free) or not len(rows):
            return x
        missing = self.rhs[rows].astype(object) - times(self.matrix[rows], x)
        change = solution(self.matrix[rows][:, free], missing, self._control)
        if change is None:
            return None
        x[free] += change
        return x if ((x >= 0) & (x <= 1)).all() else None
