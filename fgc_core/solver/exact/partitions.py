"""Partition inequalities, which every design meets when p = 1 and the paper's LP does not know.

Split the nodes into k parts, and let the safe edges between them leave c components. Those safe
edges number at least k - c, and if c > 1 each component needs q + 1 unsafe ones. In every case

    x(safe edges between parts) + w * x(unsafe edges between parts) >= k - 1,

with w = 2(k - 1) / (k(q + 1)), or w = 1 if q = 0.
"""

import numpy as np

from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.tolerances import WORTH_CUTTING
from fgc_core.solver.compiling import kernel
from fgc_core.solver.problem import Problem

_MOST_NODES = 400  # the search is cubic


def violated_partition(problem: Problem, edges: Ints, x: Floats) -> tuple[Floats, int] | None:
    """A violated inequality, as a coefficient for each of these edges and k - 1, or None."""
    if problem.p > 1 or problem.n > _MOST_NODES:
        return None
    n, q = problem.n, problem.q
    tail, head, safe = problem.tail[edges], problem.head[edges], problem.safe[edges]
    between = np.zeros((2, n, n))
    np.add.at(between, (safe.astype(int), tail, head), x)
    between += between.transpose(0, 2, 1)
    parts = np.arange(1, n + 2)
    weight = 2 * (parts - 2) / (np.maximum(parts - 1, 1) * (q + 1)) if q else np.ones(n + 1)
    part = np.arange(n)
    k = _merge_greedily(part, between, weight)
    if not k:
        return None
    return (part[tail] != part[head]) * np.where(safe, 1.0, weight[k]), k - 1


@kernel
def _merge_greedily(best: Ints, between: Floats, weight: Floats) -> int:
    """Merge the most tightly joined parts, over and over. Leaves the worst partition in `best`."""
    n = len(best)
    part, worst, worst_k = np.arange(n), WORTH_CUTTING, 0
    for k in range(n, 2, -1):
        total, top, keep, drop = 0.0, -1.0, 0, 0
        for u in range(n):
            if part[u] != u:
                continue
            for v in range(u):
                if part[v] == v:
                    value = between[1, u, v] + weight[k] * between[0, u, v]
                    total += value
                    if value > top:
                        top, keep, drop = value, v, u
        if k - 1 - total > worst:
            worst, worst_k = k - 1 - total, k
            for v in range(n):
                best[v] = part[v]
        for v in range(n):
            part[v] = keep if part[v] == drop else part[v]
            for kind in range(2):
                between[kind, keep, v] += between[kind, drop, v]
                between[kind, v, keep] = between[kind, keep, v]
    return worst_k
