"""Planning an upgrade. Each step returns the new instance and a sentence on what it did.

An offered edge is marked in the column `offer`. Each step looks only at the unmarked edges, and
replaces its own earlier offers, so the steps may be taken in any order and any number of times.
An offer that the user has since built or forbidden stays, and is not made again.
"""

import numpy as np

from fgc_core.formats.headings import OFFER, length_column
from fgc_core.model import editing, limits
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
from fgc_core.model.wording import counted, listed
from fgc_core.planning.link_lengths import edge_lengths

TWIN, CANDIDATE, HARDEN = "twin", "candidate", "harden"
NO_PRICE = (
    "A cost of 0 says nothing about the price of a new link. Give the present links their costs, "
    "add new links with their own prices, or give lengths and a price per length."
)


def offered(instance: Instance, *kinds: str) -> Bools:
    """Which edges are offers of these kinds, or of any kind if none is given."""
    marks = instance.columns.get(OFFER, [""] * instance.num_edges)
    return np.array([mark in (kinds or (TWIN, CANDIDATE, HARDEN)) for mark in marks], bool)


def without(instance: Instance, *kinds: str) -> Instance:
    """Without the open offers of these kinds, or of any kind if none is given."""
    earlier = np.flatnonzero(offered(instance, *kinds) & (instance.state == OPEN)).tolist()
    return editing.delete(instance, edges=earlier) if earlier else instance


def mark_built(instance: Instance) -> tuple[Instance, str]:
    """Mark the open edges as built, apart from the offers."""
    is_open, is_offer = instance.state == OPEN, offered(instance)
    present = is_open & ~is_offer
    report = f"Marked {counted(int(present.sum()), 'edge')} as built, at no further cost."
    if not present.any():
        report = "No edge was left to mark as built."
    if offers := int((is_open & is_offer).sum()):
        report += f" Still to buy: {counted(offers, 'offered link')}."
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
    graph, replaced = _withdrawn(instance, TWIN)
    pairs = pair_keys(graph, graph.tail, graph.head)
    unsafe = ~graph.safe & (graph.state != FORBIDDEN) & ~offered(graph)
    edges = np.flatnonzero(unsafe & ~np.isin(pairs, pairs[offered(graph, TWIN)]))
    prices = link_prices(graph, price_per_length)
    unpriced, edges = edges[np.isnan(prices[edges])], edges[~np.isnan(prices[edges])]
    cells = {OFFER: [TWIN] * len(edges)}
    if name := length_column(graph.columns):
        cells[name] = [graph.columns[name][e] for e in edges]
    ends = graph.tail[edges], graph.head[edges]
    cost = factor * prices[edges]
    basis = "the cost of its unsafe link"
    if price_per_length is not None:
        basis = f"{price_per_length:g} for each {edge_lengths(graph).unit or 'unit'} of its link"
    report = (
        f"Offered {counted(len(edges), 'safe twin')}{replaced}, each at {factor:g} times {basis}."
    )
    if price_per_length is None and (by_length := int((graph.cost[edges] == 0).sum())):
        report += f" Priced by length instead: {counted(by_length, 'link')} of cost 0."
    if names := listed([graph.edge_name(e) for e in unpriced]):
        if not skip_unpriced:
            raise InputError(f"There is no price for a twin of {names}. {NO_PRICE}")
        report += f" None beside {names}, whose cost of 0 gives no price."
    return _in_order(editing.add_edges(graph, *ends, cost, safe=True, cells=cells)), report


def link_prices(instance: Instance, price_per_length: float | None) -> Floats:
    """What each link would cost anew: its own cost, or its length at this price.

    A cost of 0 means that a link is paid for, and is no price. Such a link is priced by its length,
    at the others' median cost per length. Where that cannot be done, its price is NaN.
    """
    lengths = edge_lengths(instance)
    if price_per_length is None:
        measured = (lengths.values > 0) & (instance.cost > 0) & ~offered(instance)
        rates = instance.cost[measured] / lengths.values[measured]
        rate = np.median(rates) if len(rates) else np.nan
        return np.where(instance.cost > 0, instance.cost, rate * lengths.values)
    if np.isnan(lengths.values).any():
        raise InputError(f"{lengths.missing} Give the lengths, or no price per length.")
    return length_rate(instance, price_per_length)[0] * lengths.values


