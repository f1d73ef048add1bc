"""A design that is bought by hand, and its cuts. Lessons use it to ask for either."""

from dataclasses import dataclass, replace

import numpy as np

from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.instance import BUILT, FORBIDDEN, OPEN
from fgc_core.model.results import Witness
from fgc_core.panels import designs
from fgc_core.panels.markup import figures, hint, note
from fgc_core.paper.feasibility import meets_cut
from fgc_core.planning.weak_places import witness_on
from fgc_core.screens import moments
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import Message, Screen, Side, View, indicator
from fgc_core.solver import find_witness


@dataclass(frozen=True)
class Moment:
    """Under "buy" a click buys an edge, and under "cut" it moves a node to the other side."""

    panel: str = moments.one_of("buy", "cut")
    chosen: tuple[int, ...] = moments.indices("edges")
    side: tuple[int, ...] = moments.indices("nodes")


@dataclass(frozen=True)
class Facts:
    thin: Side | None = None  # the cut that a lesson's step shades


Shown = View[Moment, Facts]


def bought(view: Shown) -> list[int]:
    """Built edges are always in, and forbidden ones never."""
    state = view.instance.state
    edges = {*view.moment.chosen, *np.flatnonzero(state == BUILT).tolist()}
    return sorted(e for e in edges if state[e] != FORBIDDEN)


def _across(view: Shown, side: Side) -> Witness:
    return witness_on(view.instance, side, np.array(indicator(view.instance, bought(view))) == 1)


def _witness(view: Shown) -> Witness | None:
    held = view.facts.thin
    if held and not meets_cut(view.instance, bought(view), held):
        return _across(view, held)
    return find_witness(view.instance, bought(view))


def _complete(view: Shown, _: Jobs) -> Facts:
    if view.moment.panel == "buy" and view.moment.chosen and (witness := _witness(view)):
        return Facts(witness.side)
    return view.facts


def show(view: Shown) -> Frame:
    instance, chosen, side = view.instance, bought(view), view.moment.side
    look, verdict = looks.design(chosen), None
    look.title = f"a design of cost {designs.cost_of(instance, chosen)}"
    if view.moment.panel == "cut":
        look.label_with = "none"
        if side:
            across = _across(view, side)
            look.side, look.marks = side, dict.fromkeys(across.edges, "")
            look.key = {**look.key, "side": "the cut's side", "mark": "across the cut"}
            words = f"Cut {node_list(instance, side, 4)}: {across.shortfall_in('bought edge')}."
            verdict = note(words, "good" if meets_cut(instance, chosen, side) else "bad")
        return view.frame(
            look, verdict, hint("Click nodes to move them to the other [side]."), click="buy"
        )
    look.label_with, look.choosing = "cost" if instance.num_edges <= 80 else "", True
    if view.moment.chosen and (witness := _witness(view)):
        look.side, look.key = witness.side, {**look.key, "side": "too thin a cut"}
        lack = witness.shortfall_in("bought edge")
        verdict = note(f"Not feasible at the shaded side. {lack}.", "bad")
    elif view.moment.chosen:
        verdict = note("Feasible.", "good")
    cost = figures({"Cost": designs.cost_of(instance, chosen)})
    return view.frame(
        look, cost, verdict, hint("Click an edge to buy it, or to give it back."), click="buy"
    )


def _click(view: Shown, click: Message) -> Moment:
    moment = view.moment
    if moment.panel == "cut" and "node" in click:
        return replace(moment, side=moments.toggled(moment.side, click["node"]))
    if moment.panel == "buy" and "edge" in click and view.instance.state[click["edge"]] == OPEN:
        return replace(moment, chosen=moments.toggled(moment.chosen, click["edge"]))
    return moment


SCREEN = Screen(
    "buy",
    "A design by hand",
    Moment,
    Facts,
    lambda *_: Facts(),
    show,
    {"buy": _click},
    complete=_complete,
    own_x=lambda view: indicator(view.instance, bought(view)),
)
