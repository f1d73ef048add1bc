"""Offers to make a built link safe.

At p = 1 one safe edge satisfies every cut that it crosses, so hardening a link is exactly buying a
safe edge beside it, and that is how the offer is held. At p ≥ 2 the old link would count as well.
"""

from collections import Counter

import numpy as np

from fgc_core.formats import headings
from fgc_core.formats.cells.numbers import is_number, read_numbers
from fgc_core.formats.columns import find_column, normal
from fgc_core.formats.headings import OFFER
from fgc_core.model import editing, limits
from fgc_core.model.arrays import Bools, Floats
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, FORBIDDEN, OPEN, Instance, number_up_to
from fgc_core.model.wording import counted, listed, quoted
from fgc_core.planning import link_offers
from fgc_core.planning.link_lengths import Lengths, column_lengths, edge_lengths
from fgc_core.planning.link_offers import HARDEN

IS_EXACT = "A hardened link is the same line made safe. At p = 1 that is modelled exactly."
ONLY_AT_P_1 = (
    "Hardening can be planned only at p = 1. With a higher p, a plan would count each hardened "
    "link twice, as the old line and as the safe one, and could fail once it is built."
)
_CANNOT = ("", "-", "–", "n/a", "na", "nan", "no", "none")  # cells that say: not this link


def price_columns(instance: Instance) -> list[str]:
    """The columns that could hold the prices. The one that was read as the cost is `cost`."""
    has_prices = instance.cost.any() and not headings.length_unit(instance.cost_unit)
    return ["cost"] * bool(has_prices) + [
        name
        for name, cells in instance.columns.items()
        if not headings.is_no_cost(name) and not headings.measures_length(name)
        if any(map(is_number, cells))
    ]


def offers(
    instance: Instance, price: str | float, decimal: str | None = None
) -> tuple[Instance, str]:
    """Offer to harden each built unsafe link, in place of any earlier such offers.

    `price` is a column, in which a blank means that the link cannot be hardened, or else a price
    per length. An offer carries its link's other columns, such as an id.

    >>> pair = Instance.from_edges([("a", "b", 0)]).replace(state=[BUILT], columns={"bury": ["7"]})
    >>> offers(pair, "bury")[0].cost.tolist()
    [0.0, 7.0]
    """
    if instance.p > 1:
        raise InputError(f"{ONLY_AT_P_1} Offer safe twins instead, which are second lines.")
    graph = link_offers.without(instance, HARDEN)
    pairs = link_offers.pair_keys(graph, graph.tail, graph.head)
    settled = np.isin(pairs, pairs[link_offers.offered(graph, HARDEN)])
    links = np.flatnonzero((graph.state == BUILT) & ~graph.safe & ~settled).tolist()
    if isinstance(price, str):
        prices, basis, unit = _from_column(graph, links, price, decimal)
    else:
        rate = float(number_up_to("The price of hardening", price, limits.MAX_COST))
        lengths = _lengths(graph, links)
        prices, unit = rate * lengths.values[links], ""
        basis = f"{rate:g} for each {lengths.unit or 'unit of length'}, from {lengths.origin}"
    edges = [e for e, value in zip(links, prices, strict=True) if not np.isnan(value)]
    report = f"Offered to harden {counted(len(edges), 'link')}, at {basis}."
    if unpriced := len(links) - len(edges):
        report += f" Without a price, and so not on offer: {counted(unpriced, 'link')}."
    cells = {name: [texts[e] for e in edges] for name, texts in graph.columns.items()}
    cells[OFFER] = [HARDEN] * len(edges)
    ends, cost = (graph.tail[edges], graph.head[edges]), prices[~np.isnan(prices)]
    graph = graph.replace(cost_unit=_common_unit(graph, unit))
    return editing.add_edges(graph, *ends, cost, safe=True, cells=cells), report


def needs_decimal(instance: Instance, column: str) -> bool:
    """Whether the column's numbers could be read with either decimal mark."""
    try:
        read_numbers(dict(enumerate(instance.columns.get(column, ()))), str)
    except InputError:
        return True
    return False


