"""Every cut that makes an instance infeasible, and the offers from which to buy a repair."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from fgc_core.formats.headings import OFFER
from fgc_core.model import editing
from fgc_core.model.arrays import Bools
from fgc_core.model.control import Control, Interrupted
from fgc_core.model.errors import InputError
from fgc_core.model.geometry import distance
from fgc_core.model.instance import BUILT, FORBIDDEN, OPEN, Instance, whole_number
from fgc_core.model.results import Result, Witness
from fgc_core.model.wording import counted, listed
from fgc_core.planning import hardening, link_offers
from fgc_core.planning.link_lengths import edge_lengths
from fgc_core.solver.arguments import prepared
from fgc_core.workbench.bonds import Bonds
from fgc_core.workbench.cut_lists import CutLists

TWIN_CAVEAT = (
    "A safe twin is a second line beside the old one, not a hardened one: the old line stays, "
    "and both count."
)
_TWIN_FACTOR, _NEIGHBOURS, _MOST_NEIGHBOURS = 3, 3, 1_000


def witness_on(instance: Instance, side: tuple[int, ...], chosen: Bools) -> Witness:
    cut = instance.crossing(side)
    cut = cut[chosen[cut]]
    safe, unsafe = cut[instance.safe[cut]].tolist(), cut[~instance.safe[cut]].tolist()
    return Witness(side, tuple(safe), tuple(unsafe), instance.p, instance.q)


def weak_places(
    instance: Instance, limit: int = 200, control: Control | None = None
) -> tuple[list[Witness], bool]:
    """The thin cuts with connected sides, small sides first, and whether that is all of them.

    Every other thin cut is a union of these.

    >>> path = Instance.from_edges([("a", "b", 1), ("b", "c", 1, True), ("c", "d", 1)])
    >>> [place.fail for place in weak_places(path)[0]]
    [(0,), (2,)]
    """
    instance, limit = prepared(instance), whole_number("The limit", limit, 1, 1_000_000)
    allowed, bits = instance.state != FORBIDDEN, (Fraction(0), Fraction(1))
    lists = CutLists(instance, [bits[bit] for bit in allowed.tolist()], limit, control or Control())
    lists.find_violated()
    sides = sorted((row.side for row in lists.violated), key=lambda side: (len(side), side))
    return [witness_on(instance, side, allowed) for side in sides], lists.complete


def weak_places_of(result: Result, control: Control) -> tuple[list[Witness], bool]:
    """Those of an infeasible result, or its own witness alone if the listing is interrupted."""
    assert result.witness is not None
    try:
        return weak_places(result.instance, control=control)
    except Interrupted:
        return [result.witness], False


def without_offers(instance: Instance) -> Instance:
    """The network as it stands: what is not built is forbidden, so edges keep their indices."""
    return editing.set_edges(instance, instance.state == OPEN, state=FORBIDDEN)


def repair_instance(
    instance: Instance,
    twin_factor: float | None = None,
    neighbours: int | None = None,
    price_per_length: float | None = None,
    control: Control | None = None,
    *,
    harden: str | float | None = None,
    decimal: str | None = None,
) -> tuple[Instance, list[str]]:
    """An instance whose cheapest design is the cheapest repair, and what it assumes.

    If no link is marked as built, all are taken to be. Each unsafe link may get a safe twin at
    `twin_factor` times its price, and each node a new link to its `neighbours` nearest. Where that
    is too little, more is offered. A `price_per_length` prices all of these by their lengths.

    A graph that has offers of its own gets only the kinds that are asked for, and so may stay
    infeasible. A price per length alone asks for both.

    `harden` and `decimal` are as in `hardening.offers`. Those offers count as the graph's own, and
    beside them a price per length asks only for new links.
    """
    graph, control = prepared(instance), control or Control()
    if not (graph.state == BUILT).any():
        graph, _ = link_offers.mark_built(graph)
    said = [
        f"Built already, at no further cost: {counted(int((graph.state == BUILT).sum()), 'link')}."
    ]
    if harden is not None:
        graph, sentence = hardening.offers(graph, harden, decimal)
        said.append(sentence)
    elif graph.p > 1 and (rest := link_offers.without(graph, link_offers.HARDEN)) is not graph:
        graph = rest
        said.append("The offers to harden were left out, as they hold only at p = 1.")
    only_a_price = price_per_length is not None and twin_factor is None and neighbours is None
    has_offers = harden is not None or bool((graph.state == OPEN).any())
    if only_a_price or not has_offers:
        twin_factor = _TWIN_FACTOR if twin_factor is None and harden is None else twin_factor
        neighbours = _NEIGHBOURS if neighbours is None else neighbours
    if neighbours is not None:
        neighbours = whole_number("The number of neighbours", neighbours, 0, _MOST_NEIGHBOURS)
    if price_per_length is not None and graph.cost_unit == edge_lengths(graph).unit:
        graph = graph.replace(cost_unit="")  # the offers' prices are no lengths
    kept = graph.state == OPEN
    if harden is not None:
        kept &= ~link_offers.offered(graph, link_offers.HARDEN)
    if twin_factor is not None:
        kept &= ~link_offers.offered(graph, link_offers.TWIN)
    if neighbours:
        kept &= ~link_offers.offered(graph, link_offers.CANDIDATE)
    if own := int(kept.sum()):
        said.append(f"On offer at the table's own cost: {counted(own, 'link')} not yet built.")
    if twin_factor is None and not neighbours:
        return graph, [*said, "Nothing else is on offer."]
    if not weak_places(without_offers(graph), 1, control)[0]:
        return graph, said
    if twin_factor is not None:
        graph, sentence = link_offers.twins(
            graph, twin_factor, price_per_length, skip_unpriced=True
        )
        said.append(sentence)
    if (~np.isnan(graph.positions).any(axis=1)).sum() < 2:
        said.append("The nodes have no coordinates, so no link is offered on a new route.")
    elif neighbours:
        graph, sentence = link_offers.candidates(graph, neighbours, price_per_length)
        said.append(sentence)
    offers = graph.num_edges
    if neighbours or not has_offers:
        graph = _joined(graph, price_per_length, control)
    if more := graph.num_edges - offers:
        said.append(
            f"Offered {counted(more, 'unsafe candidate')} to join the separate parts, "
            "priced by straight distance."
        )
    offers = graph.num_edges
    if twin_factor is not None:
        graph = _strengthened(graph, twin_factor, price_per_length, control)
    if more := graph.num_edges - offers:
        said.append(
            f"That was too little, so {counted(more, 'more safe twin')} went on offer across the "
            f"cuts still thin, each at {twin_factor:g} times the price of the link beside it."
        )
    return graph, said


def with_caveat(instance: Instance, assumptions: Sequence[str]) -> list[str]:
    """The assumptions, and what a twin or a hardened link is, if one is on offer."""
    meanings = {link_offers.HARDEN: hardening.IS_EXACT, link_offers.TWIN: TWIN_CAVEAT}
    said = (words for kind, words in meanings.items() if link_offers.offered(instance, kind).any())
    return list(dict.fromkeys((*assumptions, *said)))


def _joined(graph: Instance, price_per_length: float | None, control: Control) -> Instance:
    """With the p + q shortest links out of a separate part on offer, until none is left."""
    located = ~np.isnan(graph.positions).any(axis=1)
    while parts := Bonds(graph).components():
        control.check()
        inside = np.isin(np.arange(graph.num_nodes), parts[0])
        here, there = np.flatnonzero(inside & located), np.flatnonzero(~inside & located)
        tail, head = np.repeat(here, len(there)), np.tile(there, len(here))
        taken = link_offers.pair_keys(
            graph, graph.tail, graph.head
        )  # across this cut, all are forbidden
        free = ~np.isin(link_offers.pair_keys(graph, tail, head), taken)
        if not free.any():
            raise InputError(
                f"No link leaves {listed(graph.names(parts[0]))}, and there is no route with "
                "coordinates to price one by. Add a link across, or give the nodes coordinates."
            )
        tail, head = tail[free], head[free]
        length = distance(graph.positions[tail], graph.positions[head], graph.geographic)
        best = np.argsort(length, kind="stable")[: graph.p + graph.q]
        cost = [
            float(f"{c:.4g}")
            for c in link_offers.length_rate(graph, price_per_length)[0] * length[best]
        ]
        cells = {OFFER: [link_offers.CANDIDATE] * len(best)}
        graph = editing.add_edges(graph, tail[best], head[best], cost, cells=cells)
    return graph


def _strengthened(
    graph: Instance, twin_factor: float, price_per_length: float | None, control: Control
) -> Instance:
    """With one more safe twin beside each link of a thin cut, until no cut is thin."""
    while places := weak_places(graph, graph.num_nodes, control)[0]:
        pairs, is_twin = (
            link_offers.pair_keys(graph, graph.tail, graph.head),
            link_offers.offered(graph, link_offers.TWIN),
        )
        refused = np.isin(pairs, pairs[is_twin & (graph.state == FORBIDDEN)])
        prices = link_offers.link_prices(graph, price_per_length)
        links: dict[int, int] = {}  # the cheapest of each pair of ends
        for place in places:
            usable = [e for e in place.edges if not is_twin[e] and not refused[e]]
            priced = [e for e in usable if not np.isnan(prices[e])]
            if not priced:
                remedy = "Allow a twin, or add a link." if place.edges else "Add a link across."
                raise InputError(
                    f"No repair is on offer around {listed(graph.names(place.side))}. "
                    f"{place.shortfall}. {link_offers.NO_PRICE if usable else remedy}"
                )
            links |= {int(pairs[e]): e for e in sorted(priced, key=lambda e: -prices[e])}
        edges = sorted(links.values())
        ends = graph.tail[edges], graph.head[edges]
        cost = twin_factor * prices[edges]
        cells = {OFFER: [link_offers.TWIN] * len(edges)}
        graph = editing.add_edges(graph, *ends, cost, safe=True, cells=cells)
    return graph
