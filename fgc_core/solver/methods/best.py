"""Method `best`: the paper's design, improved by annealing."""

import numpy as np

from fgc_core.solver.designs.improve import improve
from fgc_core.solver.designs.incremental import without_spares
from fgc_core.solver.lp.model import Model
from fgc_core.solver.run import Run


def perform(run: Run) -> Model | None:
    """Returns the solved LP, for a method that goes on from here; None if there is no design."""
    run.resume()
    if not run.check_feasibility():
        return None
    problem, control = run.problem, run.control
    first = np.isin(np.arange(problem.m), run.edges)  # something to return if the LP is cut short
    run.best.offer(without_spares(problem, first, np.zeros(problem.m), control))
    lp = run.solve_lp()
    drawn = run.round(lp.x())
    control.report(stage="Improving the design")
    improve(run.best, drawn, lp.x(), lp.reduced_costs(), run.instance.seed)
    return lp
