"""Method `paper`: solve the LP (Theorem 2.5), and round it independently (Theorem 3.1)."""

from fgc_core.solver.run import Run


def perform(run: Run) -> None:
    if run.check_feasibility():
        run.round(run.solve_lp().x())
