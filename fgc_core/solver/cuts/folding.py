"""Redraw a long, thin graph as a compact one that has the same cuts.

A cut is stored and searched by its side, and in a path or a ladder most sides hold thousands of
nodes. But feasibility depends only on which edge sets are minimal cuts, and that stays the same
when a bridge is moved anywhere, or when links in series are moved next to each other (Whitney's
2-isomorphism). A link is the bundle of all edges between two nodes. Once every bridge ends in a
leaf and every series is a path, those cuts have one node for a side: a path becomes a star.
"""

import numpy as np

from fgc_core.model.arrays import Ints
from fgc_core.solver.compiling import kernel
from fgc_core.solver.cuts.graph import Graph, adjacency, contract


def folded(n: int, tail: Ints, head: Ints) -> tuple[Ints, Ints]:
    """New ends for these edges, on as many nodes, with the same minimal cuts.

    >>> folded(4, np.array([0, 1, 2]), np.array([1, 2, 3]))
    (array([1, 2, 3]), array([0, 0, 0]))
    """
    found = labelled_links(n, tail, head)
    if found is None:
        return tail, head
    link, low, high, labels = found
    rank = np.lexsort(labels.T)
    low, high, labels = low[rank], high[rank], labels[rank]
    is_bridge = ~labels.any(axis=1)
    follows = np.r_[False, (labels[1:] == labels[:-1]).all(axis=1)] & ~is_bridge
    moves = is_bridge | follows
    if not moves.any():
        return tail, head
    # Contract the links that move. Each comes back with a new node: as a leaf, or by splitting the
    # first link of its series.
    groups, group = contract(n, low[moves], high[moves], np.ones((1, moves.sum())), np.ones(1))
    new_node = groups - 1 + np.cumsum(moves)
    first = np.maximum.accumulate(np.where(follows, 0, np.arange(len(low))))
    new_tail = np.where(moves, new_node, group[low])
    new_head = np.where(np.r_[follows[1:], False], new_node + 1, group[high[first]])
    place = np.argsort(rank)[link]
    return new_tail[place], new_head[place]


def labelled_links(n: int, tail: Ints, head: Ints) -> tuple[Ints, Ints, Ints, Ints] | None:
    """Each edge's link, the links' two ends, and their labels. None unless the graph is connected.

    Links in series share a label, and so do all the bridges.
    """
    keys, link = np.unique(np.minimum(tail, head) * n + np.maximum(tail, head), return_inverse=True)
    low, high = np.divmod(keys, n)
    labels = np.random.default_rng(0).integers(0, 2**63, (len(keys), 2))
    return (link, low, high, labels) if _label_tree_links(adjacency(n, low, high), labels) else None


@kernel
def _label_tree_links(graph: Graph, labels: Ints) -> bool:
    """Give each link of a spanning tree the XOR of the random labels of the others that span it.

    A bridge then has label 0, and two links form a cut when their labels are equal. With 126 bits,
    the chance of a false match among two million links is under 1e-25. False if there is no tree.
    """
    n = len(graph.first) - 1
    order, up, size = np.zeros(n, np.int64), np.full(n, -1), 1  # `up` is the link to the parent
    for done in range(n):
        if done == size:
            return False
        for i in range(graph.first[order[done]], graph.first[order[done] + 1]):
            w = graph.target[graph.arcs[i]]
            if w and up[w] < 0:
                up[w], order[size] = graph.arcs[i] >> 1, w
                size += 1
    for done in range(n - 1, 0, -1):  # children first: the labels at each node must cancel
        v = order[done]
        for word in range(2):
            labels[up[v], word] = 0
            for i in range(graph.first[v], graph.first[v + 1]):
                if graph.arcs[i] >> 1 != up[v]:
                    labels[up[v], word] ^= labels[graph.arcs[i] >> 1, word]
    return True
