"""Method `best`: from the paper's design to a cheap one, with effort counted in moves, not time."""

import numpy as np

from fgc_core.arrays import Bools, Floats, Ints
from fgc_core.designs.exchange import anneal, new_annealer
from fgc_core.designs.incumbent import Incumbent
from fgc_core.designs.local import new_design, without_spares
from fgc_core.problem import Problem
from fgc_core.relaxation.rows import EdgeSet

_MOVES_PER_NODE, _MOST_MOVES = 500, 40_000
_STAGES = 30
_HOT, _COLD = 0.25, 0.01  # temperatures, as shares of the mean cost of a bought edge
_RUNS = 1


def candidates(problem: Problem, chosen: Bools, x: Floats, reduced: Floats) -> Ints:
    """The edges worth trying: those in use, and each node's few with least reduced cost."""
    wanted = chosen | (x > 0)
    for kind, count in ((problem.safe, problem.p + 3), (~problem.safe, problem.p + problem.q + 3)):
        edges = np.flatnonzero(kind & problem.allowed)
        edges = edges[np.argsort(reduced[edges], kind="stable")]
        wanted[EdgeSet(problem, edges).first_at_each_node(count)] = True
    return np.flatnonzero(wanted)


def improve(best: Incumbent, x: Floats, reduced: Floats, seed: int) -> None:
    """Lower the incumbent's cost, reporting each gain. May raise Interrupted."""
    problem, control = best.problem, best.control
    assert best.chosen is not None
    best.offer(without_spares(problem, best.chosen, x, control))
    edges = candidates(problem, best.chosen, x, reduced)
    moves = max(min(_MOVES_PER_NODE * problem.n, _MOST_MOVES), 12 * problem.n)
    for run in range(_RUNS):
        design = new_design(problem, edges, best.chosen)
        state = new_annealer(design, x[edges], seed + run)
        usual = best.cost / best.chosen.sum()
        for temperature in usual * np.geomspace(_HOT, _COLD, _STAGES):
            control.check()
            if best.proved:
                return
            anneal(design, state, moves // _STAGES // _RUNS, temperature, control.flag)
            chosen = np.zeros(problem.m, bool)
            chosen[edges[state.best]] = True
            best.offer(chosen)
            control.report()
    best.offer(without_spares(problem, best.chosen, x, control))
