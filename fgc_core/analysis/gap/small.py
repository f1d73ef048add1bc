"""Both LPs of the gap search, compiled for graphs of a few nodes.

A search solves millions of LPs with a dozen variables, where setting up HiGHS costs many times the
solve. Nothing here is trusted: a claim rests on its certificate or on the main solver. Edge sets
are bit masks, and `cuts` lists every cut.
"""

from typing import NamedTuple

import numpy as np

from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.tolerances import NOISE, SMALL_PIVOT, SMALL_VIOLATION, ZERO
from fgc_core.solver.compiling import inner_kernel, kernel
from fgc_core.solver.lp.inequality import KNAPSACK, is_thin, worst_prefix

_PIVOTS = 3000
_BATCH = 8  # cheap designs to bring back from one search


class DualSimplex(NamedTuple):
    """The dual simplex method for min c·z over z >= 0 and rows that arrive one at a time."""

    z: Floats
    duals: Floats  # of the constraints that define z
    rays: Floats  # how z moves as each of those is relaxed


@kernel
def new_cover(cost: Floats) -> DualSimplex:
    rays = np.zeros((len(cost), len(cost)))
    for e in range(len(cost)):
        rays[e, e] = 1.0
    return DualSimplex(np.zeros(len(cost)), cost.copy(), rays)


@inner_kernel
def _dot(a: Floats, b: Floats) -> float:
    total = 0.0
    for e in range(len(a)):
        total += a[e] * b[e]
    return total


@kernel
def enforce(lp: DualSimplex, row: Floats, rhs: float) -> bool:
    """One pivot, which makes the violated row·z >= rhs tight. False if nothing can."""
    m, leaving, least = len(row), -1, np.inf
    gain = np.zeros(m)
    for k in range(m):
        gain[k] = _dot(lp.rays[k], row)
        if gain[k] > SMALL_PIVOT and (lp.duals[k] + NOISE) / gain[k] < least:
            leaving, least = k, (lp.duals[k] + NOISE) / gain[k]
    if leaving < 0:
        return False
    short, price = rhs - _dot(lp.z, row), lp.duals[leaving] / gain[leaving]
    for e in range(m):
        lp.rays[leaving, e] /= gain[leaving]
        lp.z[e] += short * lp.rays[leaving, e]
    for k in range(m):
        lp.duals[k] = price if k == leaving else max(lp.duals[k] - price * gain[k], 0.0)
        if k != leaving:
            for e in range(m):
                lp.rays[k, e] -= gain[k] * lp.rays[leaving, e]
    return True


@kernel
def keep_in_box(lp: DualSimplex) -> bool:
    """Pivot on a variable outside [0, 1]. False if there is none."""
    for e in range(len(lp.z)):
        if not -ZERO < lp.z[e] < 1 + ZERO:
            row = np.zeros(len(lp.z))
            row[e] = 1.0 if lp.z[e] < 0 else -1.0
            return enforce(lp, row, min(row[e], 0.0))
    return False


@inner_kernel
def _count(bits: int) -> int:
    count = 0
    while bits:
        bits &= bits - 1
        count += 1
    return count


@kernel
def is_feasible(cuts: Ints, safe: int, p: int, q: int) -> bool:
    thin = 0
    for cut in cuts:
        thin += is_thin(_count(cut & safe), _count(cut), p, q)
    return thin == 0


@inner_kernel
def _sort(order: Ints, keys: Floats) -> None:
    """Insertion sort, since the order changes little from call to call."""
    for i in range(1, len(order)):
        while i and keys[order[i - 1]] > keys[order[i]]:
            order[i - 1], order[i] = order[i], order[i - 1]
            i -= 1


