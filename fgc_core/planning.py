"""Tagging edges by rule, and offering new ones to buy."""

from collections.abc import Collection

import numpy as np

from fgc_core.model import limits
from fgc_core.model.editing import add_edges, lengths, tag_share
from fgc_core.model.errors import InputError
from fgc_core.model.geometry import nearest_pairs
from fgc_core.model.instance import FORBIDDEN, Instance, check_size, number_up_to, whole_number
from fgc_core.model.wording import quoted


def tag_at_random(instance: Instance, share: float, seed: int = 0) -> Instance:
    """Make this share of the edges safe, chosen at random, and the rest unsafe."""
    return tag_share(instance, share, seed)


def tag_by_length(instance: Instance, longest_safe: float) -> Instance:
    """Make the edges up to this length safe, and the longer ones unsafe."""
    return instance.replace(safe=lengths(instance, instance.tail, instance.head) <= longest_safe)


def tag_by_column(instance: Instance, column: str, safe_values: Collection[str]) -> Instance:
    """Make the edges with one of these values in a column of their file safe, the rest unsafe."""
    if column not in instance.columns:
        known = ", ".join(map(quoted, instance.columns)) or "none"
        raise InputError(f"There is no column {quoted(column)}. The graph has: {known}.")
    return instance.replace(safe=[value in safe_values for value in instance.columns[column]])


def add_safe_twins(instance: Instance, factor: float) -> Instance:
    """Beside each unsafe edge, offer a safe one at `factor` times its cost.

    >>> add_safe_twins(Instance.from_edges([("a", "b", 2)]), 3).cost.tolist()
    [2.0, 6.0]
    """
    unsafe = ~instance.safe & (instance.state != FORBIDDEN)
    cost = number_up_to("The factor", factor, 1e9) * instance.cost[unsafe]
    return add_edges(instance, instance.tail[unsafe], instance.head[unsafe], cost, safe=True)


def add_nearest_links(instance: Instance, k: int) -> Instance:
    """Offer an unsafe edge from each node to each of its k nearest that it is not joined to.

    A new edge costs its length times the median cost per length of the present edges.
    """
    n, k = instance.num_nodes, whole_number("k", k, 1, limits.MAX_NODES)
    check_size(n, n * min(k, n - 1) // 2)
    lengths(instance, np.arange(n), np.arange(n))  # refuses nodes without a position
    tail, head = nearest_pairs(instance.positions, k, instance.geographic)
    low, high = np.minimum(instance.tail, instance.head), np.maximum(instance.tail, instance.head)
    new = ~np.isin(tail * n + head, low * n + high)
    present = lengths(instance, low, high)
    rates = instance.cost[present > 0] / present[present > 0]
    cost = lengths(instance, tail[new], head[new]) * (np.median(rates) if len(rates) else 1.0)
    return add_edges(instance, tail[new], head[new], [float(f"{c:.4g}") for c in cost])
