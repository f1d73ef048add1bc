"""Method `iterative`: Jain's iterative rounding, which Section 4 of the paper asks about.

What is left of a vertex stays feasible once some of its edges are bought. So the design costs at
most LP / t, where t is the least value that was rounded up.
"""

from dataclasses import replace

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Bools, Floats, Ints
from fgc_core.model.results import Step
from fgc_core.solver.designs.feasibility import thin_cuts
from fgc_core.solver.lp.common_cost import without_common_cost
from fgc_core.solver.lp.loop import Relaxation
from fgc_core.solver.run import Run


def perform(run: Run) -> None:
    if not run.check_feasibility():
        return
    x = run.solve_lp(to_vertex=True).x()
    run.restore_costs()
    run.control.report(stage="Rounding iteratively")
    chosen = run.problem.built.copy()
    while thin_cuts(run.problem, chosen, run.control).size:
        if run.found.steps:
            x = _next_vertex(run, chosen, x)
        bought = _to_round_up(np.where(chosen, 0.0, x))
        run.found.steps += (Step(x, tuple(bought.tolist())),)
        chosen[bought] = True
    run.best.offer(chosen)


def _to_round_up(x: Floats) -> Ints:
    """The edges with x of a half or more, or else one edge with the largest x."""
    halves = np.flatnonzero(x >= 0.5 - tolerances.SLACK)
    if len(halves):
        return halves
    return np.flatnonzero(x >= x.max() * (1 - tolerances.SLACK))[:1]


def _next_vertex(run: Run, chosen: Bools, last: Floats) -> Floats:
    """An optimal vertex of the LP in which the chosen edges are built."""
    price = np.where(chosen, 0.0, run.problem.price)
    rest = replace(run.problem, built=chosen.copy(), price=price).repriced(price, None)
    columns = np.flatnonzero(rest.mask(run.edges) | chosen | (last > 0))
    rest = without_common_cost(rest, columns, run.control)
    # The rest's bound is not the instance's, so it is not reported as progress.
    lp = Relaxation(rest, columns, run.control, run.oracle)
    lp.solve(to_vertex=True, reports=False)
    return lp.model.x()
