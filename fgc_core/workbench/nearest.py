"""Of several equally cheap answers, the one nearest to an earlier solve's.

Without this, a comparison would report the solver's choice among ties as the effect of an edit.
"""

import math
from collections.abc import Sequence

import numpy as np

from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.instance import BUILT, OPEN, Instance
from fgc_core.model.tolerances import SAME_COST
from fgc_core.solver import find_witness, solve
from fgc_core.workbench.checking import check

_NUDGE = 1e-5  # of a usual cost: enough to break a tie, and any answer that it spoils is discarded


def nearest_to(
    instance: Instance,
    old_x: Sequence[float],
    old_design: Sequence[int],
    x: Sequence[float],
    design: Sequence[int],
    control: Control,
) -> tuple[Floats, tuple[int, ...]]:
    """The old x and design where they are as cheap as the new ones, or else close ones that are."""

    def within_states(values: Floats) -> Floats:
        return np.where(instance.state == OPEN, values, instance.state == BUILT)

    def indicator(chosen: Sequence[int] | None) -> Floats:
        return within_states(np.isin(np.arange(instance.num_edges), chosen or ()).astype(float))

    def is_as_cheap(rival: Floats, found: Floats) -> bool:
        return math.fsum(instance.price * rival) <= math.fsum(instance.price * found) * (
            1 + SAME_COST
        )

    point, old = np.array(x), within_states(np.array(old_x))
    if is_as_cheap(old, point) and check(instance, old, limit=1, control=control).feasible:
        point = old
    elif (rival := solve(_nudged(instance, old), method="lp", **control.hooks()).x) is not None:
        point = rival if is_as_cheap(rival, point) else point
    bought, old = indicator(design), indicator(old_design)
    if is_as_cheap(old, bought) and find_witness(instance, np.flatnonzero(old).tolist()) is None:
        bought = old
    elif (close := solve(_nudged(instance, old), **control.hooks()).chosen) is not None:
        bought = indicator(close) if is_as_cheap(indicator(close), bought) else bought
    control.check()
    return point, tuple(np.flatnonzero(bought).tolist())


def _nudged(instance: Instance, towards: Floats) -> Instance:
    """With every edge a little dearer, the more so the less of it `towards` has."""
    prices = instance.price[instance.price > 0]
    usual = float(np.median(prices)) if len(prices) else 1.0
    return instance.replace(cost=instance.cost + _NUDGE * usual * (1 - towards))
