"""The compiled loop of the oracle: walk through cuts, and test each by Lemma 2.3."""

from typing import NamedTuple

import numpy as np

from fgc_core.model.arrays import Bools, Floats, Ints, Ragged, lazy_ints
from fgc_core.model.limits import MAX_SIDE_NODES
from fgc_core.model.tolerances import VIOLATION
from fgc_core.solver.compiling import inner_kernel, kernel
from fgc_core.solver.cuts import search as cs
from fgc_core.solver.cuts.graph import Graph
from fgc_core.solver.lp.inequality import is_thin, worst_prefix

# How far a sweep got: it was ended early, left some sink at its limit of cuts, or saw them all
CUT_SHORT, SAMPLED, COMPLETE = range(3)


class Query(NamedTuple):
    """What to look for. Edges are numbered by falling x."""

    x: Floats
    safe: Bools
    p: int
    q: int
    family: int
    members: Ragged  # the original nodes in each node of a contracted graph
    keep: int  # how many cuts to record even though they violate nothing
    deepest: bool  # which row of a cut to record; see `worst_prefix`


class Found(NamedTuple):
    """The recorded cuts, in arrays with room to spare. `tally` is (recorded, checked)."""

    sides: Ragged
    covered: Ragged
    terms: Ints
    violation: Floats
    capacity: Floats
    tally: Ints
    cut: Ints  # scratch: the current cut's safe edges, and its unsafe ones


