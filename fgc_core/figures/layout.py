"""Positions for nodes that have none."""

from importlib.util import find_spec

import numpy as np

from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.instance import Instance

_SIZE = 100.0
_PIVOTS = 40
_REFINED_UP_TO = 150


def placed(instance: Instance) -> Instance:
    """The instance with a position for every node. Those it has are kept."""
    missing = np.isnan(instance.positions).any(axis=1)
    if not missing.any():
        return instance
    if missing.all():
        return arranged(instance)
    # Each loose node settles among its neighbours, with a small push so that no two coincide.
    points, n = instance.positions.copy(), instance.num_nodes
    spread = float(np.ptp(points[~missing], axis=0).max()) or _SIZE
    points[missing] = points[~missing].mean(axis=0)
    ends, others = np.r_[instance.tail, instance.head], np.r_[instance.head, instance.tail]
    weight = np.bincount(ends, minlength=n)[:, None] + 1
    for _ in range(20):
        pull = np.column_stack([np.bincount(ends, points[others, k], n) for k in (0, 1)])
        points[missing] = ((points + pull) / weight)[missing]
    angle = 2.4 * np.arange(missing.sum())
    points[missing] += 0.06 * spread * np.column_stack((np.cos(angle), np.sin(angle)))
    return instance.replace(positions=points)


def arranged(instance: Instance) -> Instance:
    """The instance with a fresh layout, in which distances follow those in the graph."""
    n = instance.num_nodes
    angle = np.pi - 2 * np.pi * np.arange(n) / max(n, 1)
    points = np.column_stack((np.cos(angle), np.sin(angle)))
    if n > 3 and 0 < instance.num_edges < n * (n - 1) / 2:
        points = _by_distance(instance, points)
    if n:
        points = (points - points.min(axis=0)) * _SIZE / (np.ptp(points, axis=0).max() or 1)
    return instance.replace(positions=points.round(2), geographic=False)


def _by_distance(instance: Instance, circle: Floats) -> Floats:
    """Pivot MDS (Brandes and Pich), refined on small graphs by Kamada and Kawai's method."""
    n = instance.num_nodes
    pivots = np.arange(n) if n <= _REFINED_UP_TO else np.linspace(0, n - 1, _PIVOTS).astype(int)
    hops = _hops(instance, pivots)
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 1
    square = hops.T**2
    centred = square - square.mean(axis=0) - square.mean(axis=1, keepdims=True) + square.mean()
    left, values, _ = np.linalg.svd(centred, full_matrices=False)
    points = left[:, :2] * np.sqrt(values[:2])
    points = points * hops.max() / np.ptp(points) + 0.2 * circle
    if n > _REFINED_UP_TO:
        return points
    if find_spec("scipy") is None:
        return _by_majorisation(points, hops)
    import networkx as nx  # its Kamada-Kawai layout needs scipy

    lengths = {u: dict(enumerate(row)) for u, row in enumerate(hops.tolist())}
    layout = nx.kamada_kawai_layout(nx.empty_graph(n), lengths, dict(enumerate(points)))
    return np.array([layout[v] for v in range(n)])


def _hops(instance: Instance, sources: Ints) -> Floats:
    """The fewest edges from each source to each node; infinite where there is no path."""
    try:
        from scipy.sparse import coo_array, csgraph
    except ImportError:
        return np.array([_hops_from(instance, source) for source in sources.tolist()])
    n = instance.num_nodes
    links = coo_array((np.ones(instance.num_edges), (instance.tail, instance.head)), (n, n))
    return csgraph.shortest_path(links.tocsr(), directed=False, unweighted=True, indices=sources)


def _hops_from(instance: Instance, source: int) -> Floats:
    """A breadth-first search, one layer at a time."""
    ends, others = np.r_[instance.tail, instance.head], np.r_[instance.head, instance.tail]
    hops = np.full(instance.num_nodes, np.inf)
    layer, depth = np.array([source]), 0
    while len(layer):
        hops[layer] = depth
        layer = others[(hops[ends] == depth) & np.isinf(hops[others])]
        depth += 1
    return hops


def _by_majorisation(points: Floats, hops: Floats) -> Floats:
    """Lower Kamada and Kawai's stress with numpy alone (Gansner, Koren and North)."""
    weight = np.divide(1, hops**2, out=np.zeros_like(hops), where=hops > 0)
    inverse = np.linalg.pinv(np.diag(weight.sum(axis=1)) - weight, 1e-10, hermitian=True)
    for _ in range(200):
        apart = np.linalg.norm(points[:, None] - points, axis=2)
        push = weight * hops / np.maximum(apart, 1e-9)
        points = inverse @ (push.sum(axis=1)[:, None] * points - push @ points)
    return points
