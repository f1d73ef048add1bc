"""The repair of a built network: its offers, and the weak places that each purchase mends."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from markupsafe import Markup

from fgc_core.document.document import PRICE_RANGES, Assumptions, Document, Prices, edges_key
from fgc_core.figures.algebra import node_list
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import number
from fgc_core.figures.weak_places import overlay
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.instance import BUILT, OPEN, Instance
from fgc_core.model.results import Witness
from fgc_core.model.wording import file_name, typed_number
from fgc_core.panels import designs
from fgc_core.panels.markup import Line, button, join, listing, note, number_box, row_of, say, tag
from fgc_core.panels.repair_page import repair_page
from fgc_core.planning import link_offers
from fgc_core.screens.screen import Effect, Message, Side
from fgc_core.workbench.weak_places import (
    TWIN_CAVEAT,
    mended_by,
    repair_instance,
    weak_places,
    without_offers,
    witness_on,
)

_AS_IN_THE_TABLE = "Built links cost nothing further. Each offer costs what the graph's table says."
_EDITED = "The graph was edited after its offers were made, so some may differ from what follows."


@dataclass(frozen=True)
class Form:
    prices: Prices


@dataclass(frozen=True)
class Plan:
    """`sides` are the weak places of what is built."""

    sides: tuple[Side, ...]
    assumptions: tuple[str, ...]
    form: Form


def is_repair(instance: Instance) -> bool:
    return bool((instance.state == BUILT).any() and link_offers.offered(instance).any())


def form_of(document: Document) -> Form:
    return Form(document.prices)


def assumptions_of(document: Document) -> tuple[str, ...]:
    made = document.assumptions
    if made.edges == edges_key(document.instance):
        return made.sentences
    return _AS_IN_THE_TABLE, *([_EDITED, *made.sentences] if made.sentences else [])


def plan_of(document: Document, jobs: Jobs) -> Plan:
    places, _ = jobs.value(
        "weak_as_built",
        document.instance,
        lambda graph, c: weak_places(without_offers(graph), control=c),
    )
    return Plan(tuple(place.side for place in places), assumptions_of(document), form_of(document))


def _places(instance: Instance, plan: Plan) -> list[Witness]:
    return [witness_on(instance, side, instance.state == BUILT) for side in plan.sides]


def controls(instance: Instance, form: Form, label: str, *other_buttons: Markup) -> Markup:
    """The prices of a repair, and the button that makes it."""
    unit = "km" if instance.geographic else "length"
    labels = {
        "twin_price": "Twin, times link",
        "nearest": "Nearest nodes",
        "length_price": f"Price per {unit}",
    }

    def box(name: str) -> Markup:
        value, blank = getattr(form.prices, name), "as now" * (name == "length_price")
        return number_box(
            labels[name], value, PRICE_RANGES[name], {"op": "repair_price", "name": name}, blank
        )

    words = "A repair keeps what exists, and buys from safe twins and links to nearby nodes."
    has_own = (instance.state == BUILT).any() and (
        (instance.state == OPEN) & ~link_offers.offered(instance)
    ).any()
    return join(
        note("These would be made-up offers, beside the graph's own.") if has_own else None,
        say(f"{words} {TWIN_CAVEAT}", "small"),
        row_of(*map(box, labels)),
        row_of(button(label, {"op": "repair"}, True), *other_buttons),
    )


def shown(instance: Instance, plan: Plan, chosen: Sequence[int]) -> tuple[Look, Markup, Markup]:
    """The picture, the words and the actions."""
    places, bought = _places(instance, plan), [e for e in chosen if instance.state[e] != BUILT]
    mends = mended_by(instance, places, bought)

    def line(e: int) -> Line:
        names = [f"{k + 1}. {node_list(instance, places[k].side, 1)}" for k in mends[e]]
        more = f" and {len(names) - 3} more" if names[3:] else ""
        mended = tag("small", "mends ", ", ".join(names[:3]), more) if names else None
        what = tag(
            "span", instance.edge_name(e), " (", designs.tag_of(instance, e), ")", tag("br"), mended
        )
        return Line((what, number(instance.cost[e])), [e])

    dearest = sorted(bought, key=lambda e: -instance.cost[e])[: designs.MOST_LINES]
    words = listing(
        ("To buy, and the weak places it mends", "Cost"), map(line, dearest), short=True
    )
    words += tag(
        "details", tag("summary", "Assumptions"), *(say(each, "small") for each in plan.assumptions)
    )
    actions = row_of(button("Download a page for a colleague", {"op": "save_repair"}))
    actions += tag(
        "details", tag("summary", "Other prices"), controls(instance, plan.form, "Try these prices")
    )
    look = overlay(instance, places, chosen) if places else Look(lit=chosen)
    look.title = f"a repair for {designs.cost_of(instance, bought)}"
    return look, words, actions


def _set_price(document: Document, _: Any, __: Jobs, message: Message) -> Effect:
    name = message["name"]
    value = typed_number("The value", message["value"], getattr(Prices, name), *PRICE_RANGES[name])
    return Effect(replace(document, prices=replace(document.prices, **{name: value})))


def _repair(document: Document, *_: Any) -> Effect:
    prices = document.prices
    widened, said = repair_instance(
        document.instance, prices.twin_price, prices.nearest, prices.length_price or None
    )
    made = Assumptions(tuple(said), edges_key(widened))
    return Effect(replace(document.with_instance(widened), assumptions=made), key="design?")


def _save(document: Document, _: Any, jobs: Jobs, __: Message) -> Effect:
    plan, instance = plan_of(document, jobs), document.instance
    page = repair_page(
        solves.with_best_design(jobs, document), _places(instance, plan), plan.assumptions
    )
    return Effect(file=(file_name(instance.name, "repair.html"), page))


EDITS = {"repair_price": _set_price, "repair": _repair, "save_repair": _save}
