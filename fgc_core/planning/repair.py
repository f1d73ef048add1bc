"""The offers from which to buy a repair of a network's weak places."""

from collections.abc import Sequence

import numpy as np

from fgc_core.analysis.cuts.bonds import Bonds
from fgc_core.model import offers
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.geometry import distance
from fgc_core.model.instance import BUILT, FORBIDDEN, OPEN, Instance, whole_number
from fgc_core.model.offers import CANDIDATE, HARDEN, TWIN, offered
from fgc_core.model.wording import counted, listed
from fgc_core.planning import hardening, link_offers, price_units
from fgc_core.planning.link_offers import pair_keys
from fgc_core.planning.weak_places import weak_places, without_offers
from fgc_core.solver.arguments import prepared

TWIN_CAVEAT = (
    "A safe twin is a second line beside the old one, not a hardened one: the old line stays, "
    "and both count."
)
USUAL_TWIN_FACTOR, USUAL_NEIGHBOURS = 3, 3
_MOST_NEIGHBOURS = 1_000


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
    `twin_factor` times its price, and each node a new link to its `neighbours` nearest; 0 rules
    that kind out. Where that is too little, more is offered. A `price_per_length` prices all of
    these by their lengths.

    A graph that has offers of its own gets only the kinds that are asked for, and so may stay
    infeasible. A price per length alone asks for both.

    `harden` and `decimal` are as in `hardening.offers`. Those offers count as the graph's own, and
    beside them a price per length asks only for new links. Raises MissingPrice if hardening has a
    price in money and the new links have none.
    """
    graph, control = prepared(instance), control or Control()
    if not (graph.state == BUILT).any():
        graph, _ = link_offers.mark_built(graph)
    only_a_price = price_per_length is not None and twin_factor is None and neighbours is None
    if only_a_price or (harden is None and not (graph.state == OPEN).any()):
        if twin_factor is None and harden is None:
            twin_factor = USUAL_TWIN_FACTOR
        if neighbours is None:
            neighbours = USUAL_NEIGHBOURS
    if neighbours is not None:
        neighbours = whole_number("The number of neighbours", neighbours, 0, _MOST_NEIGHBOURS)

    said = [built_in_words(graph)]
    if void := hardening.left_out(graph):
        said.append(void)
        graph = hardening.without_void(graph)
    for kind, asked in ((HARDEN, harden), (TWIN, twin_factor), (CANDIDATE, neighbours)):
        if asked is not None:
            graph = link_offers.without(graph, kind)
    graph = price_units.in_own_unit(graph)
    has_made_up_costs = bool((graph.cost[~offered(graph)] == 1).all())  # the file gave none
    own = np.flatnonzero(graph.state == OPEN)
    if harden is not None:
        graph, sentence = hardening.offers(graph, harden, decimal, price_per_length)
        said.append(sentence)
    elif price_per_length is not None:
        graph = price_units.in_money(graph, "", price_per_length)
    if len(own):
        by_length = price_per_length is not None and price_units.has_noted_costs(graph)
        basis = "the price per length" if by_length else "the table's own cost"
        said.append(f"On offer at {basis}: {counted(len(own), 'link')} not yet built.")

    if not twin_factor and not neighbours:
        return graph, [*said, "Nothing else is on offer."]
    if not weak_places(without_offers(graph), 1, control)[0]:
        return graph, said
    has_no_costs = has_made_up_costs or not graph.cost[~offered(graph)].any()
    if harden not in (None, "cost") and price_per_length is None and has_no_costs:
        raise price_units.MissingPrice(link_offers.OTHER_UNIT)
    graph, more = _with_new_links(graph, twin_factor, neighbours, price_per_length, control)
    return graph, said + more


def built_in_words(instance: Instance) -> str:
    """The first of a repair's assumptions."""
    built = counted(int((instance.state == BUILT).sum()), "link")
    return f"Built already, at no further cost: {built}."


def with_caveat(instance: Instance, assumptions: Sequence[str]) -> list[str]:
    """The assumptions; what a twin or a hardened link is; and which offers are left out."""
    said = list(assumptions)
    if offers.HARDEN in instance.columns.get(offers.OFFER, ()):
        said.append(hardening.IS_EXACT)
    if offered(instance, TWIN).any():
        said.append(TWIN_CAVEAT)
    if void := hardening.left_out(instance):
        said.append(void)
    return list(dict.fromkeys(said))


