"""The middle of the LP's optimal face, for when costs tie.

With ties the bound is final early, but the optimal face is huge, and the simplex method finds one
violated corner of it after another. A point in its middle treats like edges alike, so it violates
few inequalities, and those cut deep. If it violates none, it is an optimum of the paper's LP.
"""

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Bools
from fgc_core.solver.lp import highs
from fgc_core.solver.lp.model import Model

_OPTIONS = {
    "solver": "ipx",
    "run_crossover": "off",
    "presolve": "off",
    "primal_feasibility_tolerance": tolerances.SIMPLEX,
    "ipm_iteration_limit": 60,
}
_TIED_SHARE = 0.1  # of the edges in use: with fewer ties, the face is a sliver
_IDLE_SHARE = 0.2  # of the rounds: while the bound still rises, corners are far cheaper
_PATIENCE = 100  # ties times idle rounds; small LPs keep their corners' simple fractions


def is_worth_centring(model: Model, idle_rounds: int, rounds: int) -> bool:
    """Whether ties are what has kept the objective still for so many of these rounds."""
    if idle_rounds < _IDLE_SHARE * rounds:
        return False
    # A tie is a free column at a bound. But each row with a dual pins down one free column, so in
    # a degenerate basis there are fewer.
    free, at_a_bound = _free_columns(model), (model.values == 0) | (model.values == 1)
    unpinned = np.count_nonzero(free) - np.count_nonzero(model.duals > model.negligible)
    ties = min(np.count_nonzero(free & at_a_bound), unpinned)
    return bool(
        idle_rounds * ties >= _PATIENCE and ties > _TIED_SHARE * np.count_nonzero(model.values)
    )


def move_to_centre(model: Model) -> None:
    """Replace the solved model's corner by an interior point of the same cost, if one is found."""
    _add_tied_columns(model)
    free, x = _free_columns(model), model.values.copy()
    matrix = model.matrix(model.rows)
    lower = 1 - matrix @ np.where(free, 0.0, x)
    is_paid = model.duals > model.negligible
    upper = np.where(is_paid, lower, np.inf)
    on_free = matrix[:, np.flatnonzero(free)]
    binding = np.flatnonzero((np.diff(on_free.indptr) > 0) & (is_paid | (lower > tolerances.ZERO)))
    face, size = highs.LinearProgram(_OPTIONS), int(free.sum())
    face.add_columns(cost=np.zeros(size), lower=np.zeros(size))
    face.add_rows(lower[binding], upper[binding], on_free[binding])
    if face.run(model.control) != highs.OPTIMAL:
        return
    x[free] = face.solution().x
    if model.twins is not None:
        x = model.twins.mean(model.columns.edges, x)
    x[x < tolerances.ZERO], x[x > 1 - tolerances.ZERO] = 0.0, 1.0
    activity, cost = matrix @ x, model.problem.cost[model.columns.edges] @ x
    # A point that broke a row of the model would have the oracle return that row for ever.
    meets_rows = activity.min() > 1 - tolerances.VIOLATION / 2
    if meets_rows and cost <= model.objective * (1 + tolerances.VIOLATION):
        model.move_to(x, in_use=activity < 1.01)


def _free_columns(model: Model) -> Bools:
    """The columns with no reduced cost, which may take any value on the optimal face."""
    edges, problem = model.columns.edges, model.problem
    reduced = problem.cost[edges] - model.duals @ model.matrix(model.rows)
    return (np.abs(reduced) <= model.negligible) & ~problem.built[edges]


def _add_tied_columns(model: Model) -> None:
    """The wider the face, the thinner x is spread at its middle, and the less a large J matters."""
    reduced = model.promising(model.rows, model.duals)
    reduced[model.columns.edges] = np.inf
    tied = np.random.default_rng(0).permutation(np.flatnonzero(reduced <= model.negligible))
    if len(tied):
        model.add_columns(tied[: len(model.values) // 2])
