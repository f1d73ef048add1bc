"""A design that repairs a built network: which weak places each purchase mends."""

from dataclasses import replace

from markupsafe import Markup

from fgc_core.document.document import PRICE_RANGES, Assumptions, Document, Prices, edges_key
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import number
from fgc_core.figures.weak_places import overlay
from fgc_core.model.instance import BUILT, Instance
from fgc_core.model.results import Result, Witness
from fgc_core.model.wording import typed_number
from fgc_core.panels import designs
from fgc_core.panels.markup import (
    Line,
    button,
    join,
    listing,
    number_box,
    row_of,
    say,
    tag,
)
from fgc_core.panels.repair_page import repair_page
from fgc_core.planning import link_offers
from fgc_core.ui import text
from fgc_core.ui.downloads import file_name, offer
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session, solving
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor
from fgc_core.workbench.weak_places import (
    TWIN_CAVEAT,
    mended_by,
    repair_instance,
    weak_places,
    without_offers,
)

_AS_IN_THE_TABLE = "Built links cost nothing further. Each offer costs what the graph's table says."
_EDITED = "The graph was edited after its offers were made, so some may differ from what follows."


@handles("repair_price")
def _set_price(visitor: Visitor, message: Message) -> None:
    name, document = message["name"], visitor.document
    value = typed_number("The value", message["value"], getattr(Prices, name), *PRICE_RANGES[name])
    visitor.edit(replace(document, prices=replace(document.prices, **{name: value})))


def assumptions_of(document: Document) -> list[str]:
    made = document.assumptions
    if made.edges == edges_key(document.instance):
        return list(made.sentences)
    return [_AS_IN_THE_TABLE, *([_EDITED, *made.sentences] if made.sentences else [])]


@handles("repair")
def _repair(visitor: Visitor, _: Message) -> None:
    prices, document = visitor.document.prices, visitor.document
    rate = prices.length_price or None
    widened, said = repair_instance(document.instance, prices.twin_price, prices.nearest, rate)
    made = Assumptions(tuple(said), edges_key(widened))
    visitor.edit(replace(document.with_instance(widened), assumptions=made))
    visitor.go("explore", view="design", panel="")


def form(instance: Instance, label: str, *other_buttons: Markup) -> Markup:
    """The prices of a repair, and the button that makes it."""
    words = "A repair keeps what exists, and buys from safe twins and links to nearby nodes."
    unit = "km" if instance.geographic else "length"
    labels = {
        "twin_price": "Twin, times link",
        "nearest": "Nearest nodes",
        "length_price": f"Price per {unit}",
    }

    def box(name: str) -> Markup:
        value, blank = (
            getattr(session.visitor().document.prices, name),
            "as now" * (name == "length_price"),
        )
        return number_box(
            labels[name], value, PRICE_RANGES[name], {"op": "repair_price", "name": name}, blank
        )

    prices = row_of(*map(box, labels))
    buttons = row_of(button(label, {"op": "repair"}, True), *other_buttons)
    return join(say(f"{words} {TWIN_CAVEAT}", "small"), prices, buttons)


def is_repair(instance: Instance) -> bool:
    return bool((instance.state == BUILT).any() and link_offers.offered(instance).any())


def render(shown: Result) -> Picture | None:
    """None until the weak places of what is built are known."""
    instance = shown.instance
    as_built = without_offers(instance)
    found = solving.computed("weak_as_built", instance, lambda c: weak_places(as_built, control=c))
    if found is None:
        return None
    places: list[Witness] = found[0]
    mends = mended_by(instance, places, shown.to_buy)
    assumptions = assumptions_of(session.visitor().document)

    def line(e: int) -> Line:
        names = [f"{k + 1}. {node_list(instance, places[k].side, 1)}" for k in mends.get(e, ())]
        more = f" and {len(names) - 3} more" if names[3:] else ""
        what = tag(
            "span",
            instance.edge_name(e),
            " (",
            designs.tag_of(instance, e),
            ")",
            tag("br"),
            tag("small", "mends ", ", ".join(names[:3]), more) if names else None,
        )
        return Line((what, number(instance.cost[e])), [e])

    bought = sorted(shown.to_buy, key=lambda e: -instance.cost[e])[: designs.MOST_LINES]
    notes = tag(
        "details", tag("summary", "Assumptions"), *(say(words, "small") for words in assumptions)
    )
    text.panel(
        "purchases",
        listing(("To buy, and the weak places it mends", "Cost"), map(line, bought)),
        notes,
        tag("details", tag("summary", "Other prices"), form(instance, "Try these prices")),
    )
    offer(
        "Download a page for a colleague",
        file_name(instance.name, "repair.html"),
        lambda: repair_page(shown, places, assumptions),
    )
    look = overlay(instance, places, shown.chosen)
    look.title = f"a repair for {designs.cost_of(instance, shown.to_buy)}"
    return Picture(look, "")
