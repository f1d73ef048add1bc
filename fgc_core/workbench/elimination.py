"""Sparse linear equations, solved in fractions, in steps that can be stopped."""

import heapq
from collections import defaultdict
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mat
from numpy.typing import NDArray

from fgc_core.model.control import Control

Exact = NDArray[Any]  # of flint's fractions
_Row = dict[int, Any]  # by column, with the right-hand side under _RIGHT
_RIGHT = -1
# flint is quicker on dense rows, but it cannot be stopped, and it holds up every other thread.
_DENSE_FROM, _MOST_DENSE_ENTRIES = 8, 40_000


def solution(matrix: Any, right: Exact, control: Control) -> Exact | None:
    """An x with matrix @ x = right, or None. The matrix is sparse and whole. Free values are 0.

    >>> from scipy.sparse import csr_array
    >>> solution(csr_array([[1, 1], [1, 3]]), np.array([fmpq(1), fmpq(2)]), Control()).tolist()
    [1/2, 1/2]
    """
    matrix, rows = matrix.tocsr(), {}
    for i, value in enumerate(right.tolist()):
        part = slice(matrix.indptr[i], matrix.indptr[i + 1])
        entries = zip(matrix.indices[part].tolist(), matrix.data[part].tolist(), strict=True)
        rows[i] = {j: fmpq(entry) for j, entry in entries if entry} | {_RIGHT: fmpq(value)}
    pivots = _eliminate(rows, control)
    pivots += _eliminate_densely(list(rows.values()))
    x = np.full(matrix.shape[1], fmpq(0), object)
    for column, row in reversed(pivots):
        control.check()
        if column == _RIGHT:
            return None
        known = sum((entry * x[j] for j, entry in row.items() if j != _RIGHT), fmpq(0))
        x[column] = (row[_RIGHT] - known) / row[column]
    return x


def _eliminate(rows: dict[int, _Row], control: Control) -> list[tuple[int, _Row]]:
    """Take out the shortest row by its rarest column, until what is left is small and dense.

    Returns the rows taken, each with its column; _RIGHT if it cannot hold.
    """
    holders: dict[int, set[int]] = defaultdict(set)
    for i, row in rows.items():
        for j in row.keys() - {_RIGHT}:
            holders[j].add(i)
    pivots, queue = [], sorted((len(row), i) for i, row in rows.items())
    while queue:
        length, i = heapq.heappop(queue)
        if i not in rows or len(rows[i]) != length:
            continue
        if length > _DENSE_FROM and len(rows) * len(holders) <= _MOST_DENSE_ENTRIES:
            break
        row = rows.pop(i)
        if length == 1:
            if row[_RIGHT]:
                rows.clear()
                return [(_RIGHT, row)]
            continue
        columns = sorted(row.keys() - {_RIGHT})
        for j in columns:
            holders[j].discard(i)
        column = min(columns, key=lambda j: len(holders[j]))
        pivots.append((column, row))
        for k in sorted(holders[column]):
            control.check()
            other = rows[k]
            factor = other[column] / row[column]
            other[_RIGHT] -= factor * row[_RIGHT]
            for j in columns:
                other[j] = other.get(j, 0) - factor * row[j]
                holders[j].add(k)
                if not other[j]:
                    del other[j]
                    holders[j].discard(k)
            heapq.heappush(queue, (len(other), k))
        del holders[column]
    return pivots


def _eliminate_densely(rows: list[_Row]) -> list[tuple[int, _Row]]:
    if not rows:
        return []
    columns = [*sorted(set().union(*rows) - {_RIGHT}), _RIGHT]
    echelon, rank = fmpq_mat([[row.get(j, 0) for j in columns] for row in rows]).rref()
    pivots = []
    for entries in echelon.tolist()[:rank]:
        column = next(j for j, entry in zip(columns, entries, strict=True) if entry)
        pivots.append((column, {column: 1, _RIGHT: entries[-1]}))
    return pivots
