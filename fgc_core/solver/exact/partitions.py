"""Partition inequalities, which every design meets when p = 1 and the paper's LP does not know.

Split the nodes into k parts, and add up the directed cuts around all but one, the root's part:

    (q + 1)·x(safe) + 2·x(unsafe) - x(unsafe at the root's part) ≥ (q + 1)(k - 1),

where each sum is over the edges between parts. The search's directed cuts have one fixed root.
Here any part may be the root's, which matters most where a design is nearly a tree of safe edges.

The violation is a sum over the parts. Each adds q + 1 - x(unsafe edges across), except the root's,
and each loses (q + 1) / 2 · x(safe edges across). So the search merges the nodes pair by pair into
a tree of sets, and then finds the worst partition into sets of that tree, from the leaves up.
"""

import numpy as np
from scipy.sparse import csr_array

from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats, Ints
from fgc_core.solver.compiling import kernel
from fgc_core.solver.exact.integer_rows import IntegerRows
from fgc_core.solver.lp.edge_set import EdgeSet

_MOST_NODES = 400  # one search is quadratic
_NOISE = 0.2  # the share by which a search misjudges an edge, so that ties fall differently
_ROWS = 3  # a round; each holds nearly every edge
_LEAST_VIOLATION = 0.02
_ROOT = -1  # the name of the root's part; any other part is named after one of its nodes


def violated_partitions(
    edges: EdgeSet, values: Floats, tries: int, rng: np.random.Generator
) -> IntegerRows:
    """The worst inequalities that so many random searches find at this point."""
    problem, x = edges.problem, values[: len(edges.edges)]
    n, trees = problem.n, problem.q + 1
    used = np.flatnonzero(x > tolerances.ZERO)
    ends = np.column_stack((problem.tail, problem.head))[edges.edges[used]]
    weights = np.column_stack((trees / 2 * x * edges.safe, x * ~edges.safe))[used]
    parts = np.zeros((tries if n <= _MOST_NODES else 0, n), np.int64)
    violation = np.zeros(len(parts))
    for i in range(len(parts)):
        pull = weights.sum(axis=1) * rng.uniform(1 - _NOISE, 1 + _NOISE, len(used))
        merges = np.zeros((n - 1, 2), np.int64)
        count = _merge_greedily(merges, ends.copy(), pull)
        violation[i] = _worst_partition(parts[i], ends, weights, merges[:count], trees)
    different = np.unique(-violation.round(6), return_index=True)[1]
    worst = different[violation[different] > _LEAST_VIOLATION][:_ROWS]
    return _inequalities(edges, parts[worst], len(values))


def _inequalities(edges: EdgeSet, parts: Ints, width: int) -> IntegerRows:
    """One row for each row of `parts`, which names each node's part."""
    problem, trees = edges.problem, edges.problem.q + 1
    tail, head = parts[:, problem.tail[edges.edges]], parts[:, problem.head[edges.edges]]
    at_root = (tail == _ROOT) | (head == _ROOT)
    matrix = csr_array((tail != head) * np.where(edges.safe, trees, 2 - at_root))
    matrix.resize(len(parts), width)
    others = np.count_nonzero(np.diff(np.sort(parts)), axis=1)
    return IntegerRows(matrix, trees * others)


@kernel
def _merge_greedily(merges: Ints, ends: Ints, pull: Floats) -> int:
    """Merge the two sets with the most pull between them, until no edge is left between sets.

    Fills `merges` with each step's (kept, dropped) names, and returns the number of steps. `ends`
    and `pull`, which have an entry for each edge, are overwritten.
    """
    n = len(merges) + 1
    edge_to = np.zeros(n, np.int64)
    count, keep, drop = len(pull), 0, 0
    for step in range(n - 1):
        # Rename `drop` as `keep`, and leave one edge between `keep` and each other set.
        size = pick = 0
        for v in range(n):
            edge_to[v] = -1
        for e in range(count):
            u = keep if ends[e, 0] == drop else ends[e, 0]
            v = keep if ends[e, 1] == drop else ends[e, 1]
            if u == v:
                continue
            place = size
            if u == keep or v == keep:
                if edge_to[u + v - keep] < 0:
                    edge_to[u + v - keep] = size
                place = edge_to[u + v - keep]
            if place == size:
                ends[size, 0], ends[size, 1], pull[size] = u, v, pull[e]
                size += 1
            else:
                pull[place] += pull[e]
            if pull[place] > pull[pick]:
                pick = place
        if not size:
            return step
        count, keep, drop = size, ends[pick, 0], ends[pick, 1]
        merges[step, 0], merges[step, 1] = keep, drop
    return n - 1


@kernel
def _worst_partition(rooted: Ints, ends: Ints, weights: Floats, merges: Ints, trees: int) -> float:
    """Leave the worst partition into merged sets in `rooted`, and return its violation.

    `weights` has what an edge takes from a part at its end: if it is safe, and then if not. Each
    set keeps two ways to split it: the best of all (`free`), and the best that gives some of its
    nodes to the root's part (`rooted`). A set that would add nothing is given to the root's part.
    """
    n = len(rooted)
    group, free = np.arange(n), np.arange(n)
    safe, unsafe = np.zeros(n), np.zeros(n)  # across each set's cut
    for e in range(len(ends)):
        for v in ends[e]:
            safe[v] += weights[e, 0]
            unsafe[v] += weights[e, 1]
    free_value, rooted_value = np.zeros(n), np.zeros(n)
    for v in range(n):
        rooted[v], rooted_value[v] = _ROOT, -safe[v]
        free_value[v] = max(trees - unsafe[v], 0.0) - safe[v]
        free[v] = v if trees > unsafe[v] else _ROOT
    for step in range(len(merges)):
        keep, drop = merges[step, 0], merges[step, 1]
        safe[keep] += safe[drop]
        unsafe[keep] += unsafe[drop]
        for e in range(len(ends)):
            u, v = group[ends[e, 0]], group[ends[e, 1]]
            if (u == keep and v == drop) or (u == drop and v == keep):
                safe[keep] -= 2 * weights[e, 0]
                unsafe[keep] -= 2 * weights[e, 1]
        whole = max(trees - unsafe[keep], 0.0) - safe[keep]
        split = free_value[keep] + free_value[drop]
        loss_keep = free_value[keep] - rooted_value[keep]
        loss_drop = free_value[drop] - rooted_value[drop]
        rootless = drop if loss_keep <= loss_drop else keep
        split_rooted = split - min(loss_keep, loss_drop)
        for v in range(n):
            if group[v] == keep or group[v] == drop:
                if -safe[keep] > split_rooted - tolerances.ZERO:
                    rooted[v] = _ROOT
                elif group[v] == rootless:
                    rooted[v] = free[v]
                if whole > split - tolerances.ZERO:
                    free[v] = keep if trees > unsafe[keep] else _ROOT
                group[v] = keep
        free_value[keep], rooted_value[keep] = max(whole, split), max(-safe[keep], split_rooted)
    return rooted_value[group[0]]
