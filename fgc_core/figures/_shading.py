"""The region that a cut's side covers in a drawing."""

from collections.abc import Collection
from itertools import combinations

import numpy as np

from fgc_core.model.arrays import Floats


def shade(points: Floats, inside: Collection[int]) -> list[list[int]]:
    """Triangles, segments and single nodes that, drawn with a broad pen, cover a side.

    They come from the Delaunay triangulation of all nodes, so none holds a node of the other side,
    and the only holes are those in which such nodes lie.
    """
    if not inside:
        return []
    from scipy.spatial import Delaunay

    members = set(inside)
    if len(points) < 3:
        return [sorted(members)]
    # Far corners keep the triangulation sound for nodes in a line, and slivers off its rim.
    centre, span = points.mean(axis=0), float(np.ptp(points, axis=0).max()) or 1.0
    corners = 2 * np.array([[-1, -1], [-1, 1], [1, -1], [1, 1]])
    triangles = Delaunay(np.vstack(((points - centre) / span, corners))).simplices.tolist()
    parts = {tuple(sorted(members.intersection(triangle))) for triangle in triangles}
    parts |= {(v,) for v in members}
    within = {less for part in parts if part for less in combinations(part, len(part) - 1)}
    return [list(part) for part in sorted(parts - within - {()})]
