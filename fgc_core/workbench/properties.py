"""The properties on offer for `shrink` to keep."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from fgc_core.analysis.bounds import relax
from fgc_core.model import tolerances
from fgc_core.model.choices import USUAL_RATIO
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, number_up_to
from fgc_core.solver import find_witness, solve
from fgc_core.workbench.pricing import as_point, cost_of, saving


class Undecided(InputError):
    """A property was neither proved nor refuted."""


@dataclass(frozen=True)
class Property:
    title: str
    holds: Callable[[Instance, float, Control], bool]
    needs_feasible: bool = True

    def test(
        self, instance: Instance, ratio: float = USUAL_RATIO, control: Control | None = None
    ) -> bool:
        """Whether it holds. Only the gap looks at `ratio`. May raise Interrupted or Undecided."""
        number_up_to("The ratio", ratio, 1e6)
        # The solves get the caller's Stop and time, but their progress is not the caller's.
        outer = control or Control()
        with Control(outer.left, outer.hooks()["stop"]) as quiet:
            if self.needs_feasible and _is_infeasible(instance, ratio, quiet):
                return False
            return self.holds(instance, ratio, quiet)


def _is_fractional(instance: Instance, _: float, control: Control) -> bool:
    """Whether the x that the solver finds is. With tied costs, a whole one may be optimal too."""
    x = relax(instance, "knapsack", control).x
    return bool(((x > tolerances.SLACK) & (x < 1 - tolerances.SLACK)).any())


def _has_gap(instance: Instance, ratio: float, control: Control) -> bool:
    """The optimum need not be proved: a cheap design refutes a gap, and a high bound shows one."""
    result = solve(instance, method="exact", time_limit=control.left, **control.hooks())
    control.check()
    if result.x is not None and result.chosen is not None:
        x, design = (
            as_point(result.x),
            as_point(np.isin(range(len(result.x)), result.chosen).astype(float)),
        )
        bound = cost_of(instance.price, x)
        needed = float(Fraction(ratio) - 1) * float(bound) * (1 - tolerances.SAME_COST)
        if not bound or max(saving(instance.price, design, x), 0.0) < needed:
            return False
        if (
            result.status == "optimal"
            or (result.lower_bound or 0) - (result.lp_bound or 0) >= needed
        ):
            return True
    raise Undecided(
        f"It could not be decided whether optimum / LP is at least {ratio}. {result.interrupted}. "
        "Choose another ratio, or costs with fewer digits."
    )


def _beats_robust(instance: Instance, _: float, control: Control) -> bool:
    paper, robust = (as_point(relax(instance, name, control).x) for name in ("knapsack", "robust"))
    return saving(instance.price, paper, robust) > 0


def _is_infeasible(instance: Instance, _: float, control: Control) -> bool:
    return find_witness(instance, control=control) is not None


PROPERTIES = {
    "fractional": Property("The LP is fractional", _is_fractional),
    "gap": Property("Optimum / LP is at least r", _has_gap),
    "beats-robust": Property("The paper's LP beats Chekuri and Jain's", _beats_robust),
    "infeasible": Property("The instance is infeasible", _is_infeasible, needs_feasible=False),
}
