"""Linear inequalities on SCIP's variables."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pyscipopt as scip

from fgc_core.model.arrays import Ints
from fgc_core.model.control import Control
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.rows import CutRows


class Cut(NamedTuple):
    """Σ coefficient · variable ≥ rhs."""

    variables: list[Any]
    coefficients: list[float]
    rhs: float


def cuts_of(
    rows: CutRows, edges: EdgeSet, variables: list[Any], whole: Ints | None = None
) -> list[Cut]:
    """These rows, with one variable an edge. `whole` is each variable's value at x = 1."""
    matrix, rhs = edges.matrix(rows), rows.terms[:, 2]
    values = np.round(matrix.data * np.repeat(rhs, np.diff(matrix.indptr)))
    coefficients = (values if whole is None else values / whole[matrix.indices]).tolist()
    named = [variables[place] for place in matrix.indices.tolist()]
    spans = zip(pairwise(matrix.indptr.tolist()), rhs.tolist(), strict=True)
    return [Cut(named[start:end], coefficients[start:end], least) for (start, end), least in spans]


def require(model: Any, cuts: Iterable[Cut], control: Control, **flags: bool) -> None:
    """Add these as constraints."""
    for cut in cuts:
        control.check()
        total = scip.quicksum(c * v for v, c in zip(cut.variables, cut.coefficients, strict=True))
        model.addCons(total >= cut.rhs, removable=True, **flags)


def separate(model: Any, cut: Cut) -> bool:
    """Offer a cut to the present LP, and to the pool. Returns whether it rules out the node."""
    row = model.createEmptyRowUnspec(lhs=cut.rhs, local=False)
    model.cacheRowExtensions(row)
    for variable, coefficient in zip(cut.variables, cut.coefficients, strict=True):
        model.addVarToRow(row, variable, coefficient)
    model.flushRowExtensions(row)
    is_infeasible = model.addCut(row)
    model.addPoolCut(row)
    model.releaseRow(row)
    return bool(is_infeasible)
