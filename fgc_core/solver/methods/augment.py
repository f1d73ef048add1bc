"""Method `augment`: two stages, after Boyd, Cheriyan, Haddadan and Ibrahimpur.

See Section 1.1.1 of the paper. Our first stage is a heuristic, so the cost has no guarantee.
"""

import numpy as np

from fgc_core.model import limits
from fgc_core.model.arrays import Bools, Ints, Ragged
from fgc_core.model.control import Control
from fgc_core.solver.designs.incremental import without_spares
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.inequality import CAPACITY
from fgc_core.solver.lp.loop import Relaxation
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.problem import Problem
from fgc_core.solver.run import Run


def perform(run: Run) -> None:
    if not run.check_feasibility():
        return
    run.solve_lp()
    run.restore_costs()
    run.control.report(stage="Augmenting")
    first = capacitated(run.problem, run.edges, run.control)
    design, run.found.repair_rounds = repair(run.problem, first, run.control)
    run.best.offer(design)


def capacitated(problem: Problem, columns: Ints, control: Control) -> Bools:
    """Edges that give every cut capacity p(p+q): the support of LP (1), less its spare edges."""
    lp = Relaxation(problem, columns, control, family=CAPACITY)
    lp.solve()
    x = lp.model.x()
    return without_spares(problem, x > 0, x, control, capacity_only=True)


def repair(problem: Problem, chosen: Bools, control: Control) -> tuple[Bools, int]:
    """Add an edge to every deficient cut, round by round. Returns the design and the rounds taken.

    After the first stage each cut has at least p edges, so q rounds are enough, provided that the
    deficient cuts fit in one list.
    """
    chosen, rounds = chosen.copy(), 0
    while True:
        edges = np.flatnonzero(chosen)
        oracle = Oracle(problem, edges, np.ones(len(edges)), control, keep=limits.DEFICIENT_CUTS)
        verdict = oracle.paper()
        if not len(verdict.violated):
            return chosen, rounds
        rounds += 1
        spare = EdgeSet(problem, np.flatnonzero(problem.allowed & ~chosen))
        cuts = spare.across(verdict.rows.sides.take(verdict.violated))
        while cuts.size:
            control.check()
            place, cuts = _greedy_step(cuts, problem, spare.edges)
            chosen[spare.edges[place]] = True


def _greedy_step(cuts: Ragged, problem: Problem, edges: Ints) -> tuple[int, Ragged]:
    """The edge with the least cost for each cut it hits, and the cuts that it misses."""
    hits = np.bincount(cuts.items, minlength=len(edges))
    place = int(np.where(hits > 0, problem.cost[edges] / np.maximum(hits, 1), np.inf).argmin())
    missed = np.ones(cuts.size, bool)
    missed[np.searchsorted(cuts.first, np.flatnonzero(cuts.items == place), "right") - 1] = False
    return place, cuts.take(missed)
