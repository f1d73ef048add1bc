"""Single inequalities, measured at a given x."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fgc_core.analysis.edge_keys import in_edge_order
from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats, Ints, Ragged
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, checked_indices, checked_x
from fgc_core.model.results import Inequality, Result, Round
from fgc_core.paper.inequality import knapsack_cover
from fgc_core.paper.separation import prefix_covers
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.rows import Rows
from fgc_core.solver.problem import Problem


def inequality(
    instance: Instance, x: Floats, side: Sequence[int], covered: Sequence[int]
) -> Inequality:
    """Inequality (5) for the cut around `side`, with J = `covered`."""
    x = checked_x(instance, in_edge_order(instance, x))
    side = checked_indices("side", side, instance.num_nodes)
    covered = checked_indices("covered", covered, instance.num_edges)
    if not 0 < len(set(side)) < instance.num_nodes:
        raise InputError("A side needs at least one node, and must leave one out.")
    if strays := set(covered) - set(instance.crossing(side).tolist()):
        raise InputError(f"Edge {min(strays)} does not cross this cut, so it cannot be in J.")
    return knapsack_cover(instance, np.asarray(x, float).tolist(), side, covered)


def prefix_grid(
    instance: Instance, x: Floats, side: Sequence[int]
) -> dict[tuple[int, int], Inequality]:
    """Lemma 2.3: for each (a, b), J is the a safe and b unsafe edges of the cut with largest x."""
    return dict(prefix_covers(instance, np.asarray(x, float).tolist(), side))


def cut_sums(instance: Instance, step: Round) -> tuple[Floats, Floats]:
    """x over the safe edges, and over the unsafe ones, of each cut that a round lists."""
    problem = Problem.of(instance)
    rows = Rows.plain(problem, step.sides)
    rows = rows._replace(terms=np.ones_like(rows.terms))
    support = EdgeSet(problem, step.support)
    safe = support.activity(rows, step.values * support.safe)
    return safe, support.activity(rows, step.values * ~support.safe)


def near_minimum_counts(step: Round) -> tuple[Floats, Ints]:
    """Each ratio α of a listed cut to the lightest, and how many listed cuts are within it."""
    if not len(step.capacities) or step.capacities.min() <= tolerances.ZERO:
        return np.zeros(0), np.zeros(0, np.int64)
    ratios, counts = np.unique(
        (step.capacities / step.capacities.min()).round(6), return_counts=True
    )
    return ratios, np.cumsum(counts)


@dataclass(frozen=True)
class Payment:
    """A tight inequality's share in an edge's price: its dual times the edge's coefficient."""

    row: Inequality
    dual: float
    amount: float


def payments(result: Result, e: int) -> tuple[float, list[Payment]]:
    """An edge's reduced cost, and what pays for it, largest first. Needs a traced result."""
    instance, found = result.instance, []
    u, v = int(instance.tail[e]), int(instance.head[e])
    for row, dual in result.final_rows:
        if dual > 0 and (u in row.side) != (v in row.side) and e not in row.J:
            coefficient = row.safe_coefficient if instance.safe[e] else row.unsafe_coefficient
            found.append(Payment(row, dual, dual * coefficient))
    price = float(instance.price[e])
    reduced = price - sum(payment.amount for payment in found)
    return 0.0 if abs(reduced) <= 1e-8 * price else reduced, sorted(found, key=lambda p: -p.amount)


def as_rows(inequalities: Sequence[Inequality]) -> Rows:
    terms = [(row.safe_coefficient, row.unsafe_coefficient, row.rhs) for row in inequalities]
    sides, covered = (
        Ragged.of(getattr(row, part) for row in inequalities) for part in ("side", "J")
    )
    return Rows(sides, covered, np.array(terms, np.int64).reshape(-1, 3))
