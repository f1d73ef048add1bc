"""Array types, and a list of integer lists held in two arrays."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]


class Ragged(NamedTuple):
    """Lists laid end to end: list i is items[first[i]:first[i + 1]]."""

    first: Ints
    items: Ints

    @staticmethod
    def of(lists: Iterable[Sequence[int] | Ints]) -> "Ragged":
        parts = [np.asarray(part, np.int64) for part in lists]
        first = np.cumsum([0, *map(len, parts)])
        return Ragged(first, np.concatenate([np.zeros(0, np.int64), *parts]))

    @property
    def size(self) -> int:
        return len(self.first) - 1

    def at(self, i: int) -> Ints:
        return self.items[self.first[i] : self.first[i + 1]]

    def take(self, which: NDArray[Any]) -> "Ragged":
        """The lists picked by an index array or a mask."""
        start, length = self.first[:-1][which], np.diff(self.first)[which]
        first = np.concatenate(([0], np.cumsum(length)))
        return Ragged(
            first, self.items[np.repeat(start - first[:-1], length) + np.arange(first[-1])]
        )

    def join(self, other: "Ragged") -> "Ragged":
        first = np.concatenate((self.first, other.first[1:] + self.first[-1]))
        return Ragged(first, np.concatenate((self.items, other.items)))
