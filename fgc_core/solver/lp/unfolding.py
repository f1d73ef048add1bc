"""The cuts of a folded problem, by their sides in the original graph."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from fgc_core.model.arrays import Ints, Ragged
from fgc_core.model.results import Inequality
from fgc_core.solver.compiling import kernel
from fgc_core.solver.cuts.graph import Graph, adjacency
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.problem import Problem


class Unfolding:
    """Both graphs have the same cuts, as sets of edges.

    A node is in a cut's side if its path to the root of a spanning tree crosses the cut an odd
    number of times. In preorder each subtree is an interval, so a side is a few intervals.
    """

    def __init__(self, original: Problem, folded: Problem) -> None:
        n, edges = original.n, np.flatnonzero(original.allowed)
        self._preorder, self._end, up = np.zeros((3, n), np.int64)
        graph = adjacency(n, original.tail[edges], original.head[edges])
        _search_depth_first(graph, self._preorder, self._end, up)
        self._tree = EdgeSet(folded, edges[up[1:]])
        self._numbers = np.arange(n).astype(object)  # shared by all the tuples, to save memory

    def _intervals(self, sides: Ragged) -> tuple[Ragged, Ints]:
        """For each cut, the bounds of its smaller side's intervals, and the size of that side."""
        n, (first, places) = len(self._end), self._tree.across(sides)
        cut = np.tile(np.repeat(np.arange(sides.size), np.diff(first)), 2)
        keys = np.sort(cut * (n + 1) + np.r_[places + 1, self._end[places + 1]])
        size = np.bincount(keys[::2] // (n + 1), keys[1::2] - keys[::2], sides.size).astype(
            np.int64
        )
        larger = np.flatnonzero(2 * size > n) * (n + 1)
        cut, bounds = np.divmod(np.sort(np.r_[keys, larger, larger + n]), n + 1)
        return Ragged(np.searchsorted(cut, np.arange(sides.size + 1)), bounds), np.minimum(
            size, n - size
        )

    def sizes(self, sides: Ragged) -> Ints:
        return self._intervals(sides)[1]

    def sides(self, sides: Ragged) -> Ragged:
        first, bounds = self._intervals(sides)[0]
        pieces = Ragged(bounds, self._preorder).take(np.arange(0, len(bounds), 2))
        return Ragged(pieces.first[first // 2], pieces.items)

    def rows(self, rows: Sequence[Inequality]) -> Iterator[Inequality]:
        first, bounds = (
            part.tolist() for part in self._intervals(Ragged.of(r.side for r in rows))[0]
        )
        preorder = self._preorder.astype(np.int32)  # sorts in half the time
        for row, (start, end) in zip(rows, pairwise(first), strict=True):
            side = np.concatenate(
                [preorder[bounds[i] : bounds[i + 1]] for i in range(start, end, 2)]
            )
            side.sort()
            yield replace(row, side=tuple(self._numbers.take(side).tolist()))


@kernel
def _search_depth_first(graph: Graph, preorder: Ints, end: Ints, up: Ints) -> None:
    """By place in preorder: the node, where its subtree ends, and the edge to its parent."""
    following, stack = graph.first.copy(), np.zeros(len(preorder), np.int64)
    seen = np.zeros(len(preorder), np.bool_)
    seen[0], size, depth = True, 1, 0
    while depth >= 0:
        v = preorder[stack[depth]]
        if following[v] == graph.first[v + 1]:
            end[stack[depth]] = size
            depth -= 1
            continue
        arc = graph.arcs[following[v]]
        following[v] += 1
        if not seen[graph.target[arc]]:
            seen[graph.target[arc]] = True
            preorder[size], up[size], stack[depth + 1] = graph.target[arc], arc >> 1, size
            size, depth = size + 1, depth + 1
