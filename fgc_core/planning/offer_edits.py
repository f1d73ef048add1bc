"""Edits by hand that keep a link, the offer to harden it, and its price's column in agreement."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fgc_core.formats.cells.numbers import readings
from fgc_core.formats.headings import length_column
from fgc_core.model import editing
from fgc_core.model.instance import Instance
from fgc_core.planning import hardening


def set_edges(instance: Instance, edges: Any, **values: Any) -> Instance:
    """As `editing.set_edges`. Where a column prices the hardening, an offer's new cost is written
    to that column, and an offer moves with its link. So making the offers again loses nothing."""
    changed = _without_stale_lengths(instance, editing.set_edges(instance, edges, **values))
    links = hardening.hardened_links(instance)
    if not links or (source := _price_column(instance, list(links))) is None:
        return changed
    name, mark = source
    cells = list(changed.columns[name])
    for offer, link in links.items():
        if (cost := float(changed.cost[offer])) != instance.cost[offer]:
            cells[offer] = cells[link] = repr(cost).removesuffix(".0").replace(".", mark)
        ends = {"tail": changed.tail[link], "head": changed.head[link]}
        if (*ends.values(),) != (instance.tail[link], instance.head[link]):
            changed = _without_stale_lengths(changed, editing.set_edges(changed, offer, **ends))
    return changed.replace(columns={**changed.columns, name: cells})


def _without_stale_lengths(before: Instance, after: Instance) -> Instance:
    """An edge that gets other ends loses the length that its file gave it."""
    name = length_column(before.columns)
    old, new = (np.sort((graph.tail, graph.head), axis=0) for graph in (before, after))
    if name is None or np.array_equal(old, new):
        return after
    kept = np.where((old == new).all(axis=0), before.columns[name], "")
    return after.replace(columns={**after.columns, name: kept})


def _price_column(instance: Instance, offers: Sequence[int]) -> tuple[str, str] | None:
    """The column that holds just these offers' costs, with its decimal mark."""
    for name in (name for name in hardening.price_columns(instance) if name in instance.columns):
        values = np.array([readings(instance.columns[name][e]) for e in offers])
        for mark, read in zip(".,", values.T, strict=True):
            if np.array_equal(read, instance.cost[offers]):
                return name, mark
    return None