def hardened_links(instance: Instance) -> dict[int, int]:
    """For each offer to harden, its link: the built one with the same ends and columns."""
    offers = np.flatnonzero(link_offers.offered(instance, HARDEN) & instance.safe)
    if not len(offers):
        return {}
    pairs = link_offers.pair_keys(instance, instance.tail, instance.head).tolist()
    columns = [cells for name, cells in instance.columns.items() if name != OFFER]
    links: dict[object, int] = {}
    keys = list(zip(pairs, *columns, strict=True))
    for e in np.flatnonzero((instance.state == BUILT) & ~instance.safe).tolist():
        links.setdefault(keys[e], e)
        links.setdefault(pairs[e], e)  # for a link whose cells were edited since
    found = {e: links.get(keys[e], links.get(pairs[e])) for e in offers.tolist()}
    return {e: link for e, link in found.items() if link is not None}


def void_offers(instance: Instance) -> Bools:
    """The offers to harden that cannot be carried out: above p = 1, or with their link gone."""
    is_offer = link_offers.offered(instance, HARDEN) & (instance.state == OPEN)
    if instance.p > 1 or not is_offer.any():
        return is_offer
    pairs = link_offers.pair_keys(instance, instance.tail, instance.head)
    spare = Counter(pairs[is_offer].tolist()) - Counter(pairs[instance.state == BUILT].tolist())
    return is_offer & np.isin(pairs, list(spare))


def why_no_plan(instance: Instance) -> str:
    """Empty unless the cheapest design might rest on an offer that cannot be carried out."""
    void = np.flatnonzero(void_offers(instance)).tolist()
    if not void:
        return ""
    if instance.p > 1:
        return f"{ONLY_AT_P_1} Go back to p = 1, or offer second lines."
    names = listed([instance.edge_name(e) for e in void])
    return f"No longer built, and yet on offer to be hardened: {names}."


def without_void_offers(instance: Instance) -> Instance:
    """They are forbidden, so that the edges keep their indices."""
    void = void_offers(instance)
    return editing.set_edges(instance, void, state=FORBIDDEN) if void.any() else instance


def with_p_and_q(instance: Instance, p: int, q: int) -> Instance:
    return without_void_offers(instance.replace(p=p, q=q))


def _from_column(
    graph: Instance, links: list[int], wanted: str, decimal: str | None
) -> tuple[Floats, str, str]:
    """These links' prices or NaN, words for where they come from, and their unit."""
    if wanted == "cost" and wanted not in graph.columns:  # 0 is a sunk cost, and no price
        prices = np.where(graph.cost[links] > 0, graph.cost[links], np.nan)
        return prices, "each link's own cost", graph.cost_unit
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
        return prices, f"the prices in the column {quoted(name)}", headings.unit_of(name)
    lengths = _lengths(graph, list(values))
    if not headings.fits_rate(name, lengths.unit):
        raise InputError(
            f"{quoted(name)} seems to be a price per length, but not plainly for one "
            f"{lengths.unit or 'unit'} of {lengths.origin}. Give a column of whole prices, or name "
            "the unit in both headings, as in 'price per km' and 'length (km)'."
        )
    return prices * lengths.values[links], f"the column {quoted(name)} times the length", ""


def _lengths(graph: Instance, links: list[int]) -> Lengths:
    """The file's own lengths come before coordinates, even under a bare heading such as 'km'."""
    lengths = edge_lengths(graph)
    if headings.length_column(graph.columns) is None:
        if name := next(filter(headings.measures_length, graph.columns), None):
            lengths = column_lengths(graph, name)
        elif headings.length_unit(graph.cost_unit) and graph.cost[links].any():
            lengths = Lengths(graph.cost, graph.cost_unit, "the links' costs", "")
    if unknown := [graph.edge_name(e) for e in links if np.isnan(lengths.values[e])]:
        raise InputError(
            f"There is no length for {listed(unknown)}. Give a column named length, or "
            "coordinates, or a column of whole prices."
        )
    return lengths


def _common_unit(graph: Instance, unit: str) -> str:
    """The unit of the plan's total, when hardening is priced in this one."""
    if unit and graph.cost_unit not in ("", unit) and (graph.state == OPEN).any():
        raise InputError(
            f"Hardening is priced in {unit}, and the other offers in {graph.cost_unit}. "
            "Give both in one unit."
        )
    return unit or ("" if headings.length_unit(graph.cost_unit) else graph.cost_unit)
