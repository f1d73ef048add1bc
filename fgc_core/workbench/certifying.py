"""The LP's optimum in exact fractions, with its proof."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from fgc_core.analysis.cuts.cut_lists import CutLists
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control, Interrupted
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, FORBIDDEN, Instance
from fgc_core.model.results import Inequality, Result
from fgc_core.solver import solve
from fgc_core.solver.arguments import prepared
from fgc_core.workbench.exact_limits import CannotCertify, too_large
from fgc_core.workbench.lp_certificate import Certificate, DualRow
from fgc_core.workbench.verifying import MOST_DIGITS

if TYPE_CHECKING:  # these load flint, which waits until a certificate is asked for
    from fgc_core.workbench.elimination import Exact
    from fgc_core.workbench.exact_lp import ExactLP, Optimum

MOST_NODES, MOST_EDGES, MOST_ROUNDS = 1_000, 50_000, 200


def certify(
    instance: Any, p: int | None = None, q: int | None = None, *, control: Control | None = None
) -> Certificate:
    """Solve the paper's LP exactly. Costs are taken as the decimals that they print as.

    Args:
        instance: An Instance, or a networkx graph, which is left unchanged.
        p: How many edges must still cross every cut. By default the instance's own.
        q: How many unsafe edges may fail. By default the instance's own.
        control: A `Control` that carries a time limit, a stop event and a progress callback.

    Returns:
        A Certificate, with the `bound`, an optimal `x` and the `rows` whose multipliers prove it,
        all in Fractions. Its `dumps()` is the file that `fgc verify` checks.

    Raises:
        InputError: If the instance is infeasible, or past 1,000 nodes or 50,000 edges.

    >>> pair = Instance.from_edges([("a", "b", 0.1, True), ("a", "b", 0.2, True)], p=2, q=0)
    >>> certify(pair).bound
    Fraction(3, 10)
    """
    instance, control = prepared(instance, p, q), control or Control()
    check_certifiable(instance)
    result = solve(instance, method="lp", trace=True, time_limit=control.left, **control.hooks())
    return certificate_of(result, control)


def check_certifiable(instance: Instance) -> None:
    if instance.num_nodes > MOST_NODES or instance.num_edges > MOST_EDGES:
        raise too_large(f"the limits are {MOST_NODES:,} nodes and {MOST_EDGES:,} edges")


def certificate_of(result: Result, control: Control) -> Certificate:
    """Certify a traced solve. Its x is kept, unless that is optimal only within rounding."""
    instance = result.instance
    check_certifiable(instance)
    if witness := result.witness:
        raise InputError(
            f"The instance is infeasible, so it has no bound to certify. {witness.shortfall}. "
            f"{witness.remedy}."
        )
    if result.x is None:
        raise Interrupted(result.interrupted)
    control.report(stage="Proving the bound in fractions")
    lp = _new_exact_lp(instance, control)
    lp.add(row for row, _ in result.final_rows)
    optimum = lp.solve()
    x = _solvers_point(instance, lp, result.x, lp.price @ optimum.x, control)
    if x is None:
        optimum = _by_exact_rounds(instance, lp, optimum, control)
        x = optimum.x
    return _certificate(instance, lp, optimum._replace(x=x))


def _new_exact_lp(instance: Instance, control: Control) -> ExactLP:
    try:
        from fgc_core.workbench.exact_lp import ExactLP
    except ModuleNotFoundError as error:
        raise CannotCertify(
            "A certificate in fractions needs python-flint and scipy, and one of them is not "
            "installed here. Use the installed app for it."
        ) from error
    return ExactLP(instance, control)


def _fractions(values: Exact) -> list[Fraction]:
    return [Fraction(int(value.p), int(value.q)) for value in values]


def _with_states(instance: Instance, x: Exact) -> list[Fraction]:
    """A built edge is free, so raising it to 1 keeps x optimal."""
    fixed = {BUILT: Fraction(1), FORBIDDEN: Fraction(0)}
    return [fixed.get(s, v) for s, v in zip(instance.state.tolist(), _fractions(x), strict=True)]


def _violated(instance: Instance, x: list[Fraction], control: Control) -> tuple[Inequality, ...]:
    lists = CutLists(instance, x, 2 * instance.num_nodes, control)
    lists.find_violated()
    return lists.violated


def _solvers_point(
    instance: Instance, lp: ExactLP, rough: Floats, bound: Any, control: Control
) -> Exact | None:
    """The x that a traced solve shows, in fractions, if it is exactly optimal.

    Where costs tie it saves many rounds, since most corners of the rows at hand are infeasible.
    """
    for digits in (6, 9, 12):
        x = lp.point_near(rough, digits)
        if x is not None and lp.price @ x == bound:
            violated = _violated(instance, _with_states(instance, x), control)
            if not violated:
                return x
            lp.add(violated)
    return None


def _by_exact_rounds(instance: Instance, lp: ExactLP, found: Optimum, control: Control) -> Optimum:
    for _ in range(MOST_ROUNDS):
        violated = _violated(instance, _with_states(instance, found.x), control)
        if not violated:
            return found
        lp.add(violated)
        found = lp.solve()
    raise too_large(f"it takes over {MOST_ROUNDS} exact rounds")


def _certificate(instance: Instance, lp: ExactLP, optimum: Optimum) -> Certificate:
    x, duals = _with_states(instance, optimum.x), _fractions(optimum.duals)
    (bound,) = _fractions(np.array([lp.price @ optimum.x]))
    if max(max(v.numerator, v.denominator) for v in (bound, *x, *duals)) >= 10**MOST_DIGITS:
        raise too_large(f"a number has over {MOST_DIGITS:,} digits")
    rows = [
        DualRow(row.side, row.J, dual, row.rhs)
        for row, dual in zip(lp.rows, duals, strict=False)  # later rows have no multiplier
        if dual
    ]
    rows.sort(key=lambda row: -row.multiplier * row.rhs)
    return Certificate(instance, bound, tuple(x), tuple(_fractions(optimum.reduced)), tuple(rows))
