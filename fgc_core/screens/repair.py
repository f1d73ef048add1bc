"""The plan for a built network, and its downloads."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from fgc_core.document import own_x
from fgc_core.document.document import Document, Prices, edges_key
from fgc_core.figures.looks import Look
from fgc_core.figures.weak_places import planned
from fgc_core.formats.tables import delimited
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs
from fgc_core.model import offers
from fgc_core.model.instance import BUILT, OPEN, Instance
from fgc_core.model.wording import counted, file_name
from fgc_core.panels import designs
from fgc_core.panels.markup import Line, button, join, listing, note, row_of, say, tag
from fgc_core.panels.repair_page import repair_page
from fgc_core.planning import hardening
from fgc_core.planning import plan as plans
from fgc_core.planning.repair import built_in_words, with_caveat
from fgc_core.planning.weak_places import weak_places, without_offers
from fgc_core.screens import repair_form
from fgc_core.screens.screen import Effect, Message

REPLACE = "Replace my edited offers"


@dataclass(frozen=True)
class Plan:
    assumptions: tuple[str, ...]
    prices: Prices
    has_edited_offers: bool = False


def is_repair(instance: Instance) -> bool:
    return bool((instance.state == BUILT).any() and offers.offered(instance).any())


def is_planned(document: Document) -> bool:
    """Whether it is a repair, or the user has asked for a plan from the graph's own offers."""
    has_built = bool((document.instance.state == BUILT).any())
    return is_repair(document.instance) or (has_built and bool(document.assumptions.sentences))


def offers_in_words(instance: Instance) -> str:
    is_open = instance.state == OPEN
    harden = int((is_open & offers.offered(instance, offers.HARDEN)).sum())
    add = f"{counted(int(is_open.sum()) - harden, 'link')} that could be added"
    return f"{counted(harden, 'link')} that could be hardened and {add}" if harden else add


def assumptions_of(document: Document) -> tuple[str, ...]:
    made, instance = document.assumptions, document.instance
    if made.edges == edges_key(instance):
        return made.sentences
    on_offer = f"On offer, each at the cost in the graph's table: {offers_in_words(instance)}."
    today = built_in_words(instance), on_offer
    if earlier := " ".join(made.sentences[1:]):  # the first counted the links that were built then
        return *today, f"The graph was edited after its offers were made. Before that: “{earlier}”"
    return today


def has_edited_offers(document: Document) -> bool:
    """Whether making the offers again could undo an edit."""
    return is_repair(document.instance) and repair_form.has_edited_offers(document)


def plan_of(document: Document) -> Plan:
    return Plan(assumptions_of(document), document.prices, has_edited_offers(document))


def _listing(instance: Instance, title: str, group: Sequence[plans.Purchase]) -> Markup:
    def line(each: plans.Purchase) -> Line:
        kind = join(" (", designs.tag_of(instance, each.edge), ")") if title == "Add" else None
        return Line((tag("span", each.name, kind), plans.price([each])), [each.edge])

    dearest = sorted(group, key=lambda each: -each.cost)[: designs.MOST_LINES]
    headings = (
        f"{title} {counted(len(group), 'link')}",
        plans.price(group, instance.cost_unit),
    )
    return listing(headings, map(line, dearest), short=True)


def shown(instance: Instance, plan: Plan, chosen: Sequence[int]) -> tuple[Look, Markup, Markup]:
    """The picture, the words and the actions."""
    bought = plans.purchases(instance, chosen)
    look = planned(instance, bought)
    look.title = f"a repair for {plans.price(bought, instance.cost_unit)}"
    free, void = plans.free_by_coordinates(instance, bought, 1), hardening.left_out(instance)
    said = with_caveat(instance, plan.assumptions)
    words = join(
        note(void) if void else None,
        *(_listing(instance, *group) for group in plans.by_action(bought).items()),
        note(free, "warning") if free else None,
        tag("details", tag("summary", "Assumptions"), *(say(each, "small") for each in said)),
    )
    label = REPLACE if plan.has_edited_offers else "Try these prices"
    form = repair_form.controls(instance, plan.prices, label)
    return look, words, page_button() + tag("details", tag("summary", "Other prices"), form)


def page_button() -> Markup:
    return row_of(button("Download a page for a colleague", {"op": "save_repair"}))


def _save_page(document: Document, _: Any, jobs: Jobs, __: Message) -> Effect:
    result, instance = solves.with_best_design(jobs, document), document.instance
    places = weak_places(without_offers(instance))[0]
    page = repair_page(result, places, assumptions_of(document))
    return Effect(file=(file_name(instance.name, "repair.html"), page))


def _for_purchasing(document: Document) -> Instance:
    """Without the user's x, which would pass for a quantity."""
    instance, x = document.instance, own_x.column_name(document.instance)
    return instance.replace(columns={k: v for k, v in instance.columns.items() if k != x})


def _save_table(document: Document, _: Any, jobs: Jobs, __: Message) -> Effect:
    """The design screen's download. For a repair, each row says whether to harden or to add."""
    result, instance = solves.with_best_design(jobs, document), document.instance
    if not is_planned(document):
        name, text = "design.csv", delimited.dumps(instance, result.to_buy)
    else:
        bought = plans.purchases(instance, result.to_buy)
        name, text = "plan.csv", plans.to_csv(_for_purchasing(document), bought)
    return Effect(file=(file_name(instance.name, name), text))


EDITS = {
    **repair_form.EDITS,
    "save_repair": _save_page,
    "save_design": _save_table,
}
