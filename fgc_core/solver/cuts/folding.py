"""Redraw a long, thin graph as a compact one that has the same cuts.

A cut is stored and searched by its side, and in a path or a ladder most sides hold thousands of
nodes. But feasibility depends only on which edge sets are minimal cuts, and that stays the same
when a bridge is moved anywhere, or when links in series are moved next to each other (Whitney's
2-isomorphism). A link is the bundle of all edges between two nodes. Once every bridge ends in a
leaf and every series is a path, those cuts have one node for a side: a path becomes a star.
"""

import numpy as np
from scipy.sparse import csr_array

from fgc_core.model.arrays import Ints
from fgc_core.solver.compiling import kernel


def folded(n: int, tail: Ints, head: Ints) -> tuple[Ints, Ints]:
    """New ends for these edges, on as many nodes, with the same minimal cuts.

    >>> folded(4, np.array([0, 1, 2]), np.array([1, 2, 3]))
    (array([1, 2, 3]), array([0, 0, 0]))
    """
    from scipy.sparse import csgraph  # slow to import

    keys, link = np.unique(np.minimum(tail, head) * n + np.maximum(tail, head), return_inverse=True)
    low, high = np.divmod(keys, n)
    order, parent = csgraph.breadth_first_order(_graph(n, low, high), 0, directed=False)
    if len(order) < n:
        return tail, head
    labels = np.random.default_rng(0).integers(0, 2**63, (len(keys), 2))
    _label_tree_links(low, high, order.astype(np.int64), parent.astype(np.int64), labels)
    rank = np.lexsort(labels.T)
    low, high, labels = low[rank], high[rank], labels[rank]
    is_bridge = ~labels.any(axis=1)
    follows = np.r_[False, (labels[1:] == labels[:-1]).all(axis=1)] & ~is_bridge
    moves = is_bridge | follows
    if not moves.any():
        return tail, head
    # Contract the links that move. Each comes back with a new node: as a leaf, or by splitting the
    # first link of its series.
    groups, group = csgraph.connected_components(_graph(n, low[moves], high[moves]), directed=False)
    new_node = groups - 1 + np.cumsum(moves)
    first = np.maximum.accumulate(np.where(follows, 0, np.arange(len(keys))))
    new_tail = np.where(moves, new_node, group[low])
    new_head = np.where(np.r_[follows[1:], False], new_node + 1, group[high[first]])
    place = np.argsort(rank)[link]
    return new_tail[place], new_head[place]


def _graph(n: int, low: Ints, high: Ints) -> csr_array:
    ends = low.astype(np.int32), high.astype(np.int32)
    return csr_array((np.ones(len(low)), ends), shape=(n, n))


@kernel
def _label_tree_links(low: Ints, high: Ints, order: Ints, parent: Ints, labels: Ints) -> None:
    """Give each tree link the XOR of the random labels of the other links that span it.

    A bridge then has label 0, and two links form a cut when their labels are equal. With 126 bits,
    the chance of a false match among two million links is under 1e-25.
    """
    up, total = np.zeros(len(order), np.int64), np.zeros((len(order), 2), np.int64)
    for k in range(len(low)):
        if parent[low[k]] == high[k]:
            up[low[k]] = k
        elif parent[high[k]] == low[k]:
            up[high[k]] = k
        else:
            for word in range(2):
                total[low[k], word] ^= labels[k, word]
                total[high[k], word] ^= labels[k, word]
    for i in range(len(order) - 1, 0, -1):
        v = order[i]
        for word in range(2):
            labels[up[v], word] = total[v, word]
            total[parent[v], word] ^= total[v, word]
