"""Edits by hand that keep a link, the offer to harden it, and its price's column in agreement."""

from typing import Any

import numpy as np

from fgc_core.formats.cells.numbers import readings
from fgc_core.formats.headings import length_column
from fgc_core.model import editing, offers
from fgc_core.model.errors import InputError
from fgc_core.model.instance import OPEN, Instance
from fgc_core.planning import hardening, link_offers, price_units


def set_edges(instance: Instance, edges: Any, **values: Any) -> Instance:
    """As `editing.set_edges`, but so that making the offers again loses nothing.

    An offer to harden moves with its link. If a column priced it, its new cost is written there.
    """
    if offers.OFFER not in instance.columns and offers.AS_READ not in instance.columns:
        return _without_stale_lengths(instance, editing.set_edges(instance, edges, **values))
    before = _with_offers_described(instance)
    after = editing.set_edges(before, edges, **values)
    links = offers.links_of(before, offers.HARDEN)
    for offer, link in links.items():
        ends = after.tail[link], after.head[link]
        if ends != (before.tail[link], before.head[link]):
            after = editing.set_edges(after, offer, tail=ends[0], head=ends[1])
    after = _with_prices_written(before, after, links)
    return _without_stale_lengths(before, _in_one_unit(before, after))


def _with_offers_described(graph: Instance) -> Instance:
    """Give the offers of an older file the link and the basis that newer ones are made with."""
    basis = list(offers.cells(graph, offers.BASIS))
    bare = [e for e in np.flatnonzero(offers.offered(graph)).tolist() if not basis[e]]
    if not bare:
        return graph
    for e, estimate in zip(bare, link_offers.estimates(graph.cost[bare]), strict=True):
        basis[e] = estimate
    links = offers.links_of(graph, offers.HARDEN)
    to_harden = [offer for offer in bare if offer in links]
    for name in hardening.price_columns(graph):
        if name in graph.columns and _decimal_mark(graph, name, to_harden):
            for offer in to_harden:
                basis[offer] = hardening.COLUMN_BASIS + name
            break
    graph = graph.replace(columns={**graph.columns, offers.BASIS: basis})
    return link_offers.with_labels(graph, links.values())


def _decimal_mark(graph: Instance, column: str, edges: list[int]) -> str:
    """The mark with which the column holds these edges' costs, or '' if it does not hold them."""
    both = np.array([readings(graph.columns[column][e]) for e in edges]).reshape(-1, 2)
    for mark, values in zip(".,", both.T, strict=True):
        if np.array_equal(values, graph.cost[edges]):
            return mark
    return ""


def _with_prices_written(before: Instance, after: Instance, links: dict[int, int]) -> Instance:
    """With each changed price of hardening in its column, on the offer and on its link."""
    basis = offers.cells(before, offers.BASIS)
    for offer, link in links.items():
        name, cost = basis[offer].removeprefix(hardening.COLUMN_BASIS), float(after.cost[offer])
        if cost == before.cost[offer] or name not in after.columns:
            continue
        siblings = [other for other in links if basis[other] == basis[offer]]
        mark = _decimal_mark(before, name, siblings) or "."
        cells = list(after.columns[name])
        cells[offer] = cells[link] = repr(cost).removesuffix(".0").replace(".", mark)
        after = after.replace(columns={**after.columns, name: cells})
    return after


def _in_one_unit(before: Instance, after: Instance) -> Instance:
    """A typed cost is in the plan's unit. A cost that is still in another cannot go on sale."""
    if not price_units.has_noted_costs(before):
        return after
    notes = np.where(after.cost == before.cost, before.columns[offers.AS_READ], "")
    after = after.replace(columns={**after.columns, offers.AS_READ: notes})
    is_unpriced = (price_units.noted_costs(after).values == after.cost) & (after.cost > 0)
    opened = np.flatnonzero(is_unpriced & (after.state == OPEN) & (before.state != OPEN))
    if len(opened):
        raise InputError(
            f"The cost of {after.edge_name(opened[0])} is {notes[opened[0]]}, and the plan is in "
            "another unit. Type its price before you put it on offer."
        )
    return after


def _without_stale_lengths(before: Instance, after: Instance) -> Instance:
    """An edge that gets other ends loses the length that its file gave it."""
    name = length_column(before.columns)
    old, new = (np.sort((graph.tail, graph.head), axis=0) for graph in (before, after))
    if name is None or np.array_equal(old, new):
        return after
    kept = np.where((old == new).all(axis=0), before.columns[name], "")
    return after.replace(columns={**after.columns, name: kept})
