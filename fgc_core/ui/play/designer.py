"""Be the designer: pick the edges by hand."""

import numpy as np

from fgc_core.figures import looks
from fgc_core.figures._numbers import in_full, number
from fgc_core.figures._panels import designs
from fgc_core.figures._panels.markup import figures, note, say
from fgc_core.model.instance import BUILT, OPEN
from fgc_core.model.results import Result
from fgc_core.solver import find_witness
from fgc_core.ui import text
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor


def own_design(visitor: Visitor) -> set[int]:
    built = np.flatnonzero(visitor.instance.state == BUILT).tolist()
    return visitor.scratch("own_design", lambda: set(built))


@handles("buy")
def _buy(visitor: Visitor, click: Message) -> None:
    if "edge" in click and visitor.instance.state[click["edge"]] == OPEN:
        own_design(visitor).symmetric_difference_update({click["edge"]})


def render(result: Result) -> Picture:
    instance, chosen = result.instance, own_design(session.visitor())
    cost, look = float(instance.price[list(chosen)].sum()), looks.design(chosen)
    verdict = note("Feasible.", "good")
    if witness := find_witness(instance, chosen):
        verdict = note("Not feasible yet.", "warning") + designs.thin_cut(instance, witness)
        look.side, look.key = witness.side, {**look.key, "side": "too thin a cut"}
    text.panel(
        "designer",
        say("Click an edge to buy it, and again to give it back."),
        figures({"Your cost": number(cost), "[LP] bound": in_full(result.lp_bound or 0)}),
        verdict,
    )
    look.label_with = "cost"
    return Picture(look, "", click="buy")
