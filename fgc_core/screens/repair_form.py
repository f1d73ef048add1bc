"""The prices of a repair, and the offers that are made from them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from markupsafe import Markup

from fgc_core.document.document import PRICE_RANGES, Assumptions, Document, Prices, edges_key
from fgc_core.formats import headings
from fgc_core.formats.cells.numbers import read_setting
from fgc_core.formats.questions import as_label, worded
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, OPEN, Instance
from fgc_core.model.wording import listed
from fgc_core.panels.markup import button, join, note, number_box, row_of, say, tag
from fgc_core.planning import hardening, link_offers
from fgc_core.planning.link_lengths import edge_lengths
from fgc_core.screens.screen import Effect, Message
from fgc_core.solver import find_witness
from fgc_core.workbench.weak_places import repair_instance

_TOO_FEW = (
    "The graph's own offers are too few. Give a price for hardening, a number of nearest nodes or "
    "a twin's price, or add links under Edit the graph."
)


def has_own_offers(instance: Instance) -> bool:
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
    usual = "3" if only_a_price or not (harden or has_own_offers(instance)) else "none"

    def box(name: str, words: str, blank: str, disabled: bool = False) -> Markup:
        send, value = {"op": "repair_price", "name": name}, getattr(prices, name)
        return number_box(words, value, send, blank, disabled)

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
    """For a network with built links. It is open where a column could price their hardening."""
    columns = hardening.price_columns(instance) if instance.p == 1 else []
    unused = [name for name in columns if name != "cost" and headings.suggests_cost(name)]
    return tag(
        "details",
        tag("summary", "Plan an upgrade: harden links, or offer more"),
        note(f"This design hardens no link, and does not use {listed(unused)}.")
        if unused
        else None,
        controls(instance, prices, "Find the cheapest plan"),
        open=bool(unused),
    )


def _set_price(document: Document, _: Any, __: Jobs, message: Message) -> Effect:
    name = message["name"]
    value = read_setting("The value", message["value"], getattr(Prices, name), *PRICE_RANGES[name])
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
        raise InputError(worded(error, as_label)) from None
    adds_nothing = widened.num_edges == document.instance.num_edges == graph.num_edges
    if adds_nothing and find_witness(widened):
        raise InputError(_TOO_FEW)
    made = Assumptions(tuple(said), edges_key(widened))
    return Effect(replace(document.with_instance(widened), assumptions=made), key="design?")


EDITS = {"repair_price": _set_price, "repair_pick": _pick, "repair": _repair}
