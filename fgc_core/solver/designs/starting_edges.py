"""The edges that a solve starts from."""

import numpy as np

from fgc_core.model.arrays import Ints
from fgc_core.model.control import Control
from fgc_core.solver.designs.feasibility import thin_cuts
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.inequality import is_thin
from fgc_core.solver.problem import Problem

_BATCH = 64  # cuts whose edges are listed at once


def starting_edges(problem: Problem, control: Control) -> Ints | None:
    """A feasible set of cheap edges to start the LP on, or None if no set is feasible."""
    # Ties fall at random, or the first few nodes would get all the edges.
    by_cost = np.random.default_rng(0).permutation(np.flatnonzero(problem.allowed))
    by_cost = by_cost[np.argsort(problem.cost[by_cost], kind="stable")]
    everything, enough = EdgeSet(problem, by_cost), problem.p + problem.q
    chosen = problem.built.copy()
    chosen[everything.first_at_each_node(enough + 1)] = True
    while (thin := thin_cuts(problem, chosen, control)).size:
        for first in range(0, thin.size, _BATCH):
            control.check()
            batch = np.arange(first, min(first + _BATCH, thin.size))
            cuts = everything.across(thin.sides.take(batch))
            for places in map(cuts.at, range(cuts.size)):
                across = by_cost[np.sort(places)]
                safe = across[problem.safe[across]]
                if is_thin(len(safe), len(across), problem.p, problem.q):
                    return None
                chosen[across[: enough + 1]] = chosen[safe[: problem.p]] = True
    return np.flatnonzero(chosen)
