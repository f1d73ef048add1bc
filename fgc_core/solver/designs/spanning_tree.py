"""The case in which the optimum is a minimum spanning tree."""

import numpy as np
from scipy.sparse import csr_array

from fgc_core.model.arrays import Bools
from fgc_core.solver.problem import Problem


def is_tree_problem(problem: Problem) -> bool:
    """Whether p = 1 and no edge can fail, so that a design need only be connected."""
    return problem.p == 1 and (problem.q == 0 or bool(problem.safe[problem.allowed].all()))


def minimum_spanning_tree(problem: Problem) -> Bools:
    """The cheapest edges that connect a connected graph, built ones first."""
    from scipy.sparse import csgraph  # slow to import

    edges = np.flatnonzero(problem.allowed)
    edges = edges[np.lexsort((~problem.built[edges], problem.price[edges]))]
    low, high = np.sort((problem.tail[edges], problem.head[edges]), axis=0)
    ranks = np.unique(low * problem.n + high, return_index=True)[1]  # the first of parallel edges
    ends = low[ranks].astype(np.int32), high[ranks].astype(np.int32)
    tree = csgraph.minimum_spanning_tree(csr_array((ranks + 1.0, ends), shape=(problem.n,) * 2))
    return problem.mask(edges[tree.data.astype(np.int64) - 1])
