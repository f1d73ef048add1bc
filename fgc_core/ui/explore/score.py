"""How a visitor's own design compares with the best one."""

from fgc_core.figures.numbers import number, percent
from fgc_core.model.instance import Instance
from fgc_core.model.tolerances import SAME_COST
from fgc_core.ui import text
from fgc_core.ui.explore import proof
from fgc_core.ui.state import records


def render(instance: Instance, cost: float) -> None:
    """A design as cheap as any known sets off the proof, so that an optimal one is told so."""
    best = records.best_known(instance)
    if best is None or best.cost is None:
        return
    if best.status != "optimal" and cost <= best.cost * (1 + SAME_COST):
        best = proof.best_design(instance, unasked=True) or best
    assert best.cost is not None
    if cost > best.cost * (1 + SAME_COST):
        rival = "the optimum" if best.status == "optimal" else "the best design known"
        over = f"{percent(cost / best.cost - 1)} over " if best.cost else "dearer than "
        text.note(f"Your design is {over}{rival}, {number(best.cost)}.")
    elif best.status == "optimal":
        text.note("Your design is optimal: no design costs less.", "good")
    else:
        text.note("No cheaper design is known.")
