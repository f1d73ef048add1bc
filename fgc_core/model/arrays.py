"""Array types, and a list of integer lists held in two arrays."""

import mmap
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
_HUGE_PAGES_FROM = 1 << 19


def lazy_ints(size: int) -> Ints:
    """Room of which little will be used. numpy would ask for huge pages, each cleared on touch."""
    if size < _HUGE_PAGES_FROM:
        return np.empty(size, np.int64)
    return np.frombuffer(mmap.mmap(-1, 8 * size, access=mmap.ACCESS_COPY), np.int64)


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
        start = self.first[:-1][which]
        length = self.first[1:][which] - start
        first = np.zeros(len(start) + 1, np.int64)
        length.cumsum(out=first[1:])
        return Ragged(
            first, self.items[np.repeat(start - first[:-1], length) + np.arange(first[-1])]
        )

    def join(self, other: "Ragged") -> "Ragged":
        first = np.concatenate((self.first, other.first[1:] + self.first[-1]))
        return Ragged(first, np.concatenate((self.items, other.items)))
