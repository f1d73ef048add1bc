"""A Python user's own nodes and values, kept so that they can be handed back."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Originals:
    """What each node's name, and each text in a column, stood for when it was given."""

    nodes: Mapping[str, Hashable] = field(default_factory=dict)
    cells: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    index: str = ""  # the column that holds a DataFrame's index, unless that numbers the edges
    non_edges: frozenset[str] = frozenset()  # that index at loops, and at rows that are no link
    options: Mapping[str, Any] = field(default_factory=dict)  # those that it was read with

    def __reduce__(self) -> tuple[Any, ...]:
        """Only plain values are pickled: a worker process may not know the user's classes."""
        cells = {name: _plain(values) for name, values in self.cells.items()}
        return Originals, (_plain(self.nodes), cells, self.index, self.non_edges, self.options)


def _plain(values: Mapping[str, Any]) -> dict[str, Any]:
    return {text: value for text, value in values.items() if _is_plain(value)}


def _is_plain(value: Any) -> bool:
    if type(value) is tuple:
        return all(map(_is_plain, value))
    return type(value) in (str, int, float, bool) or isinstance(value, np.generic)
