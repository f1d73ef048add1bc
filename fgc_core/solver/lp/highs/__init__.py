"""The LP solver HiGHS: through highspy where it is installed, and as WebAssembly in a browser."""

from typing import TYPE_CHECKING

from fgc_core.model.control import IN_BROWSER
from fgc_core.solver.lp.highs.terms import (
    AT_LOWER,
    AT_UPPER,
    BASIC,
    INFEASIBLE,
    ITERATION_LIMIT,
    OPTIMAL,
    Solution,
)

if TYPE_CHECKING or not IN_BROWSER:
    from fgc_core.solver.lp.highs.native import LinearProgram
else:
    from fgc_core.solver.lp.highs.webassembly import LinearProgram

__all__ = [
    "AT_LOWER",
    "AT_UPPER",
    "BASIC",
    "INFEASIBLE",
    "ITERATION_LIMIT",
    "OPTIMAL",
    "LinearProgram",
    "Solution",
]
