"""The edges that a solve starts from."""

import numpy as np

from fgc_core.model.arrays import Ints
from fgc_core.model.control import Control
from fgc_core.model.results import Witness
from fgc_core.solver.designs.feasibility import thin_cuts, witness_on
from fgc_core.solver.lp.edge_set import EdgeSet
from fgc_core.solver.lp.inequality import is_thin
from fgc_core.solver.problem import Problem


def starting_edges(problem: Problem, control: Control) -> Ints | Witness:
    """A feasible set of cheap edges to start the LP on, or a witness that there is none."""
    by_cost = np.flatnonzero(problem.allowed)
    by_cost = by_cost[np.argsort(problem.cost[by_cost], kind="stable")]
    everything, enough = EdgeSet(problem, by_cost), problem.p + problem.q
    chosen = problem.built.copy()
    chosen[everything.first_at_each_node(enough + 1)] = True
    while (thin := thin_cuts(problem, chosen, control)).size:
        for i in range(thin.size):
            control.check()
            places = everything.across(thin.sides.take(np.array([i]))).items
            across = by_cost[np.sort(places)]
            safe = across[problem.safe[across]]
            if is_thin(len(safe), len(across), problem.p, problem.q):
                weakest = thin_cuts(problem, problem.allowed, control).sides.at(0)
                return witness_on(problem, problem.allowed, weakest)
            chosen[across[: enough + 1]] = chosen[safe[: problem.p]] = True
    return np.flatnonzero(chosen)
