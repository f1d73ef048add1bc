"""Outlines around several sides at once.

A scene holds each outline as walks around its nodes, because only the canvas or the page knows
where a node ends up. Each then draws a `loop` beside the walk, here and in web/canvas/geometry.js.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import combinations

import numpy as np

from fgc_core.figures._shading import triangles_of
from fgc_core.model.arrays import Floats

_FIRST_GAP, _STEP, _MOST_GAP = 12, 9, 48  # pixels from a node's rim, on a small graph
_ARC_STEP = 0.2  # radians


def gaps(sides: Sequence[Collection[int]]) -> list[float]:
    """How far each outline keeps from its nodes. Of two that share one, the larger lies outside."""
    depth: dict[int, int] = defaultdict(int)  # the outlines around each node so far
    levels = [0] * len(sides)
    for i in sorted(range(len(sides)), key=lambda i: len(sides[i])):
        levels[i] = max((depth[v] for v in sides[i]), default=0)
        depth.update(dict.fromkeys(sides[i], levels[i] + 1))
    step = min(_STEP, (_MOST_GAP - _FIRST_GAP) / max([1, *levels]))
    return [_FIRST_GAP + step * level for level in levels]


def walks(
    points: Floats, sides: Sequence[Collection[int]], clearance: float
) -> list[list[list[int]]]:
    """For each side, closed walks that have it on their left, and every other node on their right.

    They follow the Delaunay triangulation, except where that passes within `clearance` of a node
    of the other side. A side that is scattered, or has a hole, takes several walks.
    """
    triangles = triangles_of(points) if sides else []
    at = (points @ np.array([1, 1j])).tolist()
    return [_walks_around(at, triangles, set(side), clearance) for side in sides]


def _walks_around(
    at: list[complex], triangles: list[list[int]], side: set[int], clearance: float
) -> list[list[int]]:
    links: set[tuple[int, int]] = set()
    blocked, filled = set(), set()
    for triangle in triangles:
        inside = sorted(side.intersection(triangle))
        links.update(combinations(inside, 2))
        if len(inside) == 3:
            filled.add(frozenset(inside))
        elif len(inside) == 2 and (other := sum(triangle) - sum(inside)) < len(at):
            u, v = inside
            if _passes(at[u], at[v], at[other], clearance):
                blocked.add((u, v))
    around: dict[int, list[int]] = {v: [] for v in sorted(side)}
    for u, v in sorted(links - blocked):
        around[u].append(v)
        around[v].append(u)
    following = {}  # the step after each step: the sharpest turn to the right
    for v, others in around.items():
        others.sort(key=lambda u: cmath.phase(at[u] - at[v]))
        for before, after in zip(others, others[1:] + others[:1], strict=True):
            following[before, v] = (v, after)
    found = [[v] for v, others in around.items() if not others]
    while following:
        step, walk = next(iter(following)), []
        while step in following:
            walk.append(step[0])
            step = following.pop(step)
        is_filled = len(walk) == 3 and frozenset(walk) in filled and _is_clockwise(at, *walk)
        if not is_filled:
            found.append(walk)
    return found


def _passes(start: complex, end: complex, point: complex, clearance: float) -> bool:
    """Whether the point lies beside the segment, and near enough to be in an outline's way."""
    if start == end:
        return False
    local = (point - start) / (end - start)
    return abs(local - 0.5) < 0.5 and abs(local.imag * (end - start)) < clearance


def _is_clockwise(at: list[complex], u: int, v: int, w: int) -> bool:
    return ((at[v] - at[u]).conjugate() * (at[w] - at[u])).imag < 0


def loop(corners: Floats, reach: float) -> Floats:
    """Points on the closed line that keeps `reach` away from a walk. Here y runs downward."""
    at, points = (corners @ np.array([1, 1j])).tolist(), []
    for i, here in enumerate(at):
        arriving, leaving = here - at[i - 1], at[(i + 1) % len(at)] - here
        start = cmath.phase(arriving) + math.pi / 2
        turn = math.remainder(cmath.phase(arriving) - cmath.phase(leaving), math.tau)
        if len(at) == 1:
            turn = math.tau
        elif at[i - 1] == at[(i + 1) % len(at)]:  # the walk turns back
            turn = math.pi
        if turn >= 0:
            angles = np.linspace(start, start - turn, 2 + int(turn / _ARC_STEP))
            points += (here + reach * np.exp(1j * angles)).tolist()
        else:  # a hollow corner, where the two lines meet
            farthest = math.hypot(reach, min(abs(arriving), abs(leaving)))
            away = min(reach / math.cos(turn / 2), farthest)
            points.append(here + cmath.rect(away, start - turn / 2))
    return np.column_stack((np.real(points), np.imag(points)))
