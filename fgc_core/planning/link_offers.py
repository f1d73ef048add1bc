"""Planning an upgrade. Each step returns the new instance and a sentence on what it did.

An offered edge is marked in the column `offer`. Each step looks only at the unmarked edges, and
replaces its own earlier offers, so the steps may be taken in any order and any number of times.
An offer that the user has since built, forbidden or priced by hand stays, and is not made again.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import count

import numpy as np

from fgc_core.formats.cells.numbers import as_float
from fgc_core.formats.headings import length_column
from fgc_core.model import editing, limits, money, offers
from fgc_core.model.arrays import Bools, Floats, Ints
from fgc_core.model.errors import InputError
from fgc_core.model.geometry import distance, nearest_pairs
from fgc_core.model.instance import (
    BUILT,
    FORBIDDEN,
    OPEN,
    Instance,
    check_size,
    number_up_to,
    whole_number,
)
from fgc_core.model.offers import BASIS, CANDIDATE, HARDEN, LINK, OFFER, TWIN, offered
from fgc_core.model.wording import counted, listed
from fgc_core.planning import price_units
from fgc_core.planning.price_units import MissingPrice

NO_PRICE = (
    "A cost of 0 says nothing about the price of a new link. Give the present links their costs, "
    "add new links with their own prices, or give lengths and a price per length."
)
OTHER_UNIT = "The plan is in money, and the present links' costs give no such price for new ones."
_ESTIMATE = "estimate "  # starts a cell of the column BASIS


def estimates(prices: Iterable[float]) -> list[str]:
    """The cells of the column BASIS for offers that are made at these prices."""
    return [f"{_ESTIMATE}{price:.15g}" for price in prices]


def priced_by_hand(instance: Instance) -> Bools:
    """Which offers cost something else than the estimate at which they were made."""
    cells = offers.cells(instance, BASIS)
    is_estimated = np.array([cell.startswith(_ESTIMATE) for cell in cells], bool)
    made_at = [as_float(cell.removeprefix(_ESTIMATE)) for cell in cells]
    noted = price_units.noted_costs(instance).values  # in the unit of the estimate
    cost = np.where(np.isnan(noted), instance.cost, noted)
    return is_estimated & ~np.isclose(cost, made_at, rtol=1e-12, atol=0)


def without(instance: Instance, *kinds: str, even_priced_by_hand: bool = False) -> Instance:
    """Without the offers of these kinds, or of any kind, that the user has not settled."""
    unsettled = instance.state == OPEN
    if not even_priced_by_hand:
        unsettled &= ~priced_by_hand(instance)
    unsettled[offers.void_offers(instance)] = True
    earlier = np.flatnonzero(offered(instance, *kinds) & unsettled).tolist()
    return editing.delete(instance, edges=earlier) if earlier else instance


def with_labels(graph: Instance, links: Iterable[int]) -> Instance:
    """With a label in the column LINK on each of these links, and on the offers that it has."""
    labels = list(offers.cells(graph, LINK))
    taken = set(labels)
    for link in (link for link in links if not labels[link]):
        names = (f"link {number}" for number in count(link + 1))
        labels[link] = next(name for name in names if name not in taken)
        taken.add(labels[link])
    if not any(labels):
        return graph
    for kind in (HARDEN, TWIN):
        for offer, link in offers.links_of(graph, kind).items():
            labels[offer] = labels[link]
    return graph.replace(columns={**graph.columns, LINK: labels})


def mark_built(instance: Instance) -> tuple[Instance, str]:
    """Mark the open edges as built, apart from the offers."""
    is_open, is_offer = instance.state == OPEN, offered(instance)
    present = is_open & ~is_offer
    report = f"Marked {counted(int(present.sum()), 'edge')} as built, at no further cost."
    if not present.any():
        report = "No edge was left to mark as built."
    if earlier := int((instance.state == BUILT).sum()):
        report += f" Built before this: {counted(earlier, 'edge')}."
    if still_open := int((is_open & is_offer).sum()):
        report += f" Still to buy: {counted(still_open, 'offered link')}."
    return editing.set_edges(instance, present, state=BUILT), report


def twins(
    instance: Instance,
    factor: float,
    price_per_length: float | None = None,
    *,
    skip_unpriced: bool = False,
) -> tuple[Instance, str]:
    """Beside each unsafe edge that is no offer, offer a safe one at `factor` times its price.

    An edge that `link_prices` cannot price is an error, or with `skip_unpriced` gets no twin.
    """
    factor = float(number_up_to("The factor", factor, 1e9))
    graph, replaced, kept = _withdrawn(instance, TWIN)
    pairs = pair_keys(graph, graph.tail, graph.head)
    wanted = ~graph.safe & (graph.state != FORBIDDEN) & ~offered(graph)
    wanted &= ~np.isin(pairs, pairs[offered(graph, TWIN) & (graph.state != OPEN)])
    wanted[list(offers.links_of(graph, TWIN).values())] = False
    prices = link_prices(graph, price_per_length)
    edges = np.flatnonzero(wanted & ~np.isnan(prices))
    basis = "the cost of its unsafe link"
    if price_per_length is not None:
        unit = price_units.pricing_lengths(graph).unit or "unit"
        basis = f"{money.rate(price_per_length)} for each {unit} of its link"
    report = (
        f"Offered {counted(len(edges), 'safe twin')}{replaced}, each at {factor:g} times {basis}."
    )
    if price_per_length is None and (by_length := int((graph.cost[edges] == 0).sum())):
        report += f" Priced by length instead: {counted(by_length, 'link')} of cost 0."
    unpriced = np.flatnonzero(wanted & np.isnan(prices)).tolist()
    if names := listed([graph.edge_name(e) for e in unpriced]):
        if not skip_unpriced:
            raise InputError(f"There is no price for a twin of {names}. {NO_PRICE}")
        report += f" None beside {names}, whose cost of 0 gives no price."
    return _in_order(with_twins(graph, edges.tolist(), factor * prices[edges])), report + kept


def with_twins(graph: Instance, links: Sequence[int], prices: Floats) -> Instance:
    """With a safe twin on offer beside each of these links. Only parallel links need labels."""
    pairs = pair_keys(graph, graph.tail, graph.head)
    own_edges = Counter(pairs[~offered(graph)].tolist())
    graph = with_labels(graph, [link for link in links if own_edges[pairs[link]] > 1])
    cells = {OFFER: [TWIN] * len(links), BASIS: estimates(prices)}
    for name in (length_column(graph.columns), LINK):
        if name is not None and name in graph.columns:
            cells[name] = [graph.columns[name][link] for link in links]
    ends = graph.tail[list(links)], graph.head[list(links)]
    return editing.add_edges(graph, *ends, prices, safe=True, cells=cells)


def link_prices(instance: Instance, price_per_length: float | None) -> Floats:
    """What each link would cost anew: its own cost, or its length at this price.

    A cost of 0 means that a link is paid for, and is no price. Such a link is priced by its length,
    at the others' median cost per length. Where that cannot be done, its price is NaN.
    """
    lengths = price_units.pricing_lengths(instance)
    if price_per_length is not None:
        rate, values = length_rate(instance, price_per_length)[0], lengths.values.copy()
        is_new_route = offered(instance, CANDIDATE) & np.isnan(values)
        values[is_new_route] = _straight(instance, instance.tail, instance.head)[is_new_route]
        if np.isnan(values[~offered(instance)]).any():
            raise InputError(f"{lengths.missing} Give the lengths, or no price per length.")
        return np.array([money.rounded(rate * length) for length in values])
    cost = _costs_to_go_by(instance)
    measured = (lengths.values > 0) & (cost > 0) & ~offered(instance)
    rate = np.median(cost[measured] / lengths.values[measured]) if measured.any() else np.nan
    return np.where(cost > 0, cost, rate * lengths.values)


def _costs_to_go_by(graph: Instance) -> Floats:
    """The costs that are in the plan's unit. Raises MissingPrice if the user's links have none."""
    cost, own = price_units.usable_costs(graph), ~offered(graph)
    if price_units.has_noted_costs(graph) and not cost[own].any():
        raise MissingPrice(OTHER_UNIT)
    if offered(graph, HARDEN).any() and price_units.costs_are_lengths(graph):  # an older file
        raise MissingPrice(OTHER_UNIT)
    return cost


def candidates(
    instance: Instance, k: int, price_per_length: float | None = None
) -> tuple[Instance, str]:
    """Offer an unsafe edge from each node to each of its k nearest that it is not joined to.

    A candidate costs its straight length times `price_per_length`. By default that is the median
    over the edges that are no offers and cost more than 0. Nodes without coordinates are skipped.
    """
    k = whole_number("k", k, 1, limits.MAX_NODES)
    graph, replaced, kept = _withdrawn(instance, CANDIDATE)
    located = np.flatnonzero(~np.isnan(graph.positions).any(axis=1))
    missing = editing.without_coordinates(graph, np.arange(graph.num_nodes))
    if missing and len(located) < 2:
        raise InputError(f"{missing} Give coordinates, so that the nearest nodes can be found.")
    check_size(len(located), len(located) * min(k, len(located) - 1) // 2)
    near = nearest_pairs(graph.positions[located], k, graph.geographic)
    tail, head = located[near[0]], located[near[1]]
    new = ~np.isin(pair_keys(graph, tail, head), pair_keys(graph, graph.tail, graph.head))
    rate, reason = length_rate(graph, price_per_length)
    shown = money.money(rate) if price_per_length is None else money.rate(rate)
    report = (
        f"Offered {counted(int(new.sum()), 'unsafe candidate')}{replaced}, at {shown} per "
        f"{'km' if graph.geographic else 'unit'} of straight distance, {reason}.{kept}"
    )
    if missing:
        report += f" {missing} No candidate ends there."
    return _in_order(with_candidates(graph, tail[new], head[new], rate)), report


def with_candidates(graph: Instance, tail: Ints, head: Ints, rate: float) -> Instance:
    """With unsafe links on offer between these nodes, at `rate` times their straight length."""
    prices = [money.rounded(rate * length) for length in _straight(graph, tail, head)]
    cells = {OFFER: [CANDIDATE] * len(prices), BASIS: estimates(prices)}
    return editing.add_edges(graph, tail, head, prices, cells=cells)


def length_rate(graph: Instance, given: float | None) -> tuple[float, str]:
    """The price per length, and where it comes from."""
    if given is not None:
        return float(number_up_to("The price per length", given, limits.MAX_COST)), "as given"
    cost, lengths = _costs_to_go_by(graph), _straight(graph, graph.tail, graph.head)
    measured = (lengths > 0) & ~offered(graph)
    if not measured.any() and not offered(graph, HARDEN).any():
        return 1.0, "as no present edge has a length to go by"
    measured &= cost > 0
    if not measured.any():
        raise InputError(NO_PRICE)
    median = float(np.median(cost[measured] / lengths[measured]))
    return median, f"the median of {counted(int(measured.sum()), 'present edge')}"


def _straight(graph: Instance, tail: Ints, head: Ints) -> Floats:
    return distance(graph.positions[tail], graph.positions[head], graph.geographic)


def pair_keys(graph: Instance, tail: Ints, head: Ints) -> Ints:
    """One number for each pair of ends, whichever comes first."""
    return np.minimum(tail, head) * graph.num_nodes + np.maximum(tail, head)


def _withdrawn(instance: Instance, kind: str) -> tuple[Instance, str, str]:
    """The instance without its earlier offers of this kind; words on those, and on any kept."""
    graph = without(instance, kind)
    earlier = instance.num_edges - graph.num_edges
    replaced = f" in place of the earlier {earlier:,}" if earlier else ""
    return graph, replaced, kept_by_hand(graph, kind)


def kept_by_hand(graph: Instance, kind: str) -> str:
    """A sentence to add to a report, or ''."""
    kept = int((offered(graph, kind) & priced_by_hand(graph) & (graph.state == OPEN)).sum())
    return f" Kept {counted(kept, 'price')} that you set by hand." if kept else ""


def _in_order(graph: Instance) -> Instance:
    """Present edges first, then each kind of offer, so that the order of steps cannot show."""
    columns = graph.columns.items()
    used = {name: texts for name, texts in columns if name not in offers.COLUMNS or any(texts)}
    rank = offered(graph, HARDEN) + 2 * offered(graph, TWIN) + 3 * offered(graph, CANDIDATE)
    return editing.take_edges(graph.replace(columns=used), np.argsort(rank, kind="stable"))
