"""List the cuts between two node sets that are lighter than a limit, one at a time.

Each step is a maximum flow that starts from its parent's. After a cut is found, the search pins
the ends of its edges to their sides one by one, and tries each on the other side first. So every
cut is met at most once, and the only cuts missed are those that contain a listed one. Below twice
the minimum cut there are none of those.

A search may carry several layers of weights, each with its own limit. Layer 0 yields the cuts;
the others only end a branch in which every cut reaches their limit.
"""

from typing import NamedTuple

import numpy as np

from fgc_core.model.arrays import Floats, Ints, lazy_ints
from fgc_core.model.tolerances import ZERO
from fgc_core.solver.compiling import for_single_items, inner_kernel
from fgc_core.solver.cuts.graph import Graph

FREE, SOURCE, SINK = 0, 1, 2
DONE, FOUND, ABORTED = 0, 1, 2
# Slots of Search.at
_DEPTH, _FRESH, _PINNED, _LOGGED, _STAMP, _BOTH, SIDE_START, SIDE_END, SIDE_MARK, WORK = range(10)
# Columns of Search.frames
_NEXT, _END, _PINS, _LOG, _TRIED = range(5)
_ROOM = 1 << 22  # stack entries; pages that are never touched cost no memory


class Search(NamedTuple):
    """The state of one search.

    After FOUND, one side of the cut is queue[at[SIDE_START]:at[SIDE_END]], and those are the
    nodes whose mark equals at[SIDE_MARK]. at[WORK] counts the arcs scanned.
    """

    first: Ints
    arcs: Ints
    target: Ints
    residual: Floats  # layer by layer, one entry an arc
    limits: Floats
    label: Ints
    pinned: Ints  # the labelled nodes, as a stack
    mark: Ints
    via: Ints
    queue: Ints  # the sink's search in the first half, the source's in the second
    frames: Ints
    flows: Floats
    pending: Ints  # 4 * node + side, for the cut ends still to branch on
    log_arc: Ints
    log_value: Floats
    at: Ints
    stop: Ints  # a Control's flag


def new_search(graph: Graph, weights: Floats, limits: Floats, stop: Ints) -> Search:
    """A search with no node labelled. `weights` has one row for each limit."""
    n = len(graph.first) - 1
    # Small graphs get small stacks: mapping large ones would take longer than their whole search.
    room = min(_ROOM, 12 * (n + 2) * len(graph.target) + 20_000) + 32 * n
    label, pinned, mark, via = np.zeros((4, n), np.int64)
    pending, log_arc, log_value = lazy_ints(3 * room).reshape(3, room)
    arrays = (
        *graph,
        np.repeat(weights.ravel(), 2),
        limits.copy(),
        label,
        pinned,
        mark,
        via,
        np.zeros(2 * n, np.int64),
        np.zeros((n + 2, 5), np.int64),
        np.zeros((n + 2, len(limits))),
        pending,
        log_arc,
        log_value.view(np.float64),
        np.zeros(10, np.int64),
    )
    return Search._make((*map(for_single_items, arrays), stop))


@inner_kernel
def begin(s: Search, sink: int, source: int) -> None:
    """Start on the cuts between sink and source, or if source < 0, the nodes labelled SOURCE."""
    s.label[sink], s.pinned[0] = SINK, sink
    s.at[_DEPTH], s.at[_FRESH], s.at[_PINNED], s.at[_LOGGED], s.at[_BOTH] = 0, 1, 1, 0, 0
    if source >= 0:
        s.label[source], s.pinned[1] = SOURCE, source
        s.at[_PINNED], s.at[_BOTH] = 2, 1
    s.frames[0, _LOG] = 0
    for layer in range(len(s.limits)):
        s.flows[0, layer] = 0.0


@inner_kernel
def finish(s: Search) -> None:
    """End a search. One between two nodes leaves no mark; otherwise the sink joins the source.

    In that case the root's flow stays. It is a circulation once the two are merged, and it spares
    the next sink from finding the same long paths again.
    """
    _undo(s, 0 if s.at[_BOTH] else s.frames[0, _LOG])
    for i in range(s.at[_PINNED]):
        s.label[s.pinned[i]] = FREE
    if not s.at[_BOTH]:
        s.label[s.pinned[0]] = SOURCE


@inner_kernel
def next_cut(s: Search) -> int:
    """Advance to the next cut: FOUND, DONE, or ABORTED on Stop or if a stack is full."""
    while True:
        depth = s.at[_DEPTH]
        if s.stop[0]:
            return ABORTED
        if s.at[_FRESH]:
            s.at[_FRESH] = 0
            outcome = FOUND
            for layer in range(len(s.limits) - 1, -1, -1):
                if outcome == FOUND:
                    outcome = _saturate(s, layer)
            s.frames[depth, _LOG] = s.at[_LOGGED]
            if outcome == FOUND:
                return _open_frame(s)
            if outcome == ABORTED:
                return ABORTED
            s.at[_DEPTH] -= 1
        elif depth < 0:
            return DONE
        else:
            _branch(s)


@inner_kernel
def skip_children(s: Search) -> None:
    """After FOUND, pass over the other cuts that agree with the present labels."""
    s.frames[s.at[_DEPTH], _NEXT] = s.frames[s.at[_DEPTH], _END]


@inner_kernel
def _undo(s: Search, size: int) -> None:
    for i in range(s.at[_LOGGED] - 1, size - 1, -1):
        s.residual[s.log_arc[i]] = s.log_value[i]
    s.at[_LOGGED] = size


