"""What the oracle found at one point."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats, Ints
from fgc_core.solver.lp.rows import CutRows


@dataclass(frozen=True)
class OracleAnswer:
    """The recorded cuts, each with its most violated row. `checked` counts unrecorded ones too.

    If `violated` is empty, the point satisfies every inequality.
    """

    rows: CutRows
    violation: Floats  # as a share of the right-hand side; negative for slack
    capacity: Floats
    checked: int
    is_complete: bool = False  # whether it holds a sweep that left no sink at its limit of cuts

    @cached_property
    def violated(self) -> Ints:
        """The violated rows' places, worst first."""
        places = np.flatnonzero(self.violation > tolerances.VIOLATION)
        return places[np.argsort(-self.violation[places], kind="stable")]

    def strongest(self, count: int, least: float = tolerances.VIOLATION) -> CutRows:
        """Up to `count` different rows violated by over `least`, the worst and smallest first."""
        places = np.flatnonzero(self.violation > least)
        places = places[np.unique(self.rows.fingerprints()[places], return_index=True)[1]]
        merit = self.violation[places] / np.diff(self.rows.sides.first)[places] ** 0.3
        return self.rows.take(places[np.argsort(-merit, kind="stable")[:count]])

    def join(self, other: "OracleAnswer") -> "OracleAnswer":
        violation = np.concatenate((self.violation, other.violation))
        capacity = np.concatenate((self.capacity, other.capacity))
        rows, checked = self.rows.join(other.rows), self.checked + other.checked
        return OracleAnswer(
            rows, violation, capacity, checked, self.is_complete or other.is_complete
        )