def room_for(query: Query, cuts: int) -> Found:
    """Space for this many cuts, or for as many as the memory limit allows."""
    n, m = len(query.members.items), len(query.x)
    nodes = min(cuts * (n // 2), MAX_SIDE_NODES) + n
    edges = min(cuts * min(query.p + query.q, m), MAX_SIDE_NODES) + query.p + query.q
    return Found(
        Ragged(np.zeros(cuts + 1, np.int64), lazy_ints(nodes)),
        Ragged(np.zeros(cuts + 1, np.int64), np.empty(edges, np.int64)),
        np.empty((cuts, 3), np.int64),
        np.empty(cuts),
        np.empty(cuts),
        np.zeros(2, np.int64),
        np.empty((2, m), np.int64),
    )


@kernel
def sweep(
    s: cs.Search,
    order: Ints,
    mine: Bools,
    query: Query,
    found: Found,
    visits: int,
    most_violated: int,
    budget: int,
) -> int:
    """Take each node in turn as the sink against those before it, and say how far that got.

    A sink is left after `visits` cuts, or after `most_violated` violated ones. Places in the order
    that are not `mine` are left to another thread.
    """
    graph, coverage = Graph(s.first, s.arcs, s.target), COMPLETE
    s.label[order[0]] = cs.SOURCE
    for i in range(1, len(order)):
        if not mine[i]:
            s.label[order[i]] = cs.SOURCE
            continue
        cs.begin(s, order[i], np.int64(-1))  # type: ignore[arg-type]
        visited = violated = 0
        while visited < visits and violated < most_violated:
            outcome = cs.next_cut(s)
            if outcome == cs.DONE:
                break
            if outcome == cs.ABORTED or found.tally[1] >= budget or _is_full(query, found):
                return CUT_SHORT
            side = s.queue[s.at[cs.SIDE_START] : s.at[cs.SIDE_END]]
            visited += 1
            violated += _judge(graph, side, s.mark, s.at[cs.SIDE_MARK], query, found)
        if visited == visits:
            coverage = SAMPLED
        cs.finish(s)
    return coverage


@kernel
def grow(
    graph: Graph, degree: Floats, query: Query, found: Found, largest: int, most_violated: int
) -> None:
    """Grow a side from each node, always by the neighbour that leaves the least capacity across.

    `degree` is each node's capacity. A side stops at `largest` nodes, once it has met
    `most_violated` violated cuts, or on becoming a side that an earlier node grew into.
    """
    n = len(degree)
    mark, met = np.zeros(n, np.int64), np.zeros(n, np.int64)
    side, frontier, change = np.zeros(n, np.int64), np.zeros(n, np.int64), np.zeros(n)
    seen = np.zeros(16 * n + 1, np.int64)  # sides' hashes
    hub = 100 + 10 * len(graph.arcs) // n  # to grow into such a node from every root is quadratic
    for root in range(n):
        v, around, violated, code = np.int64(root), 0, 0, np.int64(0)
        x_safe = x_all = 0.0
        for size in range(1, min(largest, n - 1) + 1):
            side[size - 1], mark[v] = v, root + 1
            mixed = (v + 1) * 0x2545F4914F6CDD1D
            code += (mixed ^ (mixed >> 29)) * 0x5851F42D4C957F2D
            slot = code % len(seen)
            if seen[slot] == code:
                break
            seen[slot] = code
            for i in range(graph.first[v], graph.first[v + 1]):
                e, w = graph.arcs[i] >> 1, graph.target[graph.arcs[i]]
                step = -query.x[e] if mark[w] == root + 1 else query.x[e]
                x_all, x_safe = x_all + step, x_safe + step * query.safe[e]
                is_hub = graph.first[w + 1] - graph.first[w] > hub
                if mark[w] != root + 1 and met[w] != root + 1 and not is_hub:
                    met[w], change[w], frontier[around] = root + 1, degree[w], w
                    around += 1
                change[w] -= 2 * query.x[e] * (query.p + query.q * query.safe[e])
            doubtful = is_thin(x_safe + VIOLATION, x_all + VIOLATION, query.p, query.q)
            if doubtful and not _is_full(query, found):
                violated += _judge(graph, side[:size], mark, root + 1, query, found)
            if violated == most_violated or not around:
                break
            pick = 0
            for k in range(1, around):
                if change[frontier[k]] < change[frontier[pick]]:
                    pick = k
            around -= 1
            v, frontier[pick] = frontier[pick], frontier[around]


@kernel
def judge_all(graph: Graph, sides: Ragged, query: Query, found: Found) -> None:
    """Test the given cuts."""
    mark = np.zeros(len(graph.first), np.int64)
    for i in range(len(sides.first) - 1):
        if _is_full(query, found):
            return
        side = sides.items[sides.first[i] : sides.first[i + 1]]
        for v in side:
            mark[v] = i + 1
        _judge(graph, side, mark, i + 1, query, found)


@inner_kernel
def _is_full(query: Query, found: Found) -> bool:
    row = found.tally[0]
    return (
        row == len(found.violation)
        or found.sides.first[row] + len(query.members.items) > len(found.sides.items)
        or found.covered.first[row] + query.p + query.q > len(found.covered.items)
    )


@inner_kernel
def _judge(graph: Graph, side: Ints, mark: Ints, inside: int, query: Query, found: Found) -> int:
    """Test one cut, and record it if it is wanted. Returns 1 if it is violated."""
    cut, members = found.cut, query.members
    safe = unsafe = nodes = 0
    capacity = 0.0
    for v in side:
        nodes += members.first[v + 1] - members.first[v]
        for i in range(graph.first[v], graph.first[v + 1]):
            if mark[graph.target[graph.arcs[i]]] != inside:
                e = graph.arcs[i] >> 1
                kind, place = (0, safe) if query.safe[e] else (1, unsafe)
                safe, unsafe = safe + 1 - kind, unsafe + kind
                capacity += (query.p + query.q * (1 - kind)) * query.x[e]
                while place and cut[kind, place - 1] > e:
                    cut[kind, place] = cut[kind, place - 1]
                    place -= 1
                cut[kind, place] = e
    row = found.tally[0]
    violation, a, b = worst_prefix(
        query.x,
        cut[0, :safe],
        cut[1, :unsafe],
        query.p,
        query.q,
        query.family,
        query.deepest,
        found.terms[row],
    )
    found.tally[1] += 1
    if violation <= VIOLATION and (
        row >= query.keep or 2 * found.sides.first[row] > MAX_SIDE_NODES
    ):
        return 0
    found.tally[0] += 1
    found.violation[row], found.capacity[row] = violation, capacity
    size = found.covered.first[row]
    for k in range(a + b):
        found.covered.items[size + k] = cut[0, k] if k < a else cut[1, k - a]
    found.covered.first[row + 1] = size + a + b
    size, small = found.sides.first[row], 2 * nodes <= len(members.items)
    for k in range(len(side) if small else len(members.first) - 1):
        v = side[k] if small else k
        if small or mark[v] != inside:
            for i in range(members.first[v], members.first[v + 1]):
                found.sides.items[size] = members.items[i]
                size += 1
    found.sides.first[row + 1] = size
    return 1 if violation > VIOLATION else 0