@inner_kernel
def _open_frame(s: Search) -> int:
    """Queue the free ends of the cut just found."""
    depth = s.at[_DEPTH]
    size = s.frames[depth - 1, _END] if depth else 0
    if size + len(s.target) > len(s.pending):
        return ABORTED
    s.frames[depth, _NEXT], s.frames[depth, _PINS] = size, s.at[_PINNED]
    near = SINK if s.at[SIDE_START] == 0 else SOURCE
    for k in range(s.at[SIDE_START], s.at[SIDE_END]):
        v = s.queue[k]
        for i in range(s.first[v], s.first[v + 1]):
            arc = s.arcs[i]
            w = s.target[arc]
            if s.mark[w] != s.at[SIDE_MARK] and s.residual[arc] + s.residual[arc ^ 1] > 0:
                s.pending[size], s.pending[size + 1] = 4 * v + near, 4 * w + 3 - near
                size += 2
    s.frames[depth, _END], s.frames[depth, _TRIED] = size, 0
    return FOUND


@inner_kernel
def _branch(s: Search) -> None:
    """Return to the current frame and enter its next child, or leave the frame."""
    depth = s.at[_DEPTH]
    _undo(s, s.frames[depth, _LOG])
    if s.frames[depth, _TRIED]:
        v = s.pinned[s.frames[depth, _PINS]]
        s.label[v] = 3 - s.label[v]
        s.frames[depth, _PINS] += 1
    pins = s.frames[depth, _PINS]
    for i in range(pins, s.at[_PINNED]):
        s.label[s.pinned[i]] = FREE
    s.at[_PINNED] = pins
    for i in range(s.frames[depth, _NEXT], s.frames[depth, _END]):
        v = s.pending[i] >> 2
        if s.label[v] == FREE:
            s.label[v], s.pinned[pins] = 3 - (s.pending[i] & 3), v
            s.frames[depth, _NEXT], s.frames[depth, _TRIED] = i + 1, 1
            s.at[_PINNED], s.at[_DEPTH], s.at[_FRESH] = pins + 1, depth + 1, 1
            for layer in range(len(s.limits)):
                s.flows[depth + 1, layer] = s.flows[depth, layer]
            return
    s.at[_DEPTH] = depth - 1


@inner_kernel
def _saturate(s: Search, layer: int) -> int:
    """Push flow from sink to source until it reaches the limit (DONE) or is stuck (FOUND)."""
    depth, base = s.at[_DEPTH], layer * len(s.target)
    while s.flows[depth, layer] < s.limits[layer]:
        bridge = _find_path(s, base)
        if bridge < 0:
            return FOUND
        if s.stop[0] or s.at[_LOGGED] + 2 * len(s.label) > len(s.log_arc):
            return ABORTED
        size, push = s.at[_LOGGED], np.inf
        for end in range(2):
            arc = bridge if end == 0 else s.via[s.target[bridge]]
            while arc >= 0:
                push = min(push, s.residual[base + arc])
                s.log_arc[size], s.log_arc[size + 1] = base + arc, base + (arc ^ 1)
                size += 2
                arc = s.via[s.target[arc ^ 1 ^ end]]
        for i in range(s.at[_LOGGED], size):
            s.log_value[i] = s.residual[s.log_arc[i]]
            s.residual[s.log_arc[i]] += push if i & 1 else -push
        s.at[_LOGGED] = size
        s.flows[depth, layer] += push
    return DONE


@inner_kernel
def _find_path(s: Search, base: int) -> int:
    """The arc at which a path from sink to source closes, or -1 with the stuck side recorded.

    Between two nodes the search grows from both ends, so its time follows the smaller side.
    """
    n, both = len(s.label), s.at[_BOTH]
    s.at[_STAMP] += 2
    stamp = s.at[_STAMP]
    sink_done, sink_size, source_done, source_size = 0, 0, n, n
    for i in range(s.at[_PINNED]):
        v = s.pinned[i]
        s.via[v] = -1
        if s.label[v] == SINK:
            s.mark[v], s.queue[sink_size] = stamp, v
            sink_size += 1
        else:
            s.mark[v], s.queue[source_size] = stamp + 1, v
            source_size += 1
    lead = 0  # how many more arcs the sink's search has scanned
    while sink_done < sink_size and (source_done < source_size or not both):
        back, v = 0, s.queue[sink_done]
        arcs = s.first[v + 1] - s.first[v]
        if both:
            other = s.queue[source_done]
            if s.first[other + 1] - s.first[other] < lead + arcs:
                back, v, arcs = 1, other, s.first[other + 1] - s.first[other]
            lead += -arcs if back else arcs
        size = source_size if back else sink_size
        s.at[WORK] += arcs
        for i in range(s.first[v], s.first[v + 1]):
            arc = s.arcs[i] ^ back
            if s.residual[base + arc] <= ZERO:
                continue
            w = s.target[arc ^ back]
            if s.mark[w] == stamp + back:
                continue
            if s.mark[w] == stamp + 1 - back:
                return arc
            if s.label[w] == SOURCE:
                s.via[w] = -1
                return arc
            s.mark[w], s.via[w], s.queue[size] = stamp + back, arc, w
            size += 1
        if back:
            source_done, source_size = source_done + 1, size
        else:
            sink_done, sink_size = sink_done + 1, size
    if sink_done == sink_size:
        s.at[SIDE_START], s.at[SIDE_END], s.at[SIDE_MARK] = 0, sink_size, stamp
    else:
        s.at[SIDE_START], s.at[SIDE_END], s.at[SIDE_MARK] = n, source_size, stamp + 1
    return -1
