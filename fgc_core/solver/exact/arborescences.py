"""The directed cuts of `lp/directed.py` in SCIP, at p = 1.

Each direction of a safe edge gets a variable: how many of the q + 1 arborescences use it. Every
design has whole numbers for these. SCIP is told so, which makes its own cuts much stronger, but it
need not branch on them.
"""

from typing import Any

import numpy as np

from fgc_core.model import tolerances
from fgc_core.solver.exact.linear import Cut, cuts_of, require
from fgc_core.solver.lp.directed import DirectedRelaxation
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.rows import CutRows


class Arborescences:
    """Adds the variables, and the rows that the solved `lp` pays for."""

    def __init__(
        self, model: Any, lp: DirectedRelaxation, edges: EdgeSet, variables: list[Any]
    ) -> None:
        self._lp, self._trees = lp, edges.problem.q + 1
        self._arcs = EdgeSet(lp.arcs.problem, lp.arcs.of(edges.edges))
        self._whole = np.where(self._arcs.safe, self._trees, 1)  # the value that stands for 1
        # The arcs are the edges themselves, and then the safe ones reversed.
        self.variables = list(variables)
        for k in np.flatnonzero(edges.safe).tolist():
            lp.control.check()
            forward, backward = (model.addVar(vtype="M", ub=self._trees) for _ in range(2))
            model.addCons(forward + backward == self._trees * variables[k])
            self.variables[k] = forward
            self.variables.append(backward)
        paid = self._cuts(lp.model.rows.take(lp.model.duals > 0))
        require(model, paid, lp.control, check=False, enforce=False, propagate=False)

    def violated(self, seed: int) -> list[Cut]:
        """The directed cuts that SCIP's present LP optimum violates."""
        y = np.array([variable.getLPSol() for variable in self.variables]) / self._whole
        used = np.flatnonzero(y > tolerances.ZERO)
        point = self._arcs.edges[used], y[used]
        return self._cuts(self._lp.arcs.violated(*point, seed, self._lp.control))

    def _cuts(self, rows: CutRows) -> list[Cut]:
        return cuts_of(rows, self._arcs, self.variables, self._whole)
