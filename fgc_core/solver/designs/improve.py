"""Method `best`: from the paper's design to a cheap one, with effort counted in moves, not time."""

import numpy as np

from fgc_core.model.arrays import Bools, Floats
from fgc_core.model.control import HAS_NUMBA, Control
from fgc_core.solver.cuts.graph import contract
from fgc_core.solver.designs.annealing import anneal, new_annealer
from fgc_core.solver.designs.incremental import new_design, without_spares
from fgc_core.solver.designs.incumbent import Incumbent
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.problem import Problem

_STAGES, _TRIAL = 30, 6  # in all, and for each of the two starts
_HOT, _WARM, _COLD = 0.25, 0.05, 0.01  # temperatures, as shares of the mean cost of a bought edge
_SHORTER_IN_PYTHON = 8  # with no compiler, as on the static site, a move takes 100 times as long


def effort(n: int) -> tuple[int, int]:
    """The number of moves on n nodes, and of arcs that they may scan.

    The second ends the search first where the design is one long ring, which each move must walk.
    """
    moves = max(min(400 * n, 6_000), min(5 * n * n, 40_000), 6 * n)
    if not HAS_NUMBA:
        moves //= _SHORTER_IN_PYTHON
    return moves, min(max(5_000 * moves, 250_000_000), 50_000 * moves)


def candidates(problem: Problem, chosen: Bools, x: Floats, reduced: Floats) -> Bools:
    """The edges worth trying: those in use, and each node's few with least reduced cost.

    Leaving out the others more than halves the time on a complete graph.
    """
    wanted = chosen | (x > 0)
    for kind, count in ((problem.safe, problem.p + 3), (~problem.safe, problem.p + problem.q + 3)):
        edges = np.flatnonzero(kind & problem.allowed)
        edges = edges[np.argsort(reduced[edges], kind="stable")]
        wanted[EdgeSet(problem, edges).first_at_each_node(count)] = True
    return wanted


def improve(
    best: Incumbent, drawn: Bools, x: Floats, reduced: Floats, seed: int, control: Control
) -> None:
    """Anneal from two starts, then at length from the best, offering each gain.

    A design that leans on safe edges seldom anneals into one that leans on unsafe edges, even when
    that is far cheaper. So one start is the drawn design, and the other sheds safe edges first.
    May raise Interrupted.
    """
    if best.proved:
        return
    problem = best.problem
    pruned = without_spares(problem, drawn, x, control)
    best.offer(pruned)
    control.check()
    assert best.chosen is not None
    pool = candidates(problem, pruned | best.chosen, x, reduced)
    edges, seeds = np.flatnonzero(pool), np.random.default_rng(seed)
    moves, work = effort(problem.n)

    def run(chosen: Bools, stages: int) -> None:
        design = new_design(problem, edges, chosen, control)
        state = new_annealer(design, x[edges], seeds)
        for temperature in _usual_cost(problem, chosen) * np.geomspace(_HOT, _COLD, stages):
            control.check()
            if best.proved:
                return
            anneal(design, state, moves // _STAGES, work // _STAGES, temperature)
            chosen[edges] = state.best
            best.offer(chosen)
            control.report()

    run(pruned, _TRIAL)
    if not best.proved:
        run(without_spares(problem, pool, (~problem.safe).astype(float), control), _TRIAL)
    run(best.chosen.copy(), _STAGES - 2 * _TRIAL)
    control.check()


def improve_near(best: Incumbent, x: Floats, seeds: np.random.Generator) -> None:
    """A short, cool annealing from the support of a nearly whole x. May raise Interrupted."""
    problem, control = best.problem, best.control
    assert best.chosen is not None
    chosen = without_spares(problem, (x > 0) | best.chosen, x, control)
    edges = np.flatnonzero(candidates(problem, chosen, x, problem.cost))
    design = new_design(problem, edges, chosen, control)
    state, moves = new_annealer(design, x[edges], seeds), 4 * problem.n
    for temperature in _usual_cost(problem, chosen) * np.geomspace(_WARM, _COLD, 5):
        anneal(design, state, moves, 5_000 * moves, temperature)
    chosen[edges] = state.best
    _combine(best, chosen)


def _combine(best: Incumbent, other: Bools) -> None:
    """Take from the dearer of two designs each connected part in which it is the cheaper one."""
    problem, held = best.problem, best.chosen
    assert held is not None
    best.offer(other)
    differ = np.flatnonzero(held != other)
    ends, ones = (problem.tail[differ], problem.head[differ]), np.ones((1, len(differ)))
    part = contract(problem.n, *ends, ones, np.ones(1))[1][ends[0]]
    for number in np.unique(part).tolist():
        best.offer(best.chosen ^ problem.mask(differ[part == number]))  # type: ignore[operator]


def _usual_cost(problem: Problem, chosen: Bools) -> float:
    """The mean cost of these edges, with a huge price counted as an ordinary one."""
    dearest = problem.ordinary_range if problem.common else np.inf
    return float(np.minimum(problem.cost[chosen], dearest).mean())
