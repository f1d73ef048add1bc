"""The repair of a built network: its offers, their prices, and the plan."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from markupsafe import Markup

from fgc_core.document.document import PRICE_RANGES, Assumptions, Document, Prices, edges_key
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import number, with_unit
from fgc_core.figures.weak_places import planned
from fgc_core.formats.tables import delimited
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, OPEN, Instance
from fgc_core.model.read_options import as_pickers
from fgc_core.model.results import Result
from fgc_core.model.wording import counted, file_name, typed_number
from fgc_core.panels import designs
from fgc_core.panels.markup import Line, button, join, listing, note, number_box, row_of, say, tag
from fgc_core.panels.repair_page import repair_page
from fgc_core.planning import hardening, link_offers
from fgc_core.planning.link_lengths import edge_lengths
from fgc_core.screens.screen import Effect, Message
from fgc_core.workbench import plan as plans
from fgc_core.workbench.weak_places import (
    repair_instance,
    weak_places,
    with_caveat,
    without_offers,
)

_AS_IN_THE_TABLE = "Built links cost nothing further. Each offer costs what the graph's table says."
_EDITED = "The graph was edited after its offers were made, so some may differ from what follows."


@dataclass(frozen=True)
class Plan:
    assumptions: tuple[str, ...]
    prices: Prices


def is_repair(instance: Instance) -> bool:
    return bool((instance.state == BUILT).any() and link_offers.offered(instance).any())


def is_planned(document: Document) -> bool:
    """Whether it is a repair, or the user has asked for a plan from the graph's own offers."""
    has_built = bool((document.instance.state == BUILT).any())
    return is_repair(document.instance) or (has_built and bool(document.assumptions.sentences))


def offers_in_words(instance: Instance) -> str:
    is_open = instance.state == OPEN
    harden = int((is_open & link_offers.offered(instance, link_offers.HARDEN)).sum())
    add = f"{counted(int(is_open.sum()) - harden, 'link')} that could be added"
    return f"{counted(harden, 'link')} that could be hardened and {add}" if harden else add


def assumptions_of(document: Document) -> tuple[str, ...]:
    made = document.assumptions
    if made.edges == edges_key(document.instance):
        return made.sentences
    return _AS_IN_THE_TABLE, *([_EDITED, *made.sentences] if made.sentences else [])


def plan_of(document: Document) -> Plan:
    return Plan(assumptions_of(document), document.prices)


def _has_own_offers(instance: Instance) -> bool:
    own = (instance.state == OPEN) & ~link_offers.offered(instance)
    return bool((instance.state == BUILT).any() and own.any())


def _harden_with(instance: Instance, prices: Prices) -> str | float | None:
    """What the boxes on show say. They are not shown above p = 1, nor a column that is gone."""
    is_there = prices.harden_column in hardening.price_columns(instance)
    column = prices.harden_column if is_there else ""
    return column or prices.harden_price or None if instance.p == 1 else None


def _picker(label: str, name: str, choices: Sequence[str], prices: Prices) -> Markup | None:
    options = (
        tag("option", each or "none", value=each, selected=each == getattr(prices, name))
        for each in ("", *choices)
    )
    picker = tag("select", *options, send={"op": "repair_pick", "name": name}, aria_label=label)
    return tag("label", tag("span", label), picker, css="fgc-control") if choices else None


def controls(instance: Instance, prices: Prices, label: str, *other_buttons: Markup) -> Markup:
    """The prices of a repair, and the button that makes it. A blank box shows its default."""
    unit = edge_lengths(instance).unit or "length"
    harden = _harden_with(instance, prices)
    only_a_price = prices.length_price and not prices.twin_price and not prices.nearest
    usual = "3" if only_a_price or not (harden or _has_own_offers(instance)) else "none"

    def box(name: str, words: str, blank: str, disabled: bool = False) -> Markup:
        send, value = {"op": "repair_price", "name": name}, getattr(prices, name)
        return number_box(words, value, PRICE_RANGES[name], send, blank, disabled)

    adds = usual != "none" or prices.nearest or prices.twin_price
    adding = row_of(
        box("length_price", f"New link, per {unit}", "median" if adds else "none"),
        box("nearest", "To nearest nodes", usual),
        box("twin_price", "Twin, × link's price", "none" if harden else usual),
    )
    words = (
        "A repair keeps what exists, and adds links to nearby nodes or safe twins (second lines)."
    )
    hardening_row = None
    if instance.p == 1:
        words += " Give a price for hardening, and it may make links safe instead."
        rate = box("harden_price", f"Harden, per {unit}", "none", isinstance(harden, str))
        is_unclear = isinstance(harden, str) and hardening.needs_decimal(instance, harden)
        hardening_row = row_of(
            rate,
            _picker(
                "Harden, price column", "harden_column", hardening.price_columns(instance), prices
            ),
            _picker("Decimal", "decimal", (".", ",") * is_unclear, prices),
        )
    else:
        words += " Hardening can be planned only at p = 1."
    actions = row_of(button(label, {"op": "repair"}, True), *other_buttons)
    return join(say(words, "small"), hardening_row, adding, actions)


