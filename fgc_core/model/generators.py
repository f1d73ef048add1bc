"""Seeded families of graphs."""

import math

import numpy as np

from fgc_core.model import choices, limits
from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.editing import tag_share
from fgc_core.model.errors import InputError
from fgc_core.model.geometry import distance, nearest_pairs
from fgc_core.model.instance import Instance, check_size, number_up_to, whole_number
from fgc_core.model.wording import quoted

_Shape = tuple[Ints, Ints, Floats]  # tails, heads and positions
_SHARE, _NEIGHBOURS = 0.3, 6


def _ring(n: int) -> Floats:
    angle = np.pi / 2 - 2 * np.pi * np.arange(n) / n
    return 500 + 500 * np.column_stack((np.cos(angle), np.sin(angle)))


def _shape(family: str, n: int, k: int, rng: np.random.Generator) -> _Shape:
    nodes = np.arange(n)
    if family == "cycle":
        return nodes, (nodes + 1) % n, _ring(n)
    if family == "wheel":
        rim = nodes[:-1]
        ends = np.r_[rim, rim], np.r_[(rim + 1) % (n - 1), np.full(n - 1, n - 1)]
        return *ends, np.vstack((_ring(n - 1), (500, 500)))
    if family == "grid":
        width = math.ceil(math.sqrt(n))
        right, down = nodes[:-1][nodes[1:] % width > 0], nodes[: n - width]
        points = 100 * np.column_stack((nodes % width, -(nodes // width))).astype(float)
        return np.r_[right, down], np.r_[right + 1, down + width], points
    if family == "random":
        check_size(n, n * k)
        tail = np.repeat(nodes, k)
        return tail, (tail + rng.integers(1, n, n * k)) % n, _ring(n)
    points = 1000 * rng.random((n, 2))
    if family == "complete":
        check_size(n, n * (n - 1) // 2)
        tail, head = np.triu_indices(n, 1)
        return tail, head, points
    check_size(n, n * min(k, n - 1) // 2)
    return *nearest_pairs(points, k), points


def generate(
    family: str,
    nodes: int,
    seed: int = 0,
    safe_share: float = _SHARE,
    neighbours: int = _NEIGHBOURS,
) -> Instance:
    """Make a graph with a share of its edges safe, each at twice the price it would have unsafe.

    Args:
        family: `cycle`, `wheel` or `grid`, whose edges cost 1. `complete` joins all pairs of random
            points, and `geometric` each to its nearest neighbours, at their distance. `random`
            links each node to others at random, at costs from 1 to 100.
        nodes: How many nodes.
        seed: Fixes every random choice.
        safe_share: The share of the edges that are safe, from 0 to 1.
        neighbours: How many others each node is linked to, for `geometric` and `random`.

    Returns:
        An Instance. Its name holds the seed, and each setting that is not the default.

    Raises:
        InputError: If an argument cannot be used.

    >>> generate("wheel", 6).num_edges
    10
    """
    if not isinstance(family, str) or family not in choices.FAMILIES:
        known = ", ".join(choices.FAMILIES)
        raise InputError(f"The family is {quoted(family)}. Use one of: {known}.")
    n = whole_number("The number of nodes", nodes, 4 if family == "wheel" else 2, limits.MAX_NODES)
    k = whole_number("The number of neighbours", neighbours, 1, limits.MAX_NODES)
    rng = np.random.default_rng(whole_number("The seed", seed, 0, limits.MAX_SEED))
    tail, head, points = _shape(family, n, k, rng)
    cost = np.ones(len(tail))
    if family == "random":
        cost = rng.integers(1, 101, len(tail)).astype(float)
    elif family in ("complete", "geometric"):
        cost = np.ceil(distance(points[tail], points[head], False))
    names, safe = tuple(map(str, range(1, n + 1))), np.zeros(len(tail), bool)
    name = f"{family}-{n}-seed-{seed}"
    if k != _NEIGHBOURS and family in ("geometric", "random"):
        name += f"-neighbours-{k}"
    if number_up_to("The safe share", safe_share, 1) != _SHARE:
        name += f"-safe-{float(safe_share):.12g}"
    plain = Instance(names, tail, head, cost, safe, positions=points.round(2), name=name)
    tagged = tag_share(plain, safe_share, int(rng.integers(2**32)))
    return tagged.replace(cost=cost * (1 + tagged.safe))
