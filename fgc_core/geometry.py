"""Distances between node positions."""

import numpy as np

from fgc_core.arrays import Floats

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
