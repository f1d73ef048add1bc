"""Where nodes are drawn. Their coordinates, from which lengths come, are never touched."""

import numpy as np

from fgc_core.figures.layout import arranged, placed
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import Instance


def _with_layout(instance: Instance, points: Floats) -> Instance:
    at_home = (points == instance.positions).all(axis=1, keepdims=True)
    return instance.replace(layout=np.where(at_home, np.nan, points))


def drawable(instance: Instance) -> Instance:
    """The instance with a place to draw every node."""
    if not np.isnan(instance.drawn_at).any():
        return instance
    points = placed(instance.replace(positions=drawn_points(instance))).positions
    loose = np.isnan(instance.drawn_at).any(axis=1, keepdims=True)
    return _with_layout(instance, np.where(loose, points, instance.drawn_at))


def rearranged(instance: Instance) -> Instance:
    """The instance, drawn so that distances follow those in the graph."""
    return _with_layout(instance, arranged(instance).positions)


def at_coordinates(instance: Instance) -> Instance:
    """The instance, drawn by its coordinates again."""
    return drawable(instance.replace(layout=np.full_like(instance.positions, np.nan)))


def is_on_map(instance: Instance) -> bool:
    """Whether the drawing is still one of the globe: some node stands at its own coordinates."""
    return instance.geographic and bool((instance.drawn_at == instance.positions).all(axis=1).any())


def drawn_points(instance: Instance) -> Floats:
    """Where each node is drawn. Longitudes run on past 180 where the network does."""
    points = instance.drawn_at
    if is_on_map(instance) and (seam := _seam(instance)) is not None:
        points[:, 0] = seam + (points[:, 0] - seam) % 360
    return points


def _seam(instance: Instance) -> float | None:
    """The meridian at which to cut the globe: one that the fewest edges cross, in the widest gap.

    None if the longitudes are as good as they stand.
    """
    given = instance.positions[:, 0]
    spans = np.abs(given[instance.tail] - given[instance.head])
    if np.nanmax(given) - np.nanmin(given) <= 180:
        return None
    longitude = (given + 180) % 360 - 180
    stops = np.unique(longitude[~np.isnan(longitude)])
    gaps = np.diff(np.r_[stops, stops[0] + 360])  # gap i lies east of stop i
    ends = np.sort(np.column_stack((longitude[instance.tail], longitude[instance.head])))
    ends = ends[~np.isnan(spans)]
    west, east = np.searchsorted(stops, ends).T
    around = ends[:, 1] - ends[:, 0] > 180  # these cross every gap but those between their ends
    way, count = np.where(around, -1, 1), len(stops)
    crossing = around.sum() + np.cumsum(
        np.bincount(west, way, count) - np.bincount(east, way, count)
    )
    best = np.lexsort((-gaps, crossing))[0]
    if gaps[best] <= 180 and (spans > 180).sum() <= crossing[best]:
        return None
    return float(stops[best] + gaps[best] / 2) % 360 - 360
