"""The prices of a repair, and the offers that are made from them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from markupsafe import Markup

from fgc_core.document.document import (
    PRICE_RANGES,
    Assumptions,
    Document,
    Prices,
    edges_key,
    offers_key,
)
from fgc_core.formats import headings
from fgc_core.formats.cells.numbers import read_setting
from fgc_core.formats.questions import as_label, worded
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, OPEN, Instance
from fgc_core.model.offers import HARDEN, offered
from fgc_core.model.wording import listed, quoted
from fgc_core.panels.markup import button, join, menu, note, row_of, say, tag, text_box
from fgc_core.planning import hardening, link_offers, price_units
from fgc_core.planning.repair import USUAL_NEIGHBOURS, USUAL_TWIN_FACTOR, repair_instance
from fgc_core.screens.screen import Effect, Message
from fgc_core.solver import find_witness

_TOO_FEW = (
    "The graph's own offers are too few. Give a price for hardening, a number of nearest nodes or "
    "a twin's price, or add links under Edit."
)
_LABELS = {
    "harden_price": "Harden, per {}",
    "length_price": "New link, per {}",
    "nearest": "To nearest nodes",
    "twin_price": "Safe twin, × the link's price",
}


def has_own_offers(instance: Instance) -> bool:
    own = (instance.state == OPEN) & ~offered(instance)
    return bool((instance.state == BUILT).any() and own.any())


def has_edited_offers(document: Document) -> bool:
    """Whether a repair's offers were changed or deleted, so that making them again undoes that."""
    made, instance = document.assumptions, document.instance
    if not made.sentences or made.edges == edges_key(instance):
        return False
    return made.offers != offers_key(instance)


def _label(instance: Instance, name: str) -> str:
    return _LABELS[name].format(price_units.pricing_lengths(instance).unit or "length")


def _read(instance: Instance, name: str, text: str) -> Any:
    """The number that a box's text gives, or None if it is blank. Raises InputError."""
    if not text:
        return None
    return read_setting(_label(instance, name), text, getattr(Prices, name), *PRICE_RANGES[name])


def _number(instance: Instance, prices: Prices, name: str) -> Any:
    """What a box asks for, or None if it is blank. Raises InputError if its text was refused."""
    return getattr(prices, name) or _read(instance, name, prices.text(name))


def _price_column(instance: Instance, prices: Prices) -> str:
    """The column that prices the hardening, if it is picked and still there."""
    is_there = instance.p == 1 and prices.harden_column in hardening.price_columns(instance)
    return prices.harden_column if is_there else ""


def _usual_offers(instance: Instance, prices: Prices) -> tuple[int | None, int | None]:
    """What the boxes for the twins and for the nearest nodes mean while they are blank."""
    hardens = instance.p == 1 and bool(
        _price_column(instance, prices) or prices.text("harden_price")
    )
    names_a_kind = prices.text("twin_price") or prices.text("nearest")
    only_a_price = prices.text("length_price") and not names_a_kind
    if not only_a_price and (hardens or has_own_offers(instance)):
        return None, None
    return None if hardens else USUAL_TWIN_FACTOR, USUAL_NEIGHBOURS


def _picker(label: str, name: str, choices: Sequence[str], prices: Prices) -> Markup | None:
    if not choices:
        return None
    titles = {"": "none"} | {choice: choice for choice in choices}
    return menu(label, {"op": "repair_pick", "name": name}, titles, getattr(prices, name))


def _refusals(instance: Instance, prices: Prices) -> Markup:
    notes = []
    for name, text in prices.as_typed:
        try:
            _read(instance, name, text)
        except InputError as error:
            notes.append(note(str(error), "bad"))
    return join(*notes)


