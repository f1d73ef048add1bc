"""Parallel edges that are alike. Where there are many, one line with a count stands for them."""

import numpy as np

from fgc_core.model.instance import Instance

BUNDLED_FROM = 5  # fewer are drawn one by one, so that a small example can be counted by eye


def bundles(instance: Instance) -> np.ndarray:
    """For each edge the first of its bundle, which is itself if it is in none.

    The edges of a bundle have the same ends, tag, state and cost.
    """
    ends = np.minimum(instance.tail, instance.head), np.maximum(instance.tail, instance.head)
    traits = np.array([*ends, instance.safe, instance.state, instance.cost], float)
    order = np.lexsort(traits)  # stable, so like edges stay in their order
    starts = np.flatnonzero(np.diff(traits[:, order], prepend=-1).any(axis=0))
    counts = np.diff(starts, append=len(order))
    is_bundled = np.repeat(counts >= BUNDLED_FROM, counts)
    first = np.arange(instance.num_edges)
    first[order[is_bundled]] = np.repeat(order[starts], counts)[is_bundled]
    return first


def with_count(label: str, count: int) -> str:
    """The label of a line that stands for this many edges.

    >>> with_count("1/2", 200), with_count("", 200), with_count("1/2", 1)
    ('1/2 (×200)', '×200', '1/2')
    """
    if count == 1:
        return label
    return f"{label} (×{count:,})" if label else f"×{count:,}"
