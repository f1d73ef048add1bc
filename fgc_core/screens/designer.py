"""A game: buy a feasible design, as cheap as can be. The cheapest cost is never shown."""

from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from fgc_core.document import own_x
from fgc_core.document.document import Document
from fgc_core.figures import looks
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.instance import FORBIDDEN, OPEN
from fgc_core.panels import designs
from fgc_core.panels.markup import button, figures, hint, join, note, row_of, say
from fgc_core.planning.weak_places import witness_on
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import Edges, Effect, Message, Screen, Side, View, indicator, is_dearer
from fgc_core.solver import find_witness

_MOST_LABELLED = 80  # edges


@dataclass(frozen=True)
class Moment:
    pass


@dataclass(frozen=True)
class Facts:
    """The player's design is the document's own x, so that the adversary can attack it."""

    chosen: Edges
    thin: Side | None = None  # a cut that it leaves too thin
    standing: str = ""  # of a feasible design: "dearer", "best known" or "cheapest"


def facts(_: Moment, document: Document, jobs: Jobs) -> Facts:
    instance = document.instance
    chosen = tuple(e for e in own_x.design(document) if instance.state[e] != FORBIDDEN)
    if witness := find_witness(instance, chosen):
        return Facts(chosen, witness.side)
    best = solves.best(jobs, document, seconds=0.8)
    if best is None or best.chosen is None:
        return Facts(chosen)
    if is_dearer(instance, indicator(instance, chosen), indicator(instance, best.chosen)):
        return Facts(chosen, standing="dearer")
    return Facts(chosen, standing="cheapest" if best.status == "optimal" else "best known")


def show(view: View[Moment, Facts]) -> Frame:
    instance, found = view.instance, view.facts
    cost, has_begun = (
        designs.cost_of(instance, found.chosen),
        OPEN in instance.state[[*found.chosen]],
    )
    look = looks.design(found.chosen)
    look.title, look.choosing = f"your design, of cost {cost}", True
    look.label_with = "cost" if instance.num_edges <= _MOST_LABELLED else ""
    if found.thin and has_begun:
        look.side, look.key = found.thin, {**look.key, "side": "too thin a cut"}
    attack = button("Let the adversary attack it", view.link("adversary?target=own"))
    return view.frame(
        look,
        say("Buy a design that survives, for as little as you can", "lead"),
        figures({"Your cost": cost}),
        _verdict(view) if has_begun else None,
        hint("Click an edge to buy it, or to give it back."),
        click="buy_edge",
        actions=row_of(attack, button("Start again", {"op": "sell_all"})) if has_begun else join(),
    )


def _verdict(view: View[Moment, Facts]) -> Markup:
    found = view.facts
    if found.thin:
        bought = np.array(indicator(view.instance, found.chosen)) == 1
        lack = witness_on(view.instance, found.thin, bought).shortfall_in("bought edge")
        return note(f"The shaded side can still be cut off. {lack}.")
    words = {
        "cheapest": "You win: it survives, and no design is cheaper.",
        "best known": "It survives, and the solver has found none cheaper.",
        "dearer": "It survives, but a cheaper design exists. Can you find one?",
    }
    is_won = found.standing in ("cheapest", "best known")
    return note(words.get(found.standing, "It survives."), "good" if is_won else "info")


def _buy_edge(document: Document, _: Moment, __: Jobs, click: Message) -> Effect:
    e = click.get("edge")
    if e is None or document.instance.state[e] != OPEN:
        return Effect()
    value = 0 if e in own_x.design(document) else 1
    return Effect(document.with_instance(own_x.with_value(document.instance, e, value)))


def _sell_all(document: Document, *_: object) -> Effect:
    return Effect(own_x.started_from(document, None))


SCREEN = Screen(
    "designer",
    "Be the designer",
    Moment,
    Facts,
    facts,
    show,
    edits={"buy_edge": _buy_edge, "sell_all": _sell_all},
    own_x=lambda view: indicator(view.instance, view.facts.chosen),
)
