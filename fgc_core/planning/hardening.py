"""Offers to make a built link safe. model/offers.py says how one is held, and when it is void."""

from typing import NamedTuple

import numpy as np

from fgc_core.formats import headings
from fgc_core.formats.cells.numbers import is_number, read_numbers
from fgc_core.formats.columns import find_column, normal
from fgc_core.model import editing, limits, money
from fgc_core.model.arrays import Floats
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, Instance, number_up_to
from fgc_core.model.offers import (
    AS_READ,
    BASIS,
    COLUMNS,
    HARDEN,
    OFFER,
    links_of,
    offered,
    void_offers,
)
from fgc_core.model.wording import counted, listed, quoted
from fgc_core.planning import link_offers, price_units
from fgc_core.planning.link_lengths import Lengths

COLUMN_BASIS = "column "  # before a column's name, in the column BASIS
IS_EXACT = "A hardened link is the same line made safe. At p = 1 that is modelled exactly."
ONLY_AT_P_1 = (
    "Hardening can be planned only at p = 1. With a higher p, a plan would count each hardened "
    "link twice, as the old line and as the safe one, and could fail once it is built."
)
_CANNOT = ("", "-", "–", "n/a", "na", "nan", "no", "none")  # cells that say: not this link


def price_columns(instance: Instance) -> list[str]:
    """The columns that could hold the prices. The one that was read as the cost is `cost`."""
    names = [
        name
        for name, cells in instance.columns.items()
        if name not in COLUMNS and not headings.is_no_cost(name)
        if not headings.measures_length(name) and any(map(is_number, cells))
    ]
    own_costs = price_units.usable_costs(instance)[~offered(instance)]
    if own_costs.any() and not price_units.costs_are_lengths(instance):
        return ["cost", *names]
    return names


def offers(
    instance: Instance,
    price: str | float,
    decimal: str | None = None,
    price_per_length: float | None = None,
) -> tuple[Instance, str]:
    """Offer to harden each built unsafe link, in place of any earlier such offers.

    `price` is a column, in which a blank means that the link cannot be hardened, or else a price
    per length. An offer carries its link's other columns, such as an id. If the edges that are
    already for sale cost their lengths, `price_per_length` turns those into money.

    >>> pair = Instance.from_edges([("a", "b", 0)]).replace(state=[BUILT], columns={"bury": ["7"]})
    >>> offers(pair, "bury")[0].cost.tolist()
    [0.0, 7.0]
    """
    if instance.p > 1:
        raise InputError(f"{ONLY_AT_P_1} Offer safe twins instead, which are second lines.")
    graph = link_offers.without(instance, HARDEN)
    wanted = (graph.state == BUILT) & ~graph.safe & ~offered(graph)
    wanted[list(links_of(graph, HARDEN).values())] = False  # the user has settled their offers
    links = np.flatnonzero(wanted).tolist()
    if isinstance(price, str):
        quote = _from_column(graph, links, price, decimal)
    else:
        quote = _by_length(graph, links, price)
    is_priced = ~np.isnan(quote.prices)
    edges, prices = np.array(links, int)[is_priced].tolist(), quote.prices[is_priced]
    report = f"Offered to harden {counted(len(edges), 'link')}, at {quote.words}."
    if unpriced := len(links) - len(edges):
        report += f" Without a price, and so not on offer: {counted(unpriced, 'link')}."
    report += link_offers.kept_by_hand(graph, HARDEN)

    graph = price_units.in_money(graph, quote.unit, price_per_length)
    graph = link_offers.with_labels(graph, edges)
    cells = {name: [texts[e] for e in edges] for name, texts in graph.columns.items()}
    cells.pop(AS_READ, None)
    cells[OFFER] = [HARDEN] * len(edges)
    cells[BASIS] = link_offers.estimates(prices)
    if quote.column:
        cells[BASIS] = [COLUMN_BASIS + quote.column] * len(edges)
    ends = graph.tail[edges], graph.head[edges]
    return editing.add_edges(graph, *ends, prices, safe=True, cells=cells), report