def controls(instance: Instance, prices: Prices, label: str, *other_buttons: Markup) -> Markup:
    """The prices of a repair, and the button that makes it. A blank box shows its default."""

    def box(name: str, blank: object, disabled: bool = False) -> Markup:
        send = {"op": "repair_price", "name": name}
        return text_box(_label(instance, name), prices.text(name), send, str(blank), disabled)

    twin_factor, neighbours = _usual_offers(instance, prices)
    column = _price_column(instance, prices)
    has_median = not (column or prices.text("harden_price")) or (
        "cost" in hardening.price_columns(instance)
    )
    adding = row_of(
        box("length_price", "median" if has_median and neighbours else "none"),
        box("nearest", neighbours or "none"),
        box("twin_price", twin_factor or "none"),
    )
    words = (
        "A repair keeps what exists, and adds links to nearby nodes or safe twins (second lines)."
    )
    hardening_row = None
    if instance.p == 1:
        words += " Give a price for hardening, and it may make links safe instead."
        marks = (".", ",") if column and hardening.needs_decimal(instance, column) else ()
        hardening_row = row_of(
            box("harden_price", "none", disabled=bool(column)),
            _picker(
                "Harden, price column", "harden_column", hardening.price_columns(instance), prices
            ),
            _picker("Decimal", "decimal", marks, prices),
        )
    else:
        words += " Hardening can be planned only at p = 1."
    actions = row_of(button(label, {"op": "repair"}, True), *other_buttons)
    return join(say(words, "small"), hardening_row, adding, actions, _refusals(instance, prices))


def invitation(instance: Instance, prices: Prices) -> Markup:
    """For a network with built links. It is open where a column could price their hardening."""
    columns = hardening.price_columns(instance) if instance.p == 1 else []
    unused = [name for name in columns if name != "cost" and headings.suggests_cost(name)]
    hint = f"This design hardens no link, and does not use {listed(unused)}."
    return tag(
        "details",
        tag("summary", "Plan an upgrade: harden links, or offer more"),
        note(hint) if unused else None,
        controls(instance, prices, "Find the cheapest plan"),
        open=bool(unused),
    )


def _set_price(document: Document, _: Any, __: Jobs, message: Message) -> Effect:
    """Text that is refused stays in its box, so that no repair is made with the price before it."""
    name, text = message["name"], str(message["value"]).strip()[:100]
    try:
        number = _read(document.instance, name, text)
    except InputError:
        number = None
    as_typed = [pair for pair in document.prices.as_typed if pair[0] != name]
    if text and not number:
        as_typed.append((name, text))
    value = number or getattr(Prices, name)
    prices = replace(document.prices, as_typed=tuple(sorted(as_typed)), **{name: value})
    return Effect(replace(document, prices=prices))


def _pick(document: Document, _: Any, __: Jobs, message: Message) -> Effect:
    prices = replace(document.prices, **{message["name"]: message["value"]})
    return Effect(replace(document, prices=prices))


def _repair(document: Document, *_: Any) -> Effect:
    """Prices that were set by hand give way only to the button that says so."""
    prices, instance = document.prices, document.instance
    graph = link_offers.without(instance, even_priced_by_hand=has_edited_offers(document))
    twin_factor, neighbours, per_length = (
        _number(instance, prices, name) for name in ("twin_price", "nearest", "length_price")
    )
    usual_factor, usual_neighbours = _usual_offers(instance, prices)
    column = _price_column(instance, prices)
    harden = None
    if instance.p == 1:
        harden = column or _number(instance, prices, "harden_price")
    is_unclear = column and hardening.needs_decimal(graph, column)
    try:
        widened, said = repair_instance(
            graph,
            usual_factor if twin_factor is None else twin_factor,
            usual_neighbours if neighbours is None else neighbours,
            per_length,
            harden=harden,
            decimal=prices.decimal if is_unclear and prices.decimal in (".", ",") else None,
        )
    except price_units.MissingPrice as missing:
        raise InputError(
            f"{missing.evidence} Fill in “{_label(instance, 'length_price')}”."
        ) from None
    except InputError as error:
        raise InputError(worded(error, as_label)) from None
    could_harden = ((graph.state == BUILT) & ~graph.safe).any()
    if column and could_harden and not offered(widened, HARDEN).any():
        raise InputError(
            f"The column {quoted(column)} has no price for any built, unsafe link, so none could "
            "be hardened. Choose another column or none, or give a price per length."
        )
    adds_nothing = widened.num_edges == instance.num_edges == graph.num_edges
    if adds_nothing and find_witness(widened):
        raise InputError(_TOO_FEW)
    made = Assumptions(tuple(said), edges_key(widened), offers_key(widened))
    return Effect(replace(document.with_instance(widened), assumptions=made), key="design?")


EDITS = {"repair_price": _set_price, "repair_pick": _pick, "repair": _repair}
