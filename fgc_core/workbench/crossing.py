"""Which cuts cross."""

from collections.abc import Sequence

import numpy as np


def crossing_pairs(n: int, sides: Sequence[Sequence[int]]) -> list[tuple[int, int]]:
    """The pairs i < j of cuts on n nodes that leave a node in each of their four corners.

    >>> crossing_pairs(4, [(0, 1), (1, 2), (0,), (2, 3)])
    [(0, 1), (1, 3)]
    """
    inside = np.zeros((len(sides), n), np.float32)
    for i, side in enumerate(sides):
        inside[i, list(side)] = 1
    both, size = inside @ inside.T, inside.sum(axis=1)
    first_only, second_only = size[:, None] - both, size - both
    neither = n - both - first_only - second_only
    cross = (both > 0) & (first_only > 0) & (second_only > 0) & (neither > 0)
    return [(i, j) for i, j in np.argwhere(np.triu(cross)).tolist()]
