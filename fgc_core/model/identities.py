"""An identity names an edge or a node for as long as it exists, whatever its index or its name.

A graph that was just read numbers them from 0. Later ones are drawn at random, here and in the
browser (web/dom.js), so that none is used twice, not even after an undo.
"""

import secrets
from collections.abc import Iterable, Sequence

import numpy as np

from fgc_core.model.arrays import Ints

MOST = 2**53 - 1  # JavaScript holds no larger whole number exactly


def fresh(count: int) -> Ints:
    """Identities that nothing has had."""
    return 2**30 + secrets.randbelow(2**50) + np.arange(count, dtype=np.int64)


def to_runs(identities: Ints) -> list[list[int]]:
    """Each run of consecutive identities, as its first one and its length.

    >>> to_runs(np.array([0, 1, 2, 7, 4, 5]))
    [[0, 3], [7, 1], [4, 2]]
    """
    runs = np.split(identities, np.flatnonzero(np.diff(identities) != 1) + 1)
    return [[int(run[0]), len(run)] for run in runs if len(run)]


def from_runs(runs: Iterable[Sequence[int]]) -> list[int]:
    return [identity for first, length in runs for identity in range(first, first + length)]


def indices(identities: Ints) -> dict[int, int]:
    """The index of each identity."""
    return {identity: index for index, identity in enumerate(identities.tolist())}