def candidates(
    instance: Instance, k: int, price_per_length: float | None = None
) -> tuple[Instance, str]:
    """Offer an unsafe edge from each node to each of its k nearest that it is not joined to.

    A candidate costs its straight length times `price_per_length`, to four digits. By default that
    is the median over the edges that are no offers and cost more than 0. Nodes without coordinates
    are skipped.
    """
    k = whole_number("k", k, 1, limits.MAX_NODES)
    graph, replaced = _withdrawn(instance, CANDIDATE)
    located = np.flatnonzero(~np.isnan(graph.positions).any(axis=1))
    missing = editing.without_coordinates(graph, np.arange(graph.num_nodes))
    if missing and len(located) < 2:
        raise InputError(f"{missing} Give coordinates, so that the nearest nodes can be found.")
    check_size(len(located), len(located) * min(k, len(located) - 1) // 2)
    near = nearest_pairs(graph.positions[located], k, graph.geographic)
    tail, head = located[near[0]], located[near[1]]
    new = ~np.isin(pair_keys(graph, tail, head), pair_keys(graph, graph.tail, graph.head))
    tail, head = tail[new], head[new]
    rate, reason = length_rate(graph, price_per_length)
    cost = [float(f"{c:.4g}") for c in rate * _straight(graph, tail, head)]
    shown = f"{rate:.4g}" if price_per_length is None else f"{rate:g}"
    report = (
        f"Offered {counted(len(cost), 'unsafe candidate')}{replaced}, at {shown} per "
        f"{'km' if graph.geographic else 'unit'} of straight distance, {reason}."
    )
    if missing:
        report += f" {missing} No candidate ends there."
    cells = {OFFER: [CANDIDATE] * len(cost)}
    return _in_order(editing.add_edges(graph, tail, head, cost, cells=cells)), report


def length_rate(graph: Instance, given: float | None) -> tuple[float, str]:
    """The price per length, and where it comes from."""
    if given is not None:
        return float(number_up_to("The price per length", given, limits.MAX_COST)), "as given"
    lengths = _straight(graph, graph.tail, graph.head)
    measured = (lengths > 0) & ~offered(graph)
    if not measured.any():
        return 1.0, "as no present edge has a length to go by"
    measured &= graph.cost > 0
    if not measured.any():
        raise InputError(NO_PRICE)
    median = float(np.median(graph.cost[measured] / lengths[measured]))
    return median, f"the median of {counted(int(measured.sum()), 'present edge')}"


def _straight(graph: Instance, tail: Ints, head: Ints) -> Floats:
    return distance(graph.positions[tail], graph.positions[head], graph.geographic)


def pair_keys(graph: Instance, tail: Ints, head: Ints) -> Ints:
    """One number for each pair of ends, whichever comes first."""
    return np.minimum(tail, head) * graph.num_nodes + np.maximum(tail, head)


def _withdrawn(instance: Instance, kind: str) -> tuple[Instance, str]:
    """The instance without its open offers of this kind, and words for the report."""
    graph = without(instance, kind)
    earlier = instance.num_edges - graph.num_edges
    return graph, f" in place of the earlier {earlier:,}" if earlier else ""


def _in_order(graph: Instance) -> Instance:
    """Present edges first, then each kind of offer, so that the order of steps cannot show."""
    if not any(graph.columns[OFFER]):
        return graph.replace(columns={k: v for k, v in graph.columns.items() if k != OFFER})
    rank = offered(graph, HARDEN) + 2 * offered(graph, TWIN) + 3 * offered(graph, CANDIDATE)
    return editing.take_edges(graph, np.argsort(rank, kind="stable"))
