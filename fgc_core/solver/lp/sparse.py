"""The LP's sparse matrices: scipy's where it is installed, and otherwise a stand-in in numpy."""

from typing import Any

import numpy as np

from fgc_core.model.arrays import Floats, Ints

try:
    from scipy.sparse import csr_array
except ImportError:
    csr_array = None

Matrix = Any  # a csr_array or a PlainMatrix; use only what both have


def from_rows(first: Ints, columns: Ints, values: Floats, width: int) -> Matrix:
    """Row i has values[first[i]:first[i + 1]], in the same slice of `columns`."""
    if csr_array is None:
        return PlainMatrix(first, columns, values, width)
    return csr_array((values, columns, first), shape=(len(first) - 1, width))


def with_mean_columns(matrix: Matrix, family: Ints) -> Matrix:
    """Each column replaced by the mean of the columns that have its number in `family`."""
    share = 1 / np.bincount(family)
    if isinstance(matrix, PlainMatrix):
        sums = np.zeros((matrix.shape[0], len(share)))
        np.add.at(sums, (matrix.row_of_entry, family[matrix.indices]), matrix.data)
        return PlainMatrix.of((sums * share)[:, family])
    members = csr_array((np.ones(len(family)), (np.arange(len(family)), family)))
    return csr_array((matrix @ members).multiply(share) @ members.T)


class PlainMatrix:
    """The part of scipy's csr_array that the solver uses. Indexing is dense, so keep it small."""

    __array_ufunc__ = None  # so that numpy leaves `vector @ matrix` to __rmatmul__

    def __init__(self, first: Ints, columns: Ints, values: Floats, width: int) -> None:
        self.indptr, self.indices, self.data = first, columns, values
        self.shape = (len(first) - 1, width)
        self.row_of_entry = np.repeat(np.arange(self.shape[0]), np.diff(first))

    @staticmethod
    def of(dense: Floats) -> "PlainMatrix":
        rows, columns = np.nonzero(dense)
        first = np.searchsorted(rows, np.arange(len(dense) + 1))
        return PlainMatrix(first, columns, dense[rows, columns], dense.shape[1])

    def toarray(self) -> Floats:
        dense = np.zeros(self.shape)
        dense[self.row_of_entry, self.indices] = self.data
        return dense

    def __getitem__(self, which: Any) -> "PlainMatrix":
        return PlainMatrix.of(self.toarray()[which])

    def __matmul__(self, x: Floats) -> Floats:
        terms = self.data * x[self.indices]
        return np.bincount(self.row_of_entry, terms, self.shape[0]).astype(float)

    def __rmatmul__(self, weights: Floats) -> Floats:
        terms = self.data * weights[self.row_of_entry]
        return np.bincount(self.indices, terms, self.shape[1]).astype(float)

    def transposed(self) -> "PlainMatrix":
        order = np.argsort(self.indices, kind="stable")
        first = np.searchsorted(self.indices[order], np.arange(self.shape[1] + 1))
        return PlainMatrix(first, self.row_of_entry[order], self.data[order], self.shape[0])


def by_column(matrix: Matrix) -> Matrix:
    """The same entries, with `indptr`, `indices` and `data` running column by column."""
    if isinstance(matrix, PlainMatrix):
        return matrix.transposed()
    return matrix.tocsc()
