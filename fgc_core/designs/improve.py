"""Method `best`: from the paper's design to a cheap one, with effort counted in moves, not time."""

import numpy as np

from fgc_core.arrays import Bools, Floats, Ints
from fgc_core.designs.exchange import anneal, new_annealer
from fgc_core.designs.incumbent import Incumbent
from fgc_core.designs.local import new_design, without_spares
from fgc_core.problem import Problem
from fgc_core.relaxation.rows import EdgeSet

_STAGES = 30
_HOT, _COLD = 0.25, 0.01  # temperatures, as shares of the mean cost of a bought edge


def effort(n: int) -> int:
    """The number of moves on n nodes."""
    return max(min(200 * n, 3_000), min(5 * n * n, 40_000), 10 * n)


def candidates(problem: Problem, chosen: Bools, x: Floats, reduced: Floats) -> Ints:
    """The edges worth trying: those in use, and each node's few with least reduced cost."""
    wanted = chosen | (x > 0)
    for kind, count in ((problem.safe, problem.p + 3), (~problem.safe, problem.p + problem.q + 3)):
        edges = np.flatnonzero(kind & problem.allowed)
        edges = edges[np.argsort(reduced[edges], kind="stable")]
        wanted[EdgeSet(problem, edges).first_at_each_node(count)] = True
    return np.flatnonzero(wanted)


def improve(best: Incumbent, drawn: Bools, x: Floats, reduced: Floats, seed: int) -> None:
    """Anneal from the drawn design, offering each gain. May raise Interrupted."""
    problem, control = best.problem, best.control
    chosen = without_spares(problem, drawn, x, control)
    best.offer(chosen)
    edges = candidates(problem, chosen, x, reduced)
    design = new_design(problem, edges, chosen)
    state = new_annealer(design, x[edges], seed)
    moves = effort(problem.n)
    for temperature in problem.cost[chosen].mean() * np.geomspace(_HOT, _COLD, _STAGES):
        control.check()
        if best.proved:
            return
        anneal(design, state, moves // _STAGES, temperature, control.flag)
        chosen[edges] = state.best
        best.offer(chosen)
        control.report()
    best.offer(without_spares(problem, chosen, x, control))
    control.check()
