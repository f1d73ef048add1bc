"""Whether an edge set is feasible (Proposition 1.2 and Lemma 1.4)."""

import numpy as np

from fgc_core.model.arrays import Bools, Ints
from fgc_core.model.control import Control
from fgc_core.model.results import Witness
from fgc_core.solver.lp.oracle import Oracle
from fgc_core.solver.lp.rows import CutRows
from fgc_core.solver.problem import Problem


def thin_cuts(problem: Problem, chosen: Bools, control: Control) -> CutRows:
    """Some cuts with under p safe and under p + q chosen edges; none only if it is feasible.

    By Lemma 1.3 these are the cuts on which the set's 0-1 vector violates (5), so the oracle finds
    them among the near-minimum cuts. The lightest comes first.
    """
    edges = np.flatnonzero(chosen)
    answer = Oracle(problem, edges, np.ones(len(edges)), control).fast()
    return CutRows.plain(
        problem, answer.rows.sides.take(np.argsort(answer.capacity, kind="stable"))
    )


def witness_on(problem: Problem, chosen: Bools, side: Ints) -> Witness:
    inside = np.zeros(problem.n, bool)
    inside[side] = True
    across = chosen & (inside[problem.tail] != inside[problem.head])
    safe, unsafe = (
        np.flatnonzero(across & kind).tolist() for kind in (problem.safe, ~problem.safe)
    )
    return Witness(tuple(sorted(side.tolist())), tuple(safe), tuple(unsafe), problem.p, problem.q)


def witness(problem: Problem, chosen: Bools, control: Control) -> Witness | None:
    """A cut that shows the set infeasible, or None if it is feasible."""
    thin = thin_cuts(problem, chosen, control)
    return witness_on(problem, chosen, thin.sides.at(0)) if thin.size else None
