"""From a problem to the form in which it is best solved. Edges keep their indices."""

from dataclasses import replace

import numpy as np

from fgc_core.model.arrays import Ints
from fgc_core.model.control import Control
from fgc_core.model.results import Witness
from fgc_core.solver.cuts.folding import folded
from fgc_core.solver.designs.feasibility import witness
from fgc_core.solver.designs.starting_edges import starting_edges
from fgc_core.solver.problem import Problem

_FOLD_FROM = 400  # nodes; under that no side is long
_SPARSE = 20  # edges a node


def presolve(problem: Problem, control: Control) -> tuple[Problem, Ints] | Witness:
    """The problem, folded if it is large and sparse, and a feasible set of cheap edges.

    If no set is feasible, a witness in the original's nodes.
    """
    compact, allowed = problem, problem.allowed
    if problem.n >= _FOLD_FROM and problem.m <= _SPARSE * problem.n:
        tail, head = problem.tail.copy(), problem.head.copy()
        tail[allowed], head[allowed] = folded(problem.n, tail[allowed], head[allowed])
        if not np.array_equal((tail, head), (problem.tail, problem.head)):
            compact = replace(problem, tail=tail, head=head)
    edges = starting_edges(compact, control)
    if edges is not None:
        return compact, edges
    found = witness(problem, allowed, control)
    assert found is not None
    return found
