"""Cuts whose two sides are connected. Every other cut is a union of such cuts."""

from itertools import islice

import numpy as np

from fgc_core.model.arrays import Bools, Ints
from fgc_core.model.instance import FORBIDDEN, Instance
from fgc_core.paper.cuts import CutSide
from fgc_core.solver.compiling import kernel
from fgc_core.solver.cuts.graph import Graph, adjacency, breadth_first

_FEW = 4


class Bonds:
    """In a graph of several components, a bond splits one of them in two connected parts."""

    def __init__(self, instance: Instance) -> None:
        allowed = instance.state != FORBIDDEN
        self._n = instance.num_nodes
        self._graph = adjacency(self._n, instance.tail[allowed], instance.head[allowed])
        self.work = 0  # nodes and arcs scanned
        self._count, self._component = self._parts(np.zeros(0, np.int64))

    def _parts(self, side: Ints) -> tuple[int, Ints]:
        """The components that are left without the cut: how many, and each node's."""
        inside, part, queue = np.zeros((3, self._n), np.int64)
        inside[side] = 1
        self.work += self._n + len(self._graph.arcs)
        return _label_parts(self._graph, inside, part, queue), part - 1

    def breadth_first(self) -> Ints:
        return breadth_first(self._graph, np.arange(self._n))

    def components(self) -> list[CutSide]:
        """The sides that no edge leaves. Two components make one cut."""
        order = np.argsort(self._component, kind="stable")
        parts = np.split(order, np.cumsum(np.bincount(self._component))[:-1])
        sides = sorted((tuple(part.tolist()) for part in parts), key=len)
        return sides if len(sides) > 2 else sides[:-1]

    def smaller_side(self, side: Ints) -> CutSide | None:
        """That of the cut around these nodes, or None if it is no bond."""
        count, part = self._parts(side)
        return self._smaller_half(part) if count == self._count + 1 else None

    def within(self, side: Ints) -> list[CutSide]:
        """A few bonds whose edges all lie in this cut; at least one, unless it has no edge."""
        count, part = self._parts(side)
        if count == self._count + 1:
            return [self._smaller_half(part)]
        split = np.flatnonzero(self._in_split_component(part))
        found = (self.smaller_side(np.flatnonzero(part == k)) for k in split)
        return list(islice(filter(None, found), _FEW))

    def _in_split_component(self, part: Ints) -> Bools:
        """For each part, whether it is less than a whole component."""
        component_of = np.zeros(part.max() + 1, np.int64)
        component_of[part] = self._component
        return np.bincount(component_of)[component_of] > 1

    def _smaller_half(self, part: Ints) -> CutSide:
        halves = np.flatnonzero(self._in_split_component(part))
        smaller = halves[np.bincount(part)[halves].argmin()]
        return tuple(np.flatnonzero(part == smaller).tolist())


@kernel
def _label_parts(graph: Graph, inside: Ints, part: Ints, queue: Ints) -> int:
    count = size = done = 0
    for root in range(len(part)):
        if part[root]:
            continue
        count += 1
        part[root], queue[size] = count, root
        size += 1
        while done < size:
            v = queue[done]
            done += 1
            for i in range(graph.first[v], graph.first[v + 1]):
                w = graph.target[graph.arcs[i]]
                if not part[w] and inside[w] == inside[v]:
                    part[w], queue[size] = count, w
                    size += 1
    return count
