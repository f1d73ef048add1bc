"""Method `best`: the paper's design, improved by annealing."""

from contextlib import suppress

import numpy as np

from fgc_core.model.control import Control, Interrupted
from fgc_core.solver.designs.improve import improve
from fgc_core.solver.designs.spanning_tree import is_tree_problem, minimum_spanning_tree
from fgc_core.solver.lp.loop import Relaxation
from fgc_core.solver.lp.model import Model
from fgc_core.solver.run import Run

_POOR = 1.2  # times the bound
_GRACE_SECONDS = 0.3
_DIRECTED_NODES, _DIRECTED_ROUNDS = 500, 25


def perform(run: Run) -> Model | None:
    """Returns the solved LP, for a method that goes on from here; None if there is no design."""
    run.resume()
    if not run.check_feasibility():
        return None
    _offer_first_design(run)
    try:
        lp = run.solve_lp()
        drawn = run.round(lp.x())
        if run.problem.n <= _DIRECTED_NODES:
            run.solve_directed(lp, _DIRECTED_ROUNDS)
        run.control.report(stage="Improving the design")
        guide = run.directed or lp
        improve(run.best, drawn, guide.x(), guide.reduced_costs(), run.instance.seed, run.control)
    except Interrupted:
        if run.best.cost > _POOR * run.best.bound:
            _improve_after_stop(run)
        raise
    if _has_slack_in_a_common_row(run):
        return retry_with_whole_costs(run)
    return lp


def _offer_first_design(run: Run) -> None:
    """Something to return if the LP is cut short: the optimum, where that is a spanning tree."""
    problem = run.problem
    if is_tree_problem(problem):
        run.best.offer(minimum_spanning_tree(problem))
        run.best.declare_optimal()
    else:
        run.best.offer(problem.mask(run.edges))


def _improve_after_stop(run: Run) -> None:
    """After a stop, spend a moment more on a design that follows the LP's latest x."""
    problem = run.problem
    x = np.zeros(problem.m) if run.relaxation is None else run.relaxation.latest_x()
    edges, reduced = (
        problem.mask(run.edges) | (x > 0),
        np.where(problem.allowed, problem.cost, np.inf),
    )
    with Control(_GRACE_SECONDS) as grace, suppress(Interrupted):
        improve(run.best, edges, x, reduced, run.instance.seed, grace)


def _has_slack_in_a_common_row(run: Run) -> bool:
    best, problem = run.best, run.problem
    if problem.common is None or best.chosen is None or best.proved:
        return False
    return best.cost - float(problem.cost @ best.chosen) > problem.ordinary_range


def retry_with_whole_costs(run: Run) -> Model:
    """Improve the design again with the huge prices in full, for when no design pays as few of
    them as the LP does. Returns that LP."""
    run.restore_costs()
    lp = Relaxation(run.problem, run.edges, run.control)
    lp.solve()
    assert run.best.chosen is not None
    x, reduced = lp.model.x(), lp.model.reduced_costs()
    improve(run.best, run.best.chosen, x, reduced, run.instance.seed, run.control)
    return lp.model
