"""Tagging edges by rule, and offering new ones to buy."""

from collections.abc import Collection, Iterable

import numpy as np

from fgc_core.model import editing
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, checked_instance
from fgc_core.model.wording import quoted
from fgc_core.planning import link_lengths, link_offers


def tag_at_random(instance: Instance, share: float, seed: int = 0) -> Instance:
    """Make a share of the edges safe, chosen at random, and the rest unsafe.

    Args:
        instance: The graph, which is left unchanged.
        share: From 0 to 1.
        seed: Fixes the choice.

    Returns:
        A new Instance with those tags.

    Raises:
        InputError: If an argument cannot be used.
    """
    return editing.tag_share(checked_instance(instance), share, seed)


def tag_by_length(instance: Instance, longest_safe: float) -> Instance:
    """Make the short edges safe, and the longer ones unsafe.

    Lengths come from the file's column length, dist or distance, or else from the coordinates.

    Args:
        instance: The graph, which is left unchanged.
        longest_safe: The greatest length of a safe edge.

    Returns:
        A new Instance with those tags.

    Raises:
        InputError: If an edge's length is unknown.
    """
    if missing := link_lengths.edge_lengths(checked_instance(instance)).missing:
        raise InputError(f"{missing} Give every edge a length, or every node coordinates.")
    return link_lengths.tag_known_lengths(instance, longest_safe)[0]


def tag_by_column(instance: Instance, column: str, safe_values: Collection[str]) -> Instance:
    """Tag the edges by another column of their file.

    Args:
        instance: The graph, which is left unchanged.
        column: A key of `instance.columns`.
        safe_values: The texts in that column that make an edge safe. All other edges become unsafe.

    Returns:
        A new Instance with those tags.

    Raises:
        InputError: If there is no such column.
    """
    columns = checked_instance(instance).columns
    if not isinstance(column, str) or column not in columns:
        known = ", ".join(map(quoted, columns)) or "none"
        raise InputError(f"There is no column {quoted(column)}. The graph has: {known}.")
    if not isinstance(safe_values, Iterable):
        raise InputError(f"The safe values are {quoted(safe_values)}. Give a list of texts.")
    wanted = {safe_values} if isinstance(safe_values, str) else set(map(str, safe_values))
    return instance.replace(safe=[value in wanted for value in columns[column]])


def add_safe_twins(instance: Instance, factor: float) -> Instance:
    """Beside each unsafe edge, offer a safe one. Candidates get none.

    The twins replace earlier ones, apart from those that were built, forbidden or priced by hand.

    Args:
        instance: The graph, which is left unchanged.
        factor: A twin costs this many times its edge. An edge of cost 0 is priced by its length, at
            the others' median cost per length.

    Returns:
        A new Instance, in which the column `offer` marks the twins.

    Raises:
        InputError: If an edge of cost 0 cannot be priced.

    >>> add_safe_twins(Instance.from_edges([("a", "b", 2)]), 3).cost.tolist()
    [2.0, 6.0]
    """
    return link_offers.twins(checked_instance(instance), factor)[0]


def add_nearest_links(instance: Instance, k: int) -> Instance:
    """Offer an unsafe edge from each node to each of its k nearest that it is not joined to.

    A new edge costs its length times the median cost per length of the edges that are no offers.
    These candidates replace earlier ones.

    Args:
        instance: The graph, which is left unchanged.
        k: How many of each node's nearest nodes to consider.

    Returns:
        A new Instance, in which the column `offer` marks the candidates. Nodes without coordinates
        are skipped, and named in its `notices`.

    Raises:
        InputError: If an argument cannot be used.
    """
    wider, report = link_offers.candidates(checked_instance(instance), k)
    if editing.without_coordinates(instance, np.arange(instance.num_nodes)):
        return wider.replace(notices=(*wider.notices, report))
    return wider
