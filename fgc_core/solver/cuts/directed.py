"""Node sets without a root that too little capacity enters."""

import numpy as np

from fgc_core.model.arrays import Floats, Ints, Ragged
from fgc_core.solver.compiling import kernel
from fgc_core.solver.cuts import search as cs
from fgc_core.solver.cuts.graph import Graph

_NODES_PER_SINK = 40  # the room for sides, so that memory is linear


def light_sets(
    graph: Graph, capacity: Floats, limit: float, order: Ints, stop: Ints
) -> tuple[Ragged, Ints]:
    """Sets without the root, order[0], whose entering arcs have less capacity than `limit`.

    `capacity` has a row an edge: from tail to head, and back. Each node in `order` is the sink of
    one maximum flow, from all earlier nodes. No set is found only if there is none, or on Stop.

    Returns each cut's smaller side, with 1 if that is the set and -1 if it is the rest.
    """
    n = len(order)
    search = cs.new_search(graph, np.zeros((1, len(capacity))), np.array([limit]), stop)
    search.residual[:] = capacity[:, ::-1].ravel()  # the search walks against the arcs
    sides = Ragged(np.zeros(n + 1, np.int64), np.empty(_NODES_PER_SINK * n + 20_000, np.int64))
    direction = np.zeros(n, np.int64)
    size = _list_sets(search, order, sides, direction)
    return Ragged(sides.first[: size + 1], sides.items[: sides.first[size]]), direction[:size]


@kernel
def _list_sets(s: cs.Search, order: Ints, sides: Ragged, direction: Ints) -> int:
    n, count, size = len(order), 0, 0
    s.label[order[0]] = cs.SOURCE
    for i in range(1, n):
        if size + n > len(sides.items):
            break
        cs.begin(s, order[i], np.int64(-1))  # type: ignore[arg-type]
        if cs.next_cut(s) == cs.FOUND:
            is_small = 2 * s.at[cs.SIDE_END] <= n
            for k in range(s.at[cs.SIDE_END] if is_small else n):
                if is_small or s.mark[k] != s.at[cs.SIDE_MARK]:
                    sides.items[size] = s.queue[k] if is_small else k
                    size += 1
            direction[count] = 1 if is_small else -1
            count += 1
            sides.first[count] = size
        cs.finish(s)
    return count
