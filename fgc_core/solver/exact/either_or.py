"""A binary variable for the way in which a cut is met: by p safe edges, or by p + q in all.

The variables change no optimum. They give SCIP the problem's own either-or to branch on, and rows
to derive cuts from, which shortens the longest proofs.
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
        safe = [variables[k] for k in across if edges.safe[k]]
        unsafe = [variables[k] for k in across if not edges.safe[k]]
        if len(safe) < p or not unsafe:
            continue
        by_safe = model.addVar(vtype="B")
        model.addCons(scip.quicksum(safe) >= p * by_safe)
        if p > 1:
            model.addCons(scip.quicksum(safe + unsafe) + q * by_safe >= p + q)
        else:  # one safe edge settles the cut, so the other way has none
            model.addCons(scip.quicksum(unsafe) + (q + 1) * by_safe >= q + 1)
            for edge in safe:
                model.addCons(edge <= by_safe, initial=False, removable=True)
