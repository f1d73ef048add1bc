"""Checking a user's own point or design."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from fgc_core.analysis.cuts.cut_lists import CutLists
from fgc_core.formats.points import user_x
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.instance import BUILT, FORBIDDEN, Instance, number_up_to, whole_number
from fgc_core.model.results import Inequality, Witness
from fgc_core.model.wording import counted, some_of
from fgc_core.planning.weak_places import witness_on
from fgc_core.solver.arguments import prepared
from fgc_core.workbench.basis import Basis, find_basis
from fgc_core.workbench.spare import spare_edges

MOST_LISTED = 1_000_000


@dataclass(frozen=True, eq=False, repr=False)
class Report:
    """The outcome of `check`.

    Attributes:
        instance: The graph, with the p and q that were checked.
        x: The point, with built edges at 1 and forbidden ones at 0.
        cost: c·x.
        feasible: Whether x meets every inequality (5).
        violated: The worst Inequality of each violated cut, the largest shortfall first.
        tight: One Inequality for each cut whose least slack is zero, small sides first.
        complete: Whether the lists hold every such cut whose two sides are connected.
        tolerance: How far each value between 0 and 1 was allowed to be off.
        is_design: Whether x is all 0 and 1.
        spare: For a feasible design, the bought edges that it can do without, one at a time.
        failures: For a design, a Witness for each violated cut.
        notices: Sentences on what was changed in x.
        exact_x: The point in Fractions, as it was judged.
        is_vertex: Whether x is a vertex of the paper's LP. False if it is infeasible, and None if
            20,000 tight cuts do not settle it.
        basis: A largest set of tight Inequality records that is independent on the fractional
            edges. It and `is_vertex` are worked out when first read.
    """

    instance: Instance
    x: Floats
    cost: float
    violated: tuple[Inequality, ...]
    tight: tuple[Inequality, ...]
    complete: bool
    tolerance: float
    is_design: bool
    spare: tuple[int, ...] = ()
    failures: tuple[Witness, ...] = ()
    notices: tuple[str, ...] = ()
    exact_x: tuple[Fraction, ...] = ()

    def __post_init__(self) -> None:
        for record in (*self.violated, *self.tight, *self.failures):
            record.about(self.instance)

    @property
    def feasible(self) -> bool:
        return not self.violated

    def find_basis(self, control: Control | None = None) -> Basis:
        """The basis, under a time limit or a stop event."""
        tolerance = Fraction(str(self.tolerance))
        return find_basis(self.instance, self.exact_x, tolerance, control or Control())

    @cached_property
    def _basis(self) -> Basis:
        return self.find_basis()

    @property
    def is_vertex(self) -> bool | None:
        return self.feasible and self._basis.has_full_rank

    @property
    def basis(self) -> tuple[Inequality, ...]:
        return tuple(row.about(self.instance) for row in self._basis.rows)

    def to_dict(self) -> dict[str, Any]:
        """The report as JSON values."""
        instance = self.instance
        return {
            "feasible": self.feasible,
            "cost": self.cost,
            "p": instance.p,
            "q": instance.q,
            "violated": [row.to_dict(instance) for row in self.violated],
            "tight": [row.to_dict(instance) for row in self.tight],
            "is_vertex": self.is_vertex,
            "basis": [row.to_dict(instance) for row in self.basis],
            "complete": self.complete,
            "tolerance": self.tolerance,
            "is_design": self.is_design,
            "spare": list(self.spare),
            "failures": [failure.to_dict(instance) for failure in self.failures],
            "notices": list(self.notices),
        }

    def _repr_html_(self) -> str:
        from fgc_core.panels.records import report_html

        return report_html(self)

    def __repr__(self) -> str:
        cuts = f"{len(self.violated):,} violated and {counted(len(self.tight), 'tight cut')}"
        if not self.complete:
            cuts += " before the limit"
        if self.violated:
            cuts += f", worst {some_of(self.instance.names(self.violated[0].side))}"
        return f"<Report {'feasible' if self.feasible else 'infeasible'}: cost={self.cost}, {cuts}>"


def check(
    instance: Any,
    x: Any,
    p: int | None = None,
    q: int | None = None,
    limit: int = 1000,
    *,
    tolerance: float | None = None,
    control: Control | None = None,
) -> Report:
    """Test whether x meets every inequality (5), and list its violated and its tight cuts.

    Args:
        instance: An Instance, or a networkx graph, which is left unchanged.
        x: One int, float or Fraction an edge, or the name of a column of the instance's file. It
            may also be a dict or a Series, keyed by the edges' ends or indices; an edge not named
            is 0. Built edges count as 1 and forbidden ones as 0.
        p: How many edges must still cross every cut. By default the instance's own.
        q: How many unsafe edges may fail. By default the instance's own.
        limit: The most cuts in each list. The verdict does not depend on it.
        tolerance: How far each value between 0 and 1 may be off. By default 1e-6 if any is a float,
            and otherwise 0, which is exact.
        control: A `Control` that carries a time limit, a stop event and a progress callback.

    Returns:
        A Report, with `feasible`, `cost`, and the `violated` and `tight` inequalities, worst first.

    Raises:
        InputError: If an argument cannot be used.

    >>> three = Instance.from_edges([("a", "b", 1, True)] * 3, p=1, q=0)
    >>> check(three, [0.333333] * 3).feasible, check(three, [0.333333] * 3, tolerance=0).feasible
    (True, False)
    """
    instance, control = prepared(instance, p, q), control or Control()
    limit = whole_number("The limit", limit, 1, MOST_LISTED)
    if tolerance is not None:
        tolerance = float(number_up_to("The tolerance", tolerance, 0.1))
    given = user_x.from_column(instance, x, tolerance) if isinstance(x, str) else x
    values, tolerance = user_x.checked(instance, given, tolerance)
    notices = _apply_states(instance, values)
    control.report(stage="Listing cuts")
    lists = CutLists(instance, values, limit, control, Fraction(str(tolerance)))
    lists.find_violated()
    lists.find_tight()
    floats, violated = lists.x, lists.violated
    is_design, chosen = all(value.denominator == 1 for value in values), floats == 1
    spare: tuple[int, ...] = ()
    failures: tuple[Witness, ...] = ()
    if is_design and violated:
        failures = tuple(witness_on(instance, row.side, chosen) for row in violated)
    elif is_design:
        spare = spare_edges(instance, np.flatnonzero(chosen), control)
    return Report(
        instance=instance,
        x=floats,
        cost=math.fsum(instance.price * floats),
        violated=violated,
        tight=lists.tight,
        complete=lists.complete,
        tolerance=tolerance,
        is_design=is_design,
        spare=spare,
        failures=failures,
        notices=notices,
        exact_x=tuple(values),
    )


def _apply_states(instance: Instance, values: list[Fraction]) -> tuple[str, ...]:
    """Set built edges to 1 and forbidden ones to 0, and say so if that changes anything."""
    notices = []
    for state, word, value in ((BUILT, "built", 1), (FORBIDDEN, "forbidden", 0)):
        wrong = [e for e in np.flatnonzero(instance.state == state).tolist() if values[e] != value]
        for e in wrong:
            values[e] = Fraction(value)
        if wrong:
            which = f"{counted(len(wrong), f'{word} edge')}, from {instance.edge_name(wrong[0])} on"
            notices.append(f"x was taken as {value} on {which}.")
    return tuple(notices)