@kernel
def lp_point(cuts: Ints, safe: int, cost: Floats, p: int, q: int) -> Floats:
    """The optimum of the paper's LP, or all ones if the pivots fail to reach it."""
    m, lp = len(cost), new_cover(cost)
    order, lists, terms, row = (
        np.arange(m),
        np.zeros((2, m), np.int64),
        np.zeros(3, np.int64),
        np.zeros(m),
    )
    for _ in range(_PIVOTS):
        if keep_in_box(lp):
            continue
        _sort(order, lp.z)
        worst = SMALL_VIOLATION
        for cut in cuts:
            safes = others = 0
            for i in range(m - 1, -1, -1):
                if cut & safe & 1 << order[i]:
                    lists[0, safes] = order[i]
                    safes += 1
                elif cut & 1 << order[i]:
                    lists[1, others] = order[i]
                    others += 1
            violation, a, b = worst_prefix(
                lp.z, lists[0, :safes], lists[1, :others], p, q, KNAPSACK, False, terms
            )
            if violation > worst:
                worst = violation
                row[:] = 0.0
                for k in range(a, safes):
                    row[lists[0, k]] = terms[0] / terms[2]
                for k in range(b, others):
                    row[lists[1, k]] = terms[1] / terms[2]
        if worst <= SMALL_VIOLATION:
            return lp.z
        if not enforce(lp, row, 1.0):
            break
    return np.ones(m)


@kernel
def worst_costs(cuts: Ints, safe: int, x: Floats, p: int, q: int, stop: Ints) -> Floats:
    """The costs with least c·x under which every design costs 1 or more; all ones on failure."""
    m, lp = len(x), new_cover(x)
    known, size, row = np.zeros(_PIVOTS * _BATCH, np.int64), 0, np.zeros(m)
    for _ in range(_PIVOTS):
        if keep_in_box(lp):
            continue
        cheapest, least = 0, 1 - SMALL_VIOLATION
        for design in known[:size]:
            total = 0.0
            for e in range(m):
                total += lp.z[e] * (design >> e & 1)
            if total < least:
                cheapest, least = design, total
        if not cheapest:
            found = cheap_designs(cuts, safe, lp.z, p, q, least, known[size : size + _BATCH], stop)
            if not found:
                return lp.z
            size += found
            cheapest = known[size - 1]
        for e in range(m):
            row[e] = cheapest >> e & 1
        if not enforce(lp, row, 1.0):
            break
    return np.ones(m)


@kernel
def cheap_designs(
    cuts: Ints, safe: int, cost: Floats, p: int, q: int, ceiling: float, found: Ints, stop: Ints
) -> int:
    """Fill `found` with ever cheaper designs under the ceiling, and return how many.

    Depth first: buy or bar the cheapest free edge of the deficient cut with the least choice.
    """
    m, size = len(cost), 0
    live = np.empty((m + 2, len(cuts)), np.int64)  # the cuts still deficient, at each depth
    for i in range(len(cuts)):
        live[0, i] = cuts[i]
    stack = [(0, 0, 0.0, 0, len(cuts))]
    while stack and size < len(found) and not stop[0]:
        bought, barred, spent, depth, count = stack.pop()
        left, choice, least, owed, used = 0, 0, m + 1, 0.0, 0
        for i in range(count):
            cut = live[depth, i]
            has_safe, has = _count(cut & bought & safe), _count(cut & bought)
            more, safer = p + q - has, p - has_safe
            if not is_thin(has_safe, has, p, q):
                continue
            live[depth + 1, left] = cut
            left += 1
            free = cut & ~bought & ~barred
            if _count(free) < more:
                free = free & safe if _count(free & safe) >= safer else 0
            if not free & used:  # cuts that share no free edge each need their own
                owed += cost[_cheapest_of(free, cost)] if free else np.inf
                used |= free
            if _count(free) < least:
                choice, least = free, _count(free)
        if spent + owed >= ceiling:
            continue
        if left == 0:
            found[size], ceiling = bought, spent - ZERO
            size += 1
            continue
        e = _cheapest_of(choice, cost)
        stack.append((bought, barred | 1 << e, spent, depth + 1, left))
        stack.append((bought | 1 << e, barred, spent + cost[e], depth + 1, left))
    return size


@inner_kernel
def _cheapest_of(edges: int, cost: Floats) -> int:
    best = -1
    for e in range(len(cost)):
        if edges >> e & 1 and (best < 0 or cost[e] < cost[best]):
            best = e
    return best
