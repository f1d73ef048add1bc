"""A design that changes one edge at a time, and is rechecked only where it changed.

If a feasible set loses the edge uv, any cut that is now too thin separates u from v. So one local
search between u and v settles feasibility.
"""

from typing import NamedTuple

import numpy as np

from fgc_core.model.arrays import Bools, Floats, Ints
from fgc_core.model.control import Control
from fgc_core.solver.compiling import inner_kernel, kernel
from fgc_core.solver.cuts import search as cs
from fgc_core.solver.cuts.graph import adjacency
from fgc_core.solver.lp.inequality import is_thin, thin_bounds
from fgc_core.solver.problem import Problem

FEASIBLE, THIN, UNKNOWN = 0, 1, 2
_PATIENCE = 2000  # cuts to look at between two nodes before leaving the question open


class Design(NamedTuple):
    """A subset of some candidate edges. Edges are numbered by their place among the candidates."""

    search: cs.Search
    cost: Floats
    safe: Bools
    built: Bools
    chosen: Bools
    degree: Ints  # for each node, its chosen safe edges and all its chosen edges
    across: Ints  # the same two counts for the thin cut last found
    p: int
    q: int


def new_design(problem: Problem, candidates: Ints, chosen: Bools, control: Control) -> Design:
    """The design `chosen`, whose edges must all be among the candidates."""
    p, q = problem.p, problem.q
    tail, head = problem.tail[candidates], problem.head[candidates]
    safe, inside = problem.safe[candidates], chosen[candidates]
    bounds = thin_bounds(p, q)
    weights = np.stack((p + q * safe, np.ones(len(safe)), safe))[: len(bounds)] * inside
    degree = np.zeros((problem.n, 2), np.int64)
    for ends in (tail, head):
        np.add.at(degree, ends, np.column_stack((safe & inside, inside)))
    search = cs.new_search(
        adjacency(problem.n, tail, head), weights.astype(float), bounds, control.flag
    )
    cost, built = problem.cost[candidates], problem.built[candidates]
    return Design(search, cost, safe, built, inside, degree, np.zeros(2, np.int64), p, q)


def without_spares(
    problem: Problem, chosen: Bools, first: Floats, control: Control, capacity_only: bool = False
) -> Bools:
    """Delete each edge that a feasible set can do without, trying those with low `first` first.

    With `capacity_only`, a set need only give each cut capacity p(p+q).
    """
    edges = np.flatnonzero(chosen)
    design = new_design(problem, edges, chosen, control)
    if capacity_only:
        design.search.limits[0] = problem.demand - 0.5
        design.degree[:] += problem.m + problem.p  # so that the count at a node never objects
    # Ties fall at random: deleting along a ring would make each detour longer than the last.
    lots = np.random.default_rng(0).random(len(edges))
    _drop_all(design, np.lexsort((lots, -design.cost, first[edges])))
    kept = np.zeros(problem.m, bool)
    kept[edges[design.chosen]] = True
    return kept


@kernel
def _drop_all(d: Design, order: Ints) -> None:
    for e in order:
        if not d.search.stop[0]:
            drop_if_spare(d, e)


@inner_kernel
def flip(d: Design, e: int) -> None:
    """Take the edge out if it is in, and put it in otherwise."""
    s = d.search
    d.chosen[e] = not d.chosen[e]
    step = 1 if d.chosen[e] else -1
    safe = 1 if d.safe[e] else 0
    for arc in range(2 * e, 2 * e + 2):
        d.degree[s.target[arc], 0] += step * safe
        d.degree[s.target[arc], 1] += step
        s.residual[arc] += step * (d.p + d.q * safe)
        if len(s.limits) > 1:
            s.residual[len(s.target) + arc] += step
            s.residual[2 * len(s.target) + arc] += step * safe


@inner_kernel
def drop_if_spare(d: Design, e: int) -> bool:
    """Delete a chosen edge from a feasible design, if the design stays feasible."""
    if d.built[e]:
        return False
    safe = 1 if d.safe[e] else 0
    for arc in range(2 * e, 2 * e + 2):
        v = d.search.target[arc]
        if is_thin(d.degree[v, 0] - safe, d.degree[v, 1] - 1, d.p, d.q):
            return False
    flip(d, e)
    if examine(d, e) == FEASIBLE:
        return True
    flip(d, e)
    return False


@inner_kernel
def examine(d: Design, e: int) -> int:
    """Look for a thin cut between the ends of e. After THIN, the search holds its side."""
    s = d.search
    cs.begin(s, s.target[2 * e], s.target[2 * e + 1])
    answer = UNKNOWN
    for _ in range(_PATIENCE):
        outcome = cs.next_cut(s)
        if outcome != cs.FOUND:
            answer = FEASIBLE if outcome == cs.DONE else UNKNOWN
            break
        d.across[0] = d.across[1] = 0
        for k in range(s.at[cs.SIDE_START], s.at[cs.SIDE_END]):
            for i in range(s.first[s.queue[k]], s.first[s.queue[k] + 1]):
                arc = s.arcs[i]
                if d.chosen[arc >> 1] and s.mark[s.target[arc]] != s.at[cs.SIDE_MARK]:
                    d.across[0] += 1 if d.safe[arc >> 1] else 0
                    d.across[1] += 1
        if is_thin(d.across[0], d.across[1], d.p, d.q):
            answer = THIN
            break
    cs.finish(s)
    return answer
