"""The coasts and borders that fall on a page."""

from functools import cache

import numpy as np

from fgc_core import web
from fgc_core.model.arrays import Floats

CREDIT = "Map: Natural Earth"
_GRAIN = 2.5  # pixels; finer wiggles only make the file long


@cache
def _lines() -> list[Floats]:
    """The world three times over, for a network that crosses the 180th meridian."""
    data = web.table("map.json")
    steps = (np.reshape(line, (-1, 2)) for line in data["lines"])
    lines = [np.cumsum(line, axis=0) / data["perDegree"] for line in steps]
    return [line + np.array([turn, 0]) for turn in (-360, 0, 360) for line in lines]


def coasts(scale: Floats, shift: Floats, low: Floats, high: Floats) -> list[Floats]:
    """The lines at degrees · scale + shift. They may end a step outside the box low to high."""
    found = []
    for degrees in _lines():
        line = degrees * scale + shift
        if (line.max(axis=0) < low).any() or (line.min(axis=0) > high).any():
            continue
        moved = np.abs(np.diff(np.round(line / _GRAIN), axis=0)).sum(axis=1) > 0
        if moved.sum() < 2 and np.allclose(line[0], line[-1]):  # an island under the grain
            continue
        line = np.vstack((line[:-1][np.r_[True, moved[:-1]]], line[-1:]))
        first, second = line[:-1], line[1:]
        seen = (np.maximum(first, second) >= low) & (np.minimum(first, second) <= high)
        runs = np.flatnonzero(np.diff(np.r_[0, seen.all(axis=1), 0])).reshape(-1, 2)
        found += [line[start : end + 1] for start, end in runs]
    return found
