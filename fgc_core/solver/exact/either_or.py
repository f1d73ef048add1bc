"""A binary variable for the way in which a cut is met: by p safe edges, or by p + q in all.

The variables change no optimum. They give SCIP the problem's own either-or to branch on and to
derive cuts from, which shortens the longest proofs.
"""

from typing import Any

import numpy as np
import pyscipopt as scip

from fgc_core.model.arrays import Ragged
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.model import Model

_LARGEST_SIDE = 3


def add_either_or(model: Any, lp: Model, edges: EdgeSet, variables: list[Any]) -> None:
    """Add one for each node, and for each small side whose row the solved `lp` pays for."""
    problem, p, q = lp.problem, lp.problem.p, lp.problem.q
    if not q:
        return
    paid = (lp.rows.sides.at(i) for i in np.flatnonzero(lp.duals > 0).tolist())
    sides = {tuple(sorted(side.tolist())) for side in paid if len(side) <= _LARGEST_SIDE}
    sides |= {(v,) for v in range(problem.n)}
    cuts = edges.across(Ragged.of(sorted(sides)))
    for across in map(cuts.at, range(cuts.size)):
        lp.control.check()
        safe = across[edges.safe[across]]
        if p <= len(safe) < len(across):
            by_safe = model.addVar(vtype="B")
            model.addCons(scip.quicksum(variables[k] for k in safe) >= p * by_safe)
            model.addCons(scip.quicksum(variables[k] for k in across) + q * by_safe >= p + q)
