"""Distances between node positions."""

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats, Ints

_EARTH_KM = 6371.0088


def embedded(points: Floats, geographic: bool) -> Floats:
    """Points among which nearer in a straight line means nearer by `distance`."""
    if not geographic:
        return points
    lon, lat = np.radians(points).T
    return np.column_stack((np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)))


def distance(a: Floats, b: Floats, geographic: bool) -> Floats:
    """Row by row: great-circle kilometres between (longitude, latitude) points, or Euclidean.

    >>> round(float(distance(np.array([[0.0, 0.0]]), np.array([[90.0, 0.0]]), True)[0]))
    10008
    """
    chord = np.hypot.reduce(embedded(a, geographic) - embedded(b, geographic), axis=1)
    return 2 * _EARTH_KM * np.arcsin(np.minimum(chord / 2, 1)) if geographic else chord


def is_grid(points: Floats) -> bool:
    """Whether these are places on a grid. Ten real places do not all lie at whole degrees."""
    return len(points) >= 10 and bool((points % 1 == 0).all())


def is_on_earth(positions: Floats, tail: Ints, head: Ints, cost: Floats) -> bool:
    """Whether unnamed coordinates are longitude and latitude, judged by costs in kilometres."""
    if not len(cost) or not (np.abs(positions) <= (180, 90)).all():
        return False
    kilometres = distance(positions[tail], positions[head], True)
    close = np.allclose(kilometres, cost, rtol=tolerances.SAME_LENGTH, atol=tolerances.SAME_KM)
    return bool(close and cost.max() > 10 and not is_grid(positions))


def nearest_pairs(points: Floats, k: int, geographic: bool = False) -> tuple[Ints, Ints]:
    """Each pair u < v in which one point is among the k nearest to the other."""
    n, space = len(points), embedded(points, geographic)
    if n < 2:
        return np.zeros(0, np.int64), np.zeros(0, np.int64)
    near, node = _nearest(space, min(k + 1, n)), np.arange(n)[:, None]
    codes = (np.minimum(near, node) * n + np.maximum(near, node))[near != node]
    return np.divmod(np.unique(codes), n)


def _nearest(points: Floats, count: int) -> Ints:
    """For each point, the `count` points nearest to it, itself among them."""
    try:
        from scipy.spatial import KDTree
    except ImportError:
        distances = (np.linalg.norm(points - point, axis=1) for point in points)
        return np.array([np.argsort(row, kind="stable")[:count] for row in distances])
    return KDTree(points).query(points, count)[1]
