"""Single inequalities, measured at a given x."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fgc_core.formats.points.keyed import in_edge_order
from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats, Ints, Ragged
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, checked_indices, checked_x
from fgc_core.model.results import Inequality
from fgc_core.paper.inequality import knapsack_cover
from fgc_core.solver.compiling import kernel
from fgc_core.solver.lp.inequality import KNAPSACK, worst_prefix
from fgc_core.solver.lp.rows import CutRows


def inequality(
    instance: Instance, x: Floats, side: Sequence[int], covered: Sequence[int]
) -> Inequality:
    """Inequality (5) for one cut and one J.

    Args:
        instance: The graph.
        x: One value an edge.
        side: The indices of the nodes on one side of the cut.
        covered: J, as the indices of some edges across the cut.

    Returns:
        An Inequality, with its `lhs` measured at x.

    Raises:
        InputError: If the side holds no node or all, or an edge of J does not cross the cut.
    """
    x = checked_x(instance, in_edge_order(instance, x))
    side = checked_indices("side", side, instance.num_nodes)
    covered = checked_indices("covered", covered, instance.num_edges)
    if not 0 < len(set(side)) < instance.num_nodes:
        raise InputError("A side needs at least one node, and must leave one out.")
    if strays := set(covered) - set(instance.crossing(side).tolist()):
        raise InputError(f"Edge {min(strays)} does not cross this cut, so it cannot be in J.")
    return knapsack_cover(instance, np.asarray(x, float).tolist(), side, covered).about(instance)


def slack(row: Inequality) -> float:
    """The left-hand side less the right, and 0 where the two are within the tolerance."""
    return 0 if abs(row.lhs - row.rhs) <= tolerances.VIOLATION * row.rhs else row.lhs - row.rhs


def _by_falling_x(instance: Instance, x: Floats, side: Sequence[int]) -> tuple[Ints, Ints]:
    """The cut's safe edges, and its unsafe ones."""
    cut = instance.crossing(side)
    cut = cut[np.argsort(-x[cut], kind="stable")]
    return cut[instance.safe[cut]], cut[~instance.safe[cut]]


def prefix_inequality(
    instance: Instance, x: Floats, side: Sequence[int], a: int, b: int
) -> Inequality:
    """Inequality (5) with J the a safe and b unsafe edges of the cut that have the largest x."""
    safe, unsafe = _by_falling_x(instance, x, side)
    return knapsack_cover(instance, x, side, [*safe[:a].tolist(), *unsafe[:b].tolist()])


@kernel
def _worst_counts(x: Floats, safe: Ints, unsafe: Ints, p: int, q: int) -> tuple[float, int, int]:
    return worst_prefix(x, safe, unsafe, p, q, KNAPSACK, True, np.zeros(3, np.int64))


def worst_inequality(instance: Instance, x: Floats, side: Sequence[int]) -> Inequality:
    """The cut's most violated inequality or, if none is violated, the one nearest to it."""
    x = np.array(x, float)
    _, a, b = _worst_counts(x, *_by_falling_x(instance, x, side), instance.p, instance.q)
    return prefix_inequality(instance, x, side, a, b)


@dataclass(frozen=True)
class Payment:
    """A tight inequality's share in an edge's price: its dual times the edge's coefficient."""

    row: Inequality
    amount: float


def _coefficients(instance: Instance, row: Inequality, edges: Ints) -> Ints:
    return np.where(instance.safe[edges], row.safe_coefficient, row.unsafe_coefficient)


def reduced_costs(instance: Instance, duals: Sequence[tuple[Inequality, float]]) -> Floats:
    """Each edge's price, less what these rows pay for it at their duals."""
    reduced = instance.price.copy()
    for row, dual in duals:
        rest = np.setdiff1d(instance.crossing(row.side), row.J)
        reduced[rest] -= dual * _coefficients(instance, row, rest)
    return np.where(np.abs(reduced) <= 1e-8 * instance.price, 0.0, reduced)


def payments(
    instance: Instance, duals: Sequence[tuple[Inequality, float]], e: int
) -> list[Payment]:
    """What each of these rows pays for one edge, largest first."""
    u, v, edge = int(instance.tail[e]), int(instance.head[e]), np.array([e])
    crossed = (
        (row, dual) for row, dual in duals if (u in row.side) != (v in row.side) and e not in row.J
    )
    found = (
        Payment(row, dual * float(_coefficients(instance, row, edge)[0])) for row, dual in crossed
    )
    return sorted(found, key=lambda payment: -payment.amount)


def as_rows(inequalities: Sequence[Inequality]) -> CutRows:
    terms = [(row.safe_coefficient, row.unsafe_coefficient, row.rhs) for row in inequalities]
    sides, covered = (
        Ragged.of(getattr(row, part) for row in inequalities) for part in ("side", "J")
    )
    return CutRows.undirected(sides, covered, np.array(terms, np.int64).reshape(-1, 3))
