"""Of several equally cheap answers, the one nearest to an earlier solve's.

Without this, a comparison would report the solver's choice among ties as the effect of an edit.
"""

import math
from dataclasses import replace

import numpy as np

from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.instance import BUILT, OPEN, Instance
from fgc_core.model.results import Result
from fgc_core.model.tolerances import SAME_COST
from fgc_core.solver import find_witness, solve
from fgc_core.workbench.changes import matched_edges
from fgc_core.workbench.checking import check

_NUDGE = 1e-5  # of a usual cost: enough to break a tie, and any answer that it spoils is discarded


def nearest_to(before: Result, after: Result, control: Control) -> Result:
    """`after`, with the earlier x and design where they are as cheap, or else with close ones.

    Both results must have an x and a design.
    """
    assert before.x is not None and after.x is not None
    instance, earlier = after.instance, matched_edges(before, after)

    def carried(values: Floats) -> Floats:
        moved = np.zeros(instance.num_edges)
        moved[list(earlier)] = values[list(earlier.values())]
        return np.where(instance.state == OPEN, moved, instance.state == BUILT)

    def is_as_cheap(rival: Floats, found: Floats) -> bool:
        return math.fsum(instance.price * rival) <= math.fsum(instance.price * found) * (
            1 + SAME_COST
        )

    x, old_x = after.x, carried(before.x)
    if is_as_cheap(old_x, x) and check(instance, old_x, limit=1, control=control).feasible:
        x = old_x
    else:
        rival = solve(_nudged(instance, old_x), method="lp", **control.hooks()).x
        x = rival if rival is not None and is_as_cheap(rival, x) else x
    design, old = _indicator(after), carried(_indicator(before))
    if is_as_cheap(old, design) and find_witness(instance, np.flatnonzero(old).tolist()) is None:
        design = old
    elif (close := solve(_nudged(instance, old), **control.hooks())).chosen is not None:
        design = _indicator(close) if is_as_cheap(_indicator(close), design) else design
    control.check()
    cost = math.fsum(instance.price * design)
    return replace(after, x=x, chosen=tuple(np.flatnonzero(design).tolist()), cost=cost)


def _indicator(result: Result) -> Floats:
    return np.isin(np.arange(result.instance.num_edges), result.chosen or ()).astype(float)


def _nudged(instance: Instance, towards: Floats) -> Instance:
    """With every edge a little dearer, the more so the less of it `towards` has."""
    prices = instance.price[instance.price > 0]
    usual = float(np.median(prices)) if len(prices) else 1.0
    return instance.replace(cost=instance.cost + _NUDGE * usual * (1 - towards))
