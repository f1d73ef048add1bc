"""At p = 1 a safe edge makes all parallel edges needless, so some optimum has none beside it.

That holds for built edges too, which cost nothing and are put back in afterwards. Saying so stops
the LP from using a whole unsafe edge and a part of its safe twin.
"""

from collections import defaultdict
from typing import Any

import numpy as np
import pyscipopt as scip

from fgc_core.solver.lp.edge_set import EdgeSet


def exclude_parallel_edges(model: Any, edges: EdgeSet, variables: list[Any]) -> None:
    problem = edges.problem
    if problem.p > 1:
        return
    bundles = defaultdict(list)
    for k, ends in enumerate(np.sort((problem.tail, problem.head), axis=0).T[edges.edges].tolist()):
        bundles[tuple(ends)].append(k)
    for bundle in bundles.values():
        safe = [k for k in bundle if edges.safe[k]]
        if not safe or problem.built[edges.edges[safe]].any():
            continue
        any_safe = scip.quicksum(variables[k] for k in safe)
        for k in (k for k in bundle if not edges.safe[k]):
            model.chgVarLb(variables[k], 0)
            is_built = problem.built[edges.edges[k]]
            model.addCons(
                any_safe + variables[k] == 1 if is_built else any_safe + variables[k] <= 1
            )
