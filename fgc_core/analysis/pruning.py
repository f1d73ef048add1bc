"""A fair design at once, for a page to show while a better one is sought."""

from dataclasses import replace

import numpy as np

from fgc_core.model.control import Control
from fgc_core.model.results import Result
from fgc_core.solver.designs import feasibility
from fgc_core.solver.designs.incremental import without_spares
from fgc_core.solver.problem import Problem


def pruned(rounded: Result, control: Control | None = None) -> Result:
    """The result of method `paper`, without the edges that its design can spare."""
    assert rounded.chosen is not None and rounded.x is not None
    problem, control = Problem.of(rounded.instance), control or Control()
    kept = without_spares(problem, problem.mask(rounded.chosen), rounded.x, control)
    control.check()
    assert feasibility.witness(problem, kept, control) is None
    cost = float(rounded.instance.price @ kept)
    return replace(rounded, chosen=tuple(np.flatnonzero(kept).tolist()), cost=cost)
