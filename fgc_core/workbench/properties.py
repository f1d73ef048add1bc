"""The properties on offer for `shrink` to keep."""

from collections.abc import Callable
from dataclasses import dataclass

from fgc_core.analysis.bounds import relax
from fgc_core.model import tolerances
from fgc_core.model.choices import USUAL_RATIO
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance, number_up_to
from fgc_core.solver import find_witness, solve


@dataclass(frozen=True)
class Property:
    title: str
    holds: Callable[[Instance, float, Control], bool]
    needs_feasible: bool = True

    def test(
        self, instance: Instance, ratio: float = USUAL_RATIO, control: Control | None = None
    ) -> bool:
        """Whether it holds. Only the gap looks at `ratio`. Raises Interrupted on Stop."""
        number_up_to("The ratio", ratio, 1e6)
        if self.needs_feasible and find_witness(instance) is not None:
            return False
        # The solves get the caller's Stop and time, but their progress is not the caller's.
        outer = control or Control()
        with Control(outer.left, outer.hooks()["stop"]) as quiet:
            return self.holds(instance, ratio, quiet)


def _is_fractional(instance: Instance, _: float, control: Control) -> bool:
    """Whether the x that the solver finds is. With tied costs, a whole one may be optimal too."""
    x = relax(instance, "knapsack", control).x
    return bool(((x > tolerances.SLACK) & (x < 1 - tolerances.SLACK)).any())


def _has_gap(instance: Instance, ratio: float, control: Control) -> bool:
    result = solve(instance, method="exact", time_limit=control.left, **control.hooks())
    control.check()
    if result.status != "optimal" or not result.cost or not result.lp_bound:
        return False
    return result.cost >= ratio * result.lp_bound * (1 - tolerances.SAME_COST)


def _beats_robust(instance: Instance, _: float, control: Control) -> bool:
    paper, robust = (relax(instance, name, control).value for name in ("knapsack", "robust"))
    return paper > robust * (1 + tolerances.SLACK)


def _is_infeasible(instance: Instance, _: float, control: Control) -> bool:
    return find_witness(instance) is not None


PROPERTIES = {
    "fractional": Property("The LP is fractional", _is_fractional),
    "gap": Property("Optimum / LP is at least r", _has_gap),
    "beats-robust": Property("The paper's LP beats Chekuri and Jain's", _beats_robust),
    "infeasible": Property("The instance is infeasible", _is_infeasible, needs_feasible=False),
}