def needs_decimal(instance: Instance, column: str) -> bool:
    """Whether the column's numbers could be read with either decimal mark."""
    try:
        read_numbers(dict(enumerate(instance.columns.get(column, ()))), str)
    except InputError:
        return True
    return False


def left_out(instance: Instance) -> str:
    """A sentence on the offers to harden that are void, or '' if there are none."""
    void = void_offers(instance)
    if not void:
        return ""
    if instance.p > 1:
        return "The offers to harden are left out, as they hold only at p = 1."
    names = listed([instance.edge_name(e) for e in void])
    return f"Left out, as there is no such built, unsafe link: the hardening of {names}."


def without_void(instance: Instance) -> Instance:
    return editing.delete(instance, edges=void_offers(instance))


class _Quote(NamedTuple):
    """What it costs to harden some links."""

    prices: Floats  # NaN for a link that cannot be hardened
    words: str  # on where they come from
    unit: str = ""
    column: str = ""  # that holds just these prices, if one does


def _by_length(graph: Instance, links: list[int], price: float) -> _Quote:
    rate = float(number_up_to("The price of hardening", price, limits.MAX_COST))
    lengths = _lengths(graph, links)
    prices = np.array([money.rounded(rate * length) for length in lengths.values[links]])
    unit = lengths.unit or "unit of length"
    return _Quote(prices, f"{money.rate(rate)} for each {unit}, from {lengths.origin}")


def _from_column(graph: Instance, links: list[int], wanted: str, decimal: str | None) -> _Quote:
    if wanted == "cost" and wanted not in graph.columns:
        if price_units.costs_are_lengths(graph):
            raise InputError(
                "The costs are the links' lengths, and no prices. Give a price of hardening per "
                "length, or a column of prices."
            )
        costs = price_units.usable_costs(graph)[links]  # 0 is a sunk cost, and no price
        return _Quote(np.where(costs > 0, costs, np.nan), "each link's own cost", graph.cost_unit)
    name = find_column(list(graph.columns), wanted, ())
    if name is None:
        raise InputError(f"There is no column {quoted(wanted)}. Give the column of the prices.")

    def where(e: int) -> str:
        return f"The column {quoted(name)}, at {graph.edge_name(e)}"

    texts = dict(enumerate(graph.columns[name]))  # any cell may show which decimal mark is meant
    read = read_numbers(texts, where, decimal, unit="").values
    values = {e: read[e] for e in links if normal(texts[e]) not in _CANNOT}
    for e, value in values.items():
        if not 0 <= value <= limits.MAX_COST:
            raise InputError(
                f"{where(e)}: {quoted(texts[e])} is no price. Give a number, 0 or more, or leave "
                "it blank if the link cannot be hardened."
            )
    prices = np.array([values.get(e, np.nan) for e in links], float)
    if not headings.is_rate(name) and not headings.may_be_rate(name):
        words = f"the prices in the column {quoted(name)}"
        return _Quote(prices, words, headings.unit_of(name), name)
    lengths = _lengths(graph, list(values))
    if not headings.fits_rate(name, lengths.unit):
        raise InputError(
            f"{quoted(name)} seems to be a price per length, but not plainly for one "
            f"{lengths.unit or 'unit'} of {lengths.origin}. Give a column of whole prices, or name "
            "the unit in both headings, as in 'price per km' and 'length (km)'."
        )
    prices = np.array([money.rounded(price) for price in prices * lengths.values[links]])
    return _Quote(prices, f"the column {quoted(name)} times the length")


def _lengths(graph: Instance, links: list[int]) -> Lengths:
    """The lengths, which must be known for these links."""
    lengths = price_units.pricing_lengths(graph)
    if unknown := [graph.edge_name(e) for e in links if np.isnan(lengths.values[e])]:
        raise InputError(
            f"There is no length for {listed(unknown)}. Give a column named length, or "
            "coordinates, or a column of whole prices."
        )
    return lengths
