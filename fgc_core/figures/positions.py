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
    return _with_layout(instance, placed(instance.replace(positions=instance.drawn_at)).positions)


def rearranged(instance: Instance) -> Instance:
    """The instance, drawn so that distances follow those in the graph."""
    return _with_layout(instance, arranged(instance).positions)


def at_coordinates(instance: Instance) -> Instance:
    """The instance, drawn by its coordinates again."""
    return drawable(instance.replace(layout=np.full_like(instance.positions, np.nan)))


def is_on_map(instance: Instance) -> bool:
    """Whether the drawing is still one of the globe: some node stands at its own coordinates."""
    return instance.geographic and bool((instance.drawn_at == instance.positions).all(axis=1).any())
