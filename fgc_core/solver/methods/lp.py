"""Method `lp`: the optimum of the paper's LP, and no design."""

from fgc_core.solver.run import Run


def perform(run: Run) -> None:
    if run.check_feasibility():
        run.solve_lp()
