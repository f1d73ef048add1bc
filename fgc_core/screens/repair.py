"""The repair of a built network: its offers, and the weak places that each purchase mends."""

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
from fgc_core.model.results import Result, Witness
from fgc_core.model.wording import counted, file_name, typed_number
from fgc_core.panels import designs
from fgc_core.panels.markup import Line, button, join, listing, note, number_box, row_of, say, tag
from fgc_core.panels.repair_page import repair_page
from fgc_core.planning import hardening, link_offers
from fgc_core.planning.link_lengths import edge_lengths
from fgc_core.screens.screen import Effect, Message, Side
from fgc_core.workbench import plan as plans
from fgc_core.workbench.weak_places import (
    repair_instance,
    weak_places,
    with_caveat,
    without_offers,
    witness_on,
)

_AS_IN_THE_TABLE = "Built links cost nothing further. Each offer costs what the graph's table says."
_EDITED = "The graph was edited after its offers were made, so some may differ from what follows."
_NO_PLAN = (
    f"This is no plan to follow. {hardening.ONLY_AT_P_1} Go back to p = 1, or offer second lines."
)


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


def offers_in_words(instance: Instance) -> str:
    is_open = instance.state == OPEN
    harden = int((is_open & link_offers.offered(instance, link_offers.HARDEN)).sum())
    add = counted(int(is_open.sum()) - harden, "new link")
    return f"{counted(harden, 'link')} to harden, and {add}" if harden else add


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


def _has_own_offers(instance: Instance) -> bool:
    own = (instance.state == OPEN) & ~link_offers.offered(instance)
    return bool((instance.state == BUILT).any() and own.any())


def _hardens_above_p_1(instance: Instance) -> bool:
    offers = link_offers.offered(instance, link_offers.HARDEN) & (instance.state == OPEN)
    return instance.p > 1 and bool(offers.any())


def _harden_with(instance: Instance, prices: Prices) -> str | float | None:
    """What the boxes on show say. They are not shown above p = 1, nor a column that is gone."""
    is_there = prices.harden_column in hardening.price_columns(instance)
    column = prices.harden_column if is_there else ""
    return column or prices.harden_price or None if instance.p == 1 else None


def _column_picker(instance: Instance, chosen: str) -> Markup | None:
    if not (names := hardening.price_columns(instance)):
        return None
    options = (
        tag("option", name or "none", value=name, selected=name == chosen) for name in ("", *names)
    )
    picker = tag(
        "select", *options, send={"op": "repair_column"}, aria_label="Harden, price column"
    )
    return tag("label", tag("span", "Harden, price column"), picker, css="fgc-control")


def controls(instance: Instance, form: Form, label: str, *other_buttons: Markup) -> Markup:
    """The prices of a repair, and the button that makes it. A blank box shows its default."""
    prices, unit = form.prices, edge_lengths(instance).unit or "length"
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
        hardening_row = row_of(rate, _column_picker(instance, prices.harden_column))
    else:
        words += " Hardening can be planned only at p = 1."
    actions = row_of(button(label, {"op": "repair"}, True), *other_buttons)
    return join(say(words, "small"), hardening_row, adding, actions)


def _listing(instance: Instance, title: str, group: Sequence[plans.Purchase]) -> Markup:
    def line(each: plans.Purchase) -> Line:
        kind = join(" (", designs.tag_of(instance, each.edge), ")") if title == "Add" else None
        numbers = ", ".join(f"#{i}" for i in each.mends[:2]) + ("…" if each.mends[2:] else "")
        mends = tag("small", f" mends {numbers}") if numbers else None
        return Line((tag("span", each.name, kind, mends), number(each.cost)), [each.edge])

    dearest = sorted(group, key=lambda each: -each.cost)[: designs.MOST_LINES]
    headings = (
        f"{title} {counted(len(group), 'link')}",
        with_unit(number(plans.total(group)), instance.cost_unit),
    )
    return listing(headings, map(line, dearest), short=True)


def shown(instance: Instance, plan: Plan, chosen: Sequence[int]) -> tuple[Look, Markup, Markup]:
    """The picture, the words and the actions."""
    bought = plans.purchases(instance, chosen, _places(instance, plan))
    look = planned(instance, bought)
    look.title = f"a repair for {designs.cost_of(instance, [each.edge for each in bought])}"
    if _hardens_above_p_1(instance):
        return look, note(_NO_PLAN, "bad"), controls(instance, plan.form, "Offer second lines")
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
    actions += tag("details", tag("summary", "Other prices"), controls(instance, plan.form, label))
    return look, words, actions


def _set_price(document: Document, _: Any, __: Jobs, message: Message) -> Effect:
    name = message["name"]
    value = typed_number("The value", message["value"], getattr(Prices, name), *PRICE_RANGES[name])
    return Effect(replace(document, prices=replace(document.prices, **{name: value})))


def _set_column(document: Document, _: Any, __: Jobs, message: Message) -> Effect:
    prices = replace(document.prices, harden_column=str(message["value"]))
    return Effect(replace(document, prices=prices))


def _repair(document: Document, *_: Any) -> Effect:
    prices, graph = document.prices, link_offers.without(document.instance)
    asked = prices.twin_price or None, prices.nearest or None, prices.length_price or None
    widened, said = repair_instance(graph, *asked, harden=_harden_with(graph, prices))
    made = Assumptions(tuple(said), edges_key(widened))
    return Effect(replace(document.with_instance(widened), assumptions=made), key="design?")


def _checked_design(document: Document, jobs: Jobs) -> Result:
    if _hardens_above_p_1(document.instance):
        raise InputError(_NO_PLAN)
    return solves.with_best_design(jobs, document)


def _save_page(document: Document, _: Any, jobs: Jobs, __: Message) -> Effect:
    plan, instance = plan_of(document, jobs), document.instance
    page = repair_page(_checked_design(document, jobs), _places(instance, plan), plan.assumptions)
    return Effect(file=(file_name(instance.name, "repair.html"), page))


def _save_table(document: Document, _: Any, jobs: Jobs, __: Message) -> Effect:
    """The design screen's download. For a repair, each row says whether to harden or to add."""
    result, instance = _checked_design(document, jobs), document.instance
    if not is_repair(instance):
        name, text = "design.csv", delimited.dumps(instance, result.to_buy)
    else:
        name, text = "plan.csv", plans.to_csv(instance, plans.purchases(instance, result.to_buy))
    return Effect(file=(file_name(instance.name, name), text))


EDITS = {
    "repair_price": _set_price,
    "repair_column": _set_column,
    "repair": _repair,
    "save_repair": _save_page,
    "save_design": _save_table,
}
