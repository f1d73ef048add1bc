"""Try every design of a tiny graph, with costs as fractions, where floating point cannot decide."""

from fractions import Fraction

import numpy as np

from fgc_core.solver.designs.feasibility import thin_cuts
from fgc_core.solver.designs.incumbent import Incumbent

_MOST_EDGES = 20  # for sale


def try_every_design(best: Incumbent) -> None:
    """Prove the optimum, unless too many edges are for sale. May raise Interrupted.

    Edges are settled from the dearest down. A branch ends once the edges that it keeps cost as much
    as the best design, or once those that it has not dropped are infeasible.
    """
    problem, left = best.problem, best.problem.allowed.copy()
    edges = np.flatnonzero(problem.allowed & ~problem.built)
    if len(edges) > _MOST_EDGES or best.chosen is None:
        return
    edges = edges[np.argsort(-problem.price[edges], kind="stable")]
    prices = [Fraction(price) for price in problem.price[edges].tolist()]
    least = sum(
        (price for e, price in zip(edges, prices, strict=True) if best.chosen[e]), Fraction()
    )

    def settle(place: int, kept: Fraction) -> None:
        nonlocal least
        if kept >= least:
            return
        if place == len(edges):
            least = kept
            best.offer(left)
            return
        best.control.check()
        left[edges[place]] = False
        if not thin_cuts(problem, left, best.control).size:
            settle(place + 1, kept)
        left[edges[place]] = True
        settle(place + 1, kept + prices[place])

    settle(0, Fraction())
    best.declare_optimal()
