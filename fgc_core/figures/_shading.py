"""The region that a cut's side covers in a drawing."""

from collections import Counter
from collections.abc import Collection
from itertools import combinations

import numpy as np

from fgc_core.model.arrays import Floats

_CORNERS = 2 * np.array([[-1, -1], [-1, 1], [1, -1], [1, 1]])


def shade(points: Floats, inside: Collection[int]) -> list[list[int]]:
    """Triangles, segments and single nodes that, drawn with a broad pen, cover a side.

    They come from the Delaunay triangulation of all nodes, so none holds a node of the other side,
    and the only holes are those in which such nodes lie.
    """
    if not inside:
        return []
    members = set(inside)
    if len(points) < 3:
        return [sorted(members)]
    parts = {tuple(sorted(members.intersection(triangle))) for triangle in triangles_of(points)}
    parts |= {(v,) for v in members}
    within = {less for part in parts if part for less in combinations(part, len(part) - 1)}
    return [list(part) for part in sorted(parts - within - {()})]


def triangles_of(points: Floats) -> list[list[int]]:
    """The Delaunay triangles of the points and of four far corners, which are numbered last.

    The corners keep the triangulation sound for nodes in a line, and slivers off its rim.
    """
    centre, span = points.mean(axis=0), float(np.ptp(points, axis=0).max()) or 1.0
    return _delaunay(np.vstack(((points - centre) / span, _CORNERS)))


def _delaunay(points: Floats) -> list[list[int]]:
    """The Delaunay triangles of points that end with _CORNERS, and lie between those."""
    try:
        from scipy.spatial import Delaunay
    except ImportError:
        return _delaunay_by_insertion(points)
    return Delaunay(points).simplices.tolist()


def _delaunay_by_insertion(points: Floats) -> list[list[int]]:
    """Bowyer and Watson's method: each point replaces the triangles whose circles hold it."""
    n = len(points) - len(_CORNERS)
    triangles = n + np.array([[0, 2, 3], [0, 3, 1]])  # all triangles run anticlockwise
    for new in range(n):
        offsets = points[triangles] - points[new]
        lifted = np.dstack((offsets, (offsets**2).sum(axis=2)))
        holds_it = np.linalg.det(lifted) > 1e-14
        sides = [(t[k - 1], t[k]) for t in triangles[holds_it].tolist() for k in range(3)]
        uses = Counter(frozenset(side) for side in sides)
        fan = [(u, v, new) for u, v in sides if uses[frozenset((u, v))] == 1]
        triangles = np.vstack((triangles[~holds_it], *fan))
    return triangles.tolist()
