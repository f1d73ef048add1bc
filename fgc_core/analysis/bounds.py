"""The paper's LP beside the two weaker ones that came before it."""

import math
from dataclasses import dataclass
from typing import Any

from fgc_core.model import limits
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.results import Witness
from fgc_core.solver.arguments import check_choice, prepared
from fgc_core.solver.lp.common_cost import without_common_cost
from fgc_core.solver.lp.inequality import CAPACITY, KNAPSACK, ROBUST
from fgc_core.solver.lp.loop import Relaxation
from fgc_core.solver.lp.model import Model
from fgc_core.solver.lp.own_rows import Separate, optimum_with
from fgc_core.solver.presolve import presolve
from fgc_core.solver.problem import Problem

RELAXATIONS = {"capacity": CAPACITY, "robust": ROBUST, "knapsack": KNAPSACK}
TITLES = {"capacity": "LP (1)", "robust": "LP (1)+(2)", "knapsack": "The paper's LP"}


class Infeasible(InputError):
    """The instance has no design, and so no bound."""


@dataclass(frozen=True, eq=False)
class Bound:
    """An LP's optimal value, and an x that has it."""

    value: float
    x: Floats


def relax(
    instance: Any,
    relaxation: str,
    control: Control | None = None,
    *,
    separate: Separate | None = None,
) -> Bound:
    """Solve one of three LP relaxations, with the instance's own p and q.

    Args:
        instance: An Instance, or a networkx graph, which is left unchanged.
        relaxation: `capacity` for LP (1), `robust` for Chekuri and Jain's (1)+(2), or `knapsack`
            for the paper's. (2) is separated on the same near-minimum cuts as (5), and not by
            trying failure sets.
        control: A `Control` that carries a time limit, a stop event and a progress callback.
        separate: Your own inequalities. It is called with each optimum x, and gives rows
            ({edge index: coefficient}, rhs), each meaning ≥. The loop ends when it gives none
            that x violates.

    Returns:
        A Bound, with the LP's optimal `value` and an `x` that has it.

    Raises:
        InputError: If the instance is infeasible, an argument cannot be used, `separate` fails,
            or its rows make the LP infeasible.
        Interrupted: If the near-minimum cuts pass their limit, or `control` ends the work.

    >>> from fgc_core import Instance
    >>> gap = Instance.from_edges([("a", "b", 1, True), *[("a", "b", 0)] * 3], q=3)
    >>> [relax(gap, name).value for name in RELAXATIONS]
    [0.25, 1.0, 1.0]
    """
    check_choice("relaxation", relaxation, RELAXATIONS)
    if separate is not None and not callable(separate):
        raise InputError(f"`separate` is a {type(separate).__name__}. Give a function of x.")
    instance = prepared(instance)
    family = RELAXATIONS[relaxation]
    model = _solved(instance, family, control, instance.num_edges <= limits.VERTEX_EDGES)
    if separate is None:
        return Bound(model.money, model.x())
    x = optimum_with(model, family, separate)
    return Bound(math.fsum(model.problem.price * x), x)


def optimal_vertex(instance: Any, control: Control | None = None) -> Bound:
    """Solve the paper's LP to a vertex, on a graph of any size.

    Args:
        instance: An Instance, or a networkx graph, which is left unchanged.
        control: A `Control` that carries a time limit, a stop event and a progress callback.

    Returns:
        A Bound, whose `x` is a vertex.
    """
    model = _solved(prepared(instance), KNAPSACK, control, to_vertex=True)
    return Bound(model.money, model.x())


def _solved(instance: Instance, family: int, control: Control | None, to_vertex: bool) -> Model:
    control = control or Control()
    start = presolve(Problem.of(instance), control)
    if isinstance(start, Witness):
        raise Infeasible(f"The instance is infeasible. {start.shortfall}. {start.remedy}.")
    problem, edges = start
    problem = without_common_cost(problem, edges, control, family)
    lp = Relaxation(problem, edges, control, family=family)
    lp.solve(to_vertex)
    return lp.model
