"""The global minimum cut."""

import numpy as np

from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.control import Control, Interrupted
from fgc_core.model.tolerances import NOISE
from fgc_core.solver.compiling import kernel
from fgc_core.solver.cuts import search as cs
from fgc_core.solver.cuts.graph import adjacency, sink_order


def minimum_cut(
    n: int, tail: Ints, head: Ints, weight: Floats, control: Control | None = None
) -> tuple[float, Ints]:
    """The weight and the smaller side of a minimum cut, for n >= 2.

    As in Hao and Orlin's algorithm, each node in turn is the sink against all before it. That is
    n - 1 flows, each stopped at the lightest cut so far.

    >>> minimum_cut(3, np.array([0, 0, 1]), np.array([1, 1, 2]), np.array([1.0, 1.0, 1.5]))
    (1.5, array([2]))
    """
    control = control or Control()
    graph = adjacency(n, tail, head)
    degree = np.bincount(tail, weight, n) + np.bincount(head, weight, n)
    owner = np.zeros(n, np.int64)
    owner[degree.argmin()] = 1
    scale = float(degree.min()) or 1.0
    search = cs.new_search(
        graph, weight[None] / scale, np.array([degree.min() / scale]), control.flag
    )
    best = _sweep(search, sink_order(graph), owner)
    if best < 0:
        raise Interrupted(control.reason or "A flow outgrew its memory limit")
    inside = owner == best
    side = np.flatnonzero(inside if 2 * inside.sum() <= n else ~inside)
    return float(weight[inside[tail] != inside[head]].sum()), side


@kernel
def _sweep(s: cs.Search, order: Ints, owner: Ints) -> int:
    """Number the ever lighter cuts from 2, and stamp their sides in owner. Returns the last."""
    best = 1
    s.label[order[0]] = cs.SOURCE
    for i in range(1, len(order)):
        cs.begin(s, order[i], np.int64(-1))  # type: ignore[arg-type]
        outcome = cs.next_cut(s)
        if outcome == cs.ABORTED:
            return -1
        if outcome == cs.FOUND:
            best += 1
            s.limits[0] = s.flows[0, 0] * (1 - NOISE)
            for k in range(s.at[cs.SIDE_START], s.at[cs.SIDE_END]):
                owner[s.queue[k]] = best
        cs.finish(s)
    return best
