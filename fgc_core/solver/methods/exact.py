"""Method `exact`: start from `best`, and close the gap by branch-and-cut."""

from fgc_core.model.control import Interrupted
from fgc_core.solver.exact.enumeration import try_every_design
from fgc_core.solver.methods import best
from fgc_core.solver.run import Run

_DIRECTED_ROUNDS = 50


def perform(run: Run) -> None:
    lp = best.perform(run)
    if lp is None or run.best.proved:
        return
    from fgc_core.solver.exact.branch_and_cut import branch_and_cut  # SCIP is slow to import

    if run.directed is None or run.directed.arcs.original is not run.problem:
        run.solve_directed(lp, _DIRECTED_ROUNDS)
    if run.best.proved:
        return
    run.control.report(stage="Branch and cut")
    branch_and_cut(run.best, lp, run.instance.seed, run.directed)
    if not run.best.proved and run.problem.common is not None:
        branch_and_cut(run.best, best.retry_with_whole_costs(run), run.instance.seed)
    if not run.best.proved:
        try_every_design(run.best)
    if not run.best.proved:
        raise Interrupted("The costs span more digits than floating point can decide")
