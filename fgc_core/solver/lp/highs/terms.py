"""What both bindings of HiGHS take and give."""

from typing import NamedTuple

from fgc_core.model.arrays import Floats

OPTIMAL, INFEASIBLE, ITERATION_LIMIT = "Optimal", "Infeasible", "Iteration limit reached"
AT_LOWER, BASIC, AT_UPPER = 0, 1, 2  # HiGHS's codes for where a column or a row stands in a basis


class Solution(NamedTuple):
    x: Floats
    activity: Floats  # each row's left-hand side
    duals: Floats