def _with_new_links(
    graph: Instance,
    twin_factor: float | None,
    neighbours: int | None,
    price_per_length: float | None,
    control: Control,
) -> tuple[Instance, list[str]]:
    """With the twins and the new routes that were asked for, and more of them if too few."""
    said = []
    if twin_factor:
        graph, sentence = link_offers.twins(
            graph, twin_factor, price_per_length, skip_unpriced=True
        )
        said.append(sentence)
    if neighbours:
        if (~np.isnan(graph.positions).any(axis=1)).sum() < 2:
            said.append("The nodes have no coordinates, so no link is offered on a new route.")
        else:
            graph, sentence = link_offers.candidates(graph, neighbours, price_per_length)
            said.append(sentence)
        before, graph = graph, _joined(graph, price_per_length, control)
        if more := graph.num_edges - before.num_edges:
            said.append(
                f"Offered {counted(more, 'unsafe candidate')} to join the separate parts, "
                "priced by straight distance."
            )
    else:
        said.append("No link is offered on a new route.")
    if twin_factor:
        before, graph = graph, _strengthened(graph, twin_factor, price_per_length, control)
        if more := graph.num_edges - before.num_edges:
            said.append(
                f"That was too little, so {counted(more, 'more safe twin')} went on offer across "
                f"the cuts still thin, each at {twin_factor:g} times the price of the link beside "
                "it."
            )
    return graph, said


def _joined(graph: Instance, price_per_length: float | None, control: Control) -> Instance:
    """With the p + q shortest links out of a separate part on offer, until none is left."""
    located = ~np.isnan(graph.positions).any(axis=1)
    while parts := Bonds(graph).components():
        control.check()
        inside = np.isin(np.arange(graph.num_nodes), parts[0])
        here, there = np.flatnonzero(inside & located), np.flatnonzero(~inside & located)
        tail, head = np.repeat(here, len(there)), np.tile(there, len(here))
        # Any edge that already leaves the part is forbidden, and its route is not offered again.
        free = ~np.isin(pair_keys(graph, tail, head), pair_keys(graph, graph.tail, graph.head))
        if not free.any():
            raise InputError(
                f"No link leaves {listed(graph.names(parts[0]))}, and there is no route with "
                "coordinates to price one by. Add a link across, or give the nodes coordinates."
            )
        tail, head = tail[free], head[free]
        length = distance(graph.positions[tail], graph.positions[head], graph.geographic)
        shortest = np.argsort(length, kind="stable")[: graph.p + graph.q]
        rate, _ = link_offers.length_rate(graph, price_per_length)
        graph = link_offers.with_candidates(graph, tail[shortest], head[shortest], rate)
    return graph


def _strengthened(
    graph: Instance, twin_factor: float, price_per_length: float | None, control: Control
) -> Instance:
    """With one more safe twin beside each link of a thin cut, until no cut is thin."""
    while places := weak_places(graph, graph.num_nodes, control)[0]:
        pairs, is_twin = pair_keys(graph, graph.tail, graph.head), offered(graph, TWIN)
        can_be_doubled = ~offered(graph, TWIN, HARDEN)
        can_be_doubled &= ~np.isin(pairs, pairs[is_twin & (graph.state == FORBIDDEN)])
        prices = link_offers.link_prices(graph, price_per_length)
        cheapest: dict[int, int] = {}  # for each pair of ends
        for place in places:
            usable = [e for e in place.edges if can_be_doubled[e]]
            priced = [e for e in usable if not np.isnan(prices[e])]
            if not priced:
                remedy = "Allow a twin, or add a link." if place.edges else "Add a link across."
                raise InputError(
                    f"No repair is on offer around {listed(graph.names(place.side))}. "
                    f"{place.shortfall}. {link_offers.NO_PRICE if usable else remedy}"
                )
            for e in sorted(priced, key=lambda e: -prices[e]):
                cheapest[int(pairs[e])] = e
        links = sorted(cheapest.values())
        graph = link_offers.with_twins(graph, links, twin_factor * prices[links])
    return graph
