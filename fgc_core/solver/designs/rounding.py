"""Independent rounding: Section 3 of the paper."""

import numpy as np

from fgc_core.model.arrays import Bools, Floats
from fgc_core.model.control import Control
from fgc_core.paper.rounding import paper_scale
from fgc_core.solver.designs.feasibility import thin_cuts
from fgc_core.solver.problem import Problem


def probabilities(problem: Problem, x: Floats, scale: float) -> Floats:
    """y = min(1, scale * x). Built edges are always in."""
    return np.where(problem.built, 1.0, np.minimum(1.0, scale * x))


def draw(y: Floats, rng: np.random.Generator) -> Bools:
    """Take each edge e with probability y[e], independently."""
    return rng.random(len(y)) < y


def round_as_paper(problem: Problem, x: Floats, seed: int, control: Control) -> tuple[Bools, int]:
    """Draw until a set is feasible and costs at most 200 ln n times c·x. Returns it and the count.

    By Theorem 3.1 each draw succeeds with probability at least 1/3.
    """
    rng, scale = np.random.default_rng(seed), paper_scale(problem.n)
    y, ceiling = probabilities(problem, x, scale), 2 * scale * (problem.price @ x)
    attempts = 0
    while True:
        control.check()
        attempts += 1
        chosen = draw(y, rng)
        if problem.price @ chosen <= ceiling and not thin_cuts(problem, chosen, control).size:
            return chosen, attempts