def invitation(instance: Instance, prices: Prices) -> Markup:
    """For a network with built links, whose own offers may not be the cheapest way."""
    summary = tag("summary", "Plan an upgrade: harden links, or offer more")
    return tag("details", summary, controls(instance, prices, "Find the cheapest plan"))


def _listing(instance: Instance, title: str, group: Sequence[plans.Purchase]) -> Markup:
    def line(each: plans.Purchase) -> Line:
        kind = join(" (", designs.tag_of(instance, each.edge), ")") if title == "Add" else None
        return Line((tag("span", each.name, kind), number(each.cost)), [each.edge])

    dearest = sorted(group, key=lambda each: -each.cost)[: designs.MOST_LINES]
    headings = (
        f"{title} {counted(len(group), 'link')}",
        with_unit(number(plans.total(group)), instance.cost_unit),
    )
    return listing(headings, map(line, dearest), short=True)


def shown(instance: Instance, plan: Plan, chosen: Sequence[int]) -> tuple[Look, Markup, Markup]:
    """The picture, the words and the actions."""
    bought = plans.purchases(instance, chosen)
    look = planned(instance, bought)
    look.title = f"a repair for {designs.cost_of(instance, [each.edge for each in bought])}"
    if why := hardening.why_no_plan(instance):
        gets_twins = instance.p > 1 and not _has_own_offers(instance)
        label = "Offer second lines" if gets_twins else "Make the offers again"
        return (
            Look(),
            note(f"There is no plan. {why}", "bad"),
            controls(instance, plan.prices, label),
        )
    free, said = (
        plans.free_by_coordinates(instance, bought, 1),
        with_caveat(instance, plan.assumptions),
    )
    words = join(
        *(_listing(instance, *group) for group in plans.by_action(bought).items()),
        note(free, "warning") if free else None,
        tag("details", tag("summary", "Assumptions"), *(say(each, "small") for each in said)),
    )
    actions = row_of(button("Download a page for a colleague", {"op": "save_repair"}))
    label = "Replace my edited offers" if _EDITED in plan.assumptions else "Try these prices"
    actions += tag(
        "details", tag("summary", "Other prices"), controls(instance, plan.prices, label)
    )
    return look, words, actions


def _set_price(document: Document, _: Any, __: Jobs, message: Message) -> Effect:
    name = message["name"]
    value = typed_number("The value", message["value"], getattr(Prices, name), *PRICE_RANGES[name])
    return Effect(replace(document, prices=replace(document.prices, **{name: value})))


def _pick(document: Document, _: Any, __: Jobs, message: Message) -> Effect:
    prices = replace(document.prices, **{message["name"]: message["value"]})
    return Effect(replace(document, prices=prices))


def _repair(document: Document, *_: Any) -> Effect:
    prices, graph = document.prices, link_offers.without(document.instance)
    asked = prices.twin_price or None, prices.nearest or None, prices.length_price or None
    harden = _harden_with(graph, prices)
    is_unclear = isinstance(harden, str) and hardening.needs_decimal(graph, harden)
    decimal = prices.decimal if is_unclear and prices.decimal in (".", ",") else None
    try:
        widened, said = repair_instance(graph, *asked, harden=harden, decimal=decimal)
    except InputError as error:
        raise InputError(as_pickers(str(error))) from None
    made = Assumptions(tuple(said), edges_key(widened))
    return Effect(replace(document.with_instance(widened), assumptions=made), key="design?")


def _checked_design(document: Document, jobs: Jobs) -> Result:
    if why := hardening.why_no_plan(document.instance):
        raise InputError(why)
    return solves.with_best_design(jobs, document)


def _save_page(document: Document, _: Any, jobs: Jobs, __: Message) -> Effect:
    result, instance = _checked_design(document, jobs), document.instance
    places = weak_places(without_offers(instance))[0]
    page = repair_page(result, places, assumptions_of(document))
    return Effect(file=(file_name(instance.name, "repair.html"), page))


def _save_table(document: Document, _: Any, jobs: Jobs, __: Message) -> Effect:
    """The design screen's download. For a repair, each row says whether to harden or to add."""
    result, instance = _checked_design(document, jobs), document.instance
    if not is_planned(document):
        name, text = "design.csv", delimited.dumps(instance, result.to_buy)
    else:
        name, text = "plan.csv", plans.to_csv(instance, plans.purchases(instance, result.to_buy))
    return Effect(file=(file_name(instance.name, name), text))


EDITS = {
    "repair_price": _set_price,
    "repair_pick": _pick,
    "repair": _repair,
    "save_repair": _save_page,
    "save_design": _save_table,
}
