"""Method `exact`: start from `best`, and close the gap by branch-and-cut."""

from fgc_core.solver.methods import best
from fgc_core.solver.run import Run


def perform(run: Run) -> None:
    lp = best.perform(run)
    if lp is None or run.best.proved:
        return
    from fgc_core.solver.exact.branch_and_cut import branch_and_cut  # SCIP is slow to import

    run.control.report(stage="Branch and cut")
    branch_and_cut(run.best, lp, run.instance.seed)
