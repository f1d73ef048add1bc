"""The cuts that could be violated or tight, listed by maximum flows."""

from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.control import Control, Interrupted
from fgc_core.model.instance import Instance
from fgc_core.solver.compiling import inner_kernel, kernel
from fgc_core.solver.cuts import search as cs
from fgc_core.solver.cuts.graph import adjacency, sink_order

_BEGIN, _GO_ON, _FINISH = range(3)
_DONE, _FAILED = -1, -2
_MET = 4  # a bit beside those of the two sides


class LightCuts:
    """Cuts of these edges with x(safe) < p + margin and x(all) < p + q + margin.

    A cut that reaches either bound meets (5) for every J, and one that passes either has slack.
    Each cut comes as its edges. None whose two sides these edges connect is missed, but others
    come too, and so may some that are not light. `side` is that of the latest.
    """

    def __init__(
        self, instance: Instance, edges: Ints, x: Floats, margin: float, control: Control
    ) -> None:
        p, q, safe = instance.p, instance.q, instance.safe[edges]
        self._instance, self._edges, self._control, self._margin = instance, edges, control, margin
        self._graph = adjacency(instance.num_nodes, instance.tail[edges], instance.head[edges])
        weights = np.stack((x * (p + q * safe), x, x * safe))
        self._search = cs.new_search(self._graph, weights, self._limits(0, 0), control.flag)
        self._order = sink_order(self._graph)
        self._across = np.zeros(len(edges), np.int64)
        self._scratch = np.zeros((2, 0), np.int64)

    def prefer_connected_sides(self, order: Ints) -> None:
        """Leave a branch once a side is cut in two. It pays where very many cuts are light.

        In `order`, each node is a neighbour of an earlier one, or starts a component.
        """
        self._order = order
        self._scratch = np.zeros((2, self._instance.num_nodes), np.int64)

    @property
    def work(self) -> int:
        """The arcs scanned so far."""
        return int(self._search.at[cs.WORK])

    def _limits(self, more: int, more_safe: int) -> Floats:
        p, q = self._instance.p, self._instance.q
        total, safe = p + q + more + self._margin, p + more_safe + self._margin
        return np.array([p * total + q * safe, total, safe], float)

    @property
    def side(self) -> Ints:
        search = self._search
        return np.array(search.queue[search.at[cs.SIDE_START] : search.at[cs.SIDE_END]])

    def sweep(self, lightest_only: bool = False) -> Iterator[Ints]:
        """Each node in turn against all before it. An object serves for one sweep."""
        first, *others = self._order.tolist()
        self._search.label[first] = cs.SOURCE
        for sink in others:
            yield from islice(self._cuts(sink, -1), 1 if lightest_only else None)
            self._finish()

    def any_through(self, e: int, test: Callable[[Ints], bool]) -> bool:
        """Whether the test holds on a cut that would be light without this edge, whose x is 1."""
        instance = self._instance
        self._search.limits[:] = self._limits(1, int(instance.safe[e]))
        found = any(map(test, self._cuts(int(instance.tail[e]), int(instance.head[e]))))
        self._finish()
        return found

    def _finish(self) -> None:
        _advance(self._search, _FINISH, 0, 0, self._across, self._scratch)

    def _cuts(self, sink: int, source: int) -> Iterator[Ints]:
        step = _BEGIN
        while True:
            self._control.check()
            size = _advance(self._search, step, sink, source, self._across, self._scratch)
            if size == _DONE:
                return
            if size == _FAILED:
                raise Interrupted(self._control.reason or "A flow outgrew its memory limit")
            step = _GO_ON
            yield self._edges[self._across[:size]]


@kernel
def _advance(s: cs.Search, step: int, sink: int, source: int, across: Ints, scratch: Ints) -> int:
    """Write the next cut's edges into `across`, and return their number."""
    if step == _FINISH:
        cs.finish(s)
        return _DONE
    if step == _BEGIN:
        cs.begin(s, sink, source)
    outcome = cs.next_cut(s)
    while outcome == cs.FOUND and scratch.size and _is_split(s, sink, scratch[0], scratch[1]):
        cs.skip_children(s)
        outcome = cs.next_cut(s)
    if outcome != cs.FOUND:
        return _DONE if outcome == cs.DONE else _FAILED
    size = 0
    for k in range(s.at[cs.SIDE_START], s.at[cs.SIDE_END]):
        v = s.queue[k]
        for i in range(s.first[v], s.first[v + 1]):
            if s.mark[s.target[s.arcs[i]]] != s.at[cs.SIDE_MARK]:
                across[size] = s.arcs[i] >> 1
                size += 1
    return size


@inner_kernel
def _is_split(s: cs.Search, sink: int, seen: Ints, queue: Ints) -> bool:
    """Whether the nodes labelled as one side keep those of the other from being joined.

    Each side spreads from one of its nodes. In a split, the spread meets nodes of the other side
    that the other's spread does not reach.
    """
    for v in range(len(seen)):
        seen[v] = 0
    root = sink
    for side in (cs.SINK, cs.SOURCE):
        seen[root] |= side
        queue[0], size, done = root, 1, 0
        while done < size:
            v = queue[done]
            done += 1
            s.at[cs.WORK] += s.first[v + 1] - s.first[v]
            for i in range(s.first[v], s.first[v + 1]):
                w = s.target[s.arcs[i]]
                if s.label[w] == 3 - side:
                    seen[w] |= _MET
                    root = w
                elif not seen[w] & side:
                    seen[w] |= side
                    queue[size] = w
                    size += 1
        if root == sink and side == cs.SINK:  # a component with no source in it
            return False
    strays = 0
    for v in range(len(seen)):
        if seen[v] & _MET and not seen[v] & s.label[v]:
            strays += 1
    return strays > 0
