"""What the kernels know of one cut: Proposition 1.2, inequality (5) and Lemma 2.3."""

import numpy as np

from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.tolerances import NOISE, VIOLATION
from fgc_core.solver.compiling import also_in_kernels, inner_kernel

# Which sets J a relaxation may use
CAPACITY, ROBUST, KNAPSACK = range(3)  # inequality (1); (1) and (2); (5)


@also_in_kernels
def is_thin(safe: float, total: float, p: int, q: int) -> bool:
    """Proposition 1.2: a cut fails when it has under p safe edges and under p + q in all."""
    return safe < p and total < p + q


def thin_bounds(p: int, q: int) -> Floats:
    """What a design's thin cut stays under: in capacity, in edges, and in safe edges.

    The heaviest thin cut has p - 1 safe and q unsafe edges. If p = 1 or q <= 1, every cut that
    light is thin, and the first bound alone is given.
    """
    bounds = np.array([(p - 1) * (p + q) + p * q, p + q - 1, p - 1]) + 0.5
    return bounds if p > 1 and q > 1 else bounds[:1]


@also_in_kernels
def coefficients(p: int, q: int, a: int, b: int) -> tuple[int, int, int]:
    """Inequality (5) for a J of a safe and b unsafe edges: (on safe K, on unsafe K, rhs)."""
    short = max(p - a, 0)
    return short + max(q - b, 0), short, short * max(p + q - a - b, 0)


@inner_kernel
def worst_prefix(
    x: Floats, safe: Ints, unsafe: Ints, p: int, q: int, family: int, deepest: bool, terms: Ints
) -> tuple[float, int, int]:
    """Lemma 2.3 on one cut: the largest violation as a share of its rhs, and its (a, b).

    `safe` and `unsafe` list the cut's edges by falling x. The row's terms are left in `terms`.
    With `deepest`, the violated row with the largest rhs - lhs wins instead. Shares favour rows
    with a rhs near 1, and at large p and q the LP needs several times as many of those.
    """
    safe_left = unsafe_total = 0.0
    for e in safe:
        safe_left += x[e]
    for e in unsafe:
        unsafe_total += x[e]
    top_merit, worst, worst_a, worst_b = -np.inf, -np.inf, 0, 0
    most_safe = min(p - 1, len(safe)) if family == KNAPSACK else 0
    for a in range(most_safe + 1):
        unsafe_left = unsafe_total
        if family == KNAPSACK:
            most = p + q - 1 - a
        elif family == ROBUST:
            most = q
        else:
            most = 0
        for b in range(min(most, len(unsafe)) + 1):
            on_safe, on_unsafe, rhs = coefficients(p, q, a, b)
            if family == ROBUST and b:
                on_safe, on_unsafe, rhs = 1, 1, p
            violation = 1 - (on_safe * safe_left + on_unsafe * unsafe_left) / rhs
            merit = violation * rhs if deepest and violation > VIOLATION else violation
            if merit > top_merit + NOISE:
                top_merit, worst, worst_a, worst_b = merit, violation, a, b
                terms[0], terms[1], terms[2] = on_safe, on_unsafe, rhs
            if b < len(unsafe):
                unsafe_left -= x[unsafe[b]]
        if a < len(safe):
            safe_left -= x[safe[a]]
    return worst, worst_a, worst_b
