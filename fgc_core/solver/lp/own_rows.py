"""The cutting-plane loop, with a user's own inequalities beside those of an LP."""

import math
from collections.abc import Callable, Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Interrupted
from fgc_core.model.errors import InputError, SolverError
from fgc_core.model.instance import whole_number
from fgc_core.solver.lp import highs, sparse
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.model import DEAREST, Model
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.lp.rows import CutRows

Separate = Callable[[Floats], Iterable[tuple[Mapping[int, float], float]] | None]
_OPTIONS = {
    "presolve": "off",
    "primal_feasibility_tolerance": tolerances.SIMPLEX,
    "dual_feasibility_tolerance": tolerances.SIMPLEX,
}
_FORM = "Give a list of rows, each as ({edge index: coefficient}, right-hand side)."


def optimum_with(solved: Model, family: int, separate: Separate) -> Floats:
    """Go on from a solved LP until neither its oracle nor `separate` finds a violated row.

    `separate` sees only points that meet the LP's own inequalities. A round is one call of it.
    """
    lp = _WholeLP(solved, family)
    x = lp.solve()
    number = 0
    while x is not None:
        number += 1
        rows = _violated_rows(separate, x, number)
        if not rows:
            return x
        for coefficients, rhs in rows:
            lp.add_own(coefficients, rhs)
        x = lp.solve()
    raise InputError(
        f"The rows that `separate` gave in round {number} make the LP infeasible: no x "
        "meets them and all earlier rows. Check their signs: each row means ≥."
    )


class _WholeLP:
    """An LP with every allowed edge as a column, since a user's rows cannot price edges in."""

    def __init__(self, solved: Model, family: int) -> None:
        self._problem, self._control, self._family = solved.problem, solved.control, family
        self._columns = EdgeSet(self._problem, np.flatnonzero(self._problem.allowed))
        edges = self._columns.edges
        self._price, self._scale = self._problem.price[edges], solved.money or self._problem.unit
        self._lp = highs.LinearProgram(_OPTIONS)
        self._lp.add_columns(self._costs(), self._problem.built[edges].astype(float))
        self._add_cuts(solved.rows)

    def _costs(self) -> Floats:
        return np.minimum(self._price / self._scale, DEAREST)

    def _add_cuts(self, rows: CutRows) -> None:
        matrix = self._columns.matrix(rows)
        self._lp.add_rows(np.ones(rows.size), np.full(rows.size, np.inf), matrix)

    def add_own(self, coefficients: Floats, rhs: float) -> None:
        row = coefficients[self._columns.edges]
        used = np.flatnonzero(row)
        matrix = sparse.from_rows(np.array([0, len(used)]), used, row[used], len(row))
        self._lp.add_rows(np.array([rhs]), np.array([np.inf]), matrix)

    def solve(self) -> Floats | None:
        """The optimum once the oracle finds nothing, or None if the rows are infeasible."""
        problem, x, rounds = self._problem, np.zeros(self._problem.m), 0
        while (outcome := self._lp.run(self._control)) == highs.OPTIMAL:
            values = self._lp.solution().x
            values[values < tolerances.ZERO], values[values > 1 - tolerances.ZERO] = 0.0, 1.0
            if self._price[values > 0].max(initial=0.0) > DEAREST * self._scale:
                self._scale = float(self._price[values > 0].max())
                self._lp.set_costs(self._costs())
                continue
            x[self._columns.edges], rounds = values, rounds + 1
            used = np.flatnonzero(x)
            oracle = Oracle(problem, used, x[used], self._control, self._family, deepest=True)
            answer = oracle.greedy(rounds)
            if not len(answer.violated):
                return x
            self._add_cuts(answer.strongest(problem.n))
        if outcome != highs.INFEASIBLE:
            raise SolverError(f"HiGHS ended with {outcome}.")
        return None


def _violated_rows(separate: Separate, x: Floats, number: int) -> list[tuple[Floats, float]]:
    """The user's rows that x violates, each scaled so that its largest number is 1."""
    try:
        answer = separate(x.copy())
        given = [] if answer is None else list(answer)
    except Interrupted:
        raise
    except Exception as error:
        raise InputError(
            f"`separate` failed in round {number}, with {type(error).__name__}: {error}"
        ) from error
    violated = []
    for place, row in enumerate(given, 1):
        coefficients, rhs = _checked(row, len(x), f"row {place} of `separate` in round {number}")
        size = max(np.abs(coefficients).max(), abs(rhs))
        if rhs - coefficients @ x > tolerances.VIOLATION * size:
            violated.append((coefficients / size, rhs / size))
    return violated


def _checked(row: Any, edges: int, place: str) -> tuple[Floats, float]:
    if not (isinstance(row, tuple | list) and len(row) == 2 and isinstance(row[0], Mapping)):
        raise InputError(f"The {place} is {row!r:.80}. {_FORM}")
    for value in (*row[0].values(), row[1]):
        if not isinstance(value, Real) or not math.isfinite(value):
            raise InputError(f"The {place} holds {value!r:.80}. Use finite numbers.")
    coefficients = np.zeros(edges)
    for e, value in row[0].items():
        coefficients[whole_number(f"An edge's index in {place}", e, 0, edges - 1)] = value
    return coefficients, float(row[1])
