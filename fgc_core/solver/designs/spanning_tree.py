"""The case in which the optimum is a minimum spanning tree."""

import numpy as np

from fgc_core.model.arrays import Bools
from fgc_core.model.components import Components
from fgc_core.solver.problem import Problem


def is_tree_problem(problem: Problem) -> bool:
    """Whether p = 1 and no edge can fail, so that a design need only be connected."""
    return problem.p == 1 and (problem.q == 0 or bool(problem.safe[problem.allowed].all()))


def minimum_spanning_tree(problem: Problem) -> Bools:
    """The cheapest edges that connect all that can be connected, built ones first (Kruskal)."""
    edges = np.flatnonzero(problem.allowed)
    edges = edges[np.lexsort((~problem.built[edges], problem.price[edges]))]
    tree, components = np.zeros(problem.m, np.bool_), Components(problem.n)
    tails, heads = problem.tail[edges].tolist(), problem.head[edges].tolist()
    for e, u, v in zip(edges.tolist(), tails, heads, strict=True):
        if components.join(u, v):
            tree[e] = True
            if components.count == 1:
                break
    return tree
