"""Bending edges, so that none runs through a node or lies on another edge.

A bend is the offset of an edge's middle to the left of u→v, as a share of its length. At share t
of the way, the edge is 4 t (1 − t) times that far from the straight line.
"""

import cmath
import math
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fgc_core.model.arrays import Floats
from fgc_core.model.instance import Instance

Pair = tuple[int, int]
_CROWD = 24  # parallel edges
_MOVED_UP_TO = 8  # parallel edges; a wider fan would only meet other nodes
_STAGE = (520, 400)  # pixels that a small picture gives the nodes; a larger one has more room
_STEPS = (0.015, 0.03, 0.05, 0.075, 0.1, 0.13, 0.17, 0.22, 0.28, 0.35, 0.45)
_SHIFTS = np.array([0, *(way * step for step in _STEPS for way in (1, -1))])
_LEAST_ANGLE = 0.1  # radians between two edges that leave one node
_LEAST_GAP = 10  # pixels between two bent edges
_COMPARED_UP_TO = 150  # pairs of nodes with an edge; among more, bent edges are not compared
_DENSE = 1000  # pairs; among more, near misses are everywhere, and only direct hits are bent


class Fan(NamedTuple):
    bend: float
    thinning: float  # under 1 in a bundle so large that its edges would run together


def fans(instance: Instance, edges: list[int], shifts: dict[Pair, float]) -> dict[int, Fan]:
    """Fan out the edges that join the same two nodes. In a crowd, each tag keeps to one side."""
    bundles, tail, head = defaultdict(list), instance.tail[edges], instance.head[edges]
    for e, u, v in zip(edges, tail.tolist(), head.tolist(), strict=True):
        bundles[min(u, v), max(u, v)].append((e, 1 if u < v else -1))
    found = {}
    for pair, bundle in bundles.items():
        groups = {shifts.get(pair, 0.0): bundle}
        if len(bundle) > _CROWD:
            groups = {
                middle: [item for item in bundle if instance.safe[item[0]] == tag]
                for middle, tag in ((-0.2, True), (0.2, False))
            }
        for middle, group in groups.items():
            for (e, way), offset in zip(group, _spread(len(group), len(groups)), strict=True):
                found[e] = Fan(way * (middle + offset), min(1, _CROWD / len(group)))
    return found


def _spread(count: int, groups: int = 1) -> list[float]:
    return [min(0.2, 0.7 / groups / count) * (place - (count - 1) / 2) for place in range(count)]


def pixel_of(points: Floats) -> float:
    """The length that one pixel stands for, when the points fill a small picture."""
    return float((np.ptp(points, axis=0) / _STAGE).max())


def detours(points: Floats, ends: np.ndarray, clearance: float) -> dict[Pair, float]:
    """The bend to add between two nodes u < v, to pass the others by `clearance` pixels.

    `ends` has a row for each edge. The answer is cached, since every frame of an animation asks.
    """
    return _detours(points.tobytes(), np.sort(ends, axis=1).astype(np.int64).tobytes(), clearance)


@lru_cache(maxsize=16)
def _detours(point_bytes: bytes, end_bytes: bytes, clearance: float) -> dict[Pair, float]:
    points, ends = np.frombuffer(point_bytes).reshape(-1, 2), np.frombuffer(end_bytes, np.int64)
    if not len(ends) or not (pixel := pixel_of(points)):
        return {}
    at = (points - points.min(axis=0)) / pixel @ np.array([1, 1j])
    pairs, counts = np.unique(ends.reshape(-1, 2), axis=0, return_counts=True)
    chords = at[pairs[:, 1]] - at[pairs[:, 0]]
    order = np.argsort(np.abs(chords), kind="stable")  # short edges stay straighter
    order = order[(np.abs(chords[order]) > 1e-6) & (counts[order] <= _MOVED_UP_TO)]
    # How far from the straight line a node can be in the way of the edge, or of its fan
    reach = np.where(counts > 1, 0.35 * np.abs(chords) + 2 * clearance, clearance)[:, None]
    is_dense = len(pairs) > _DENSE
    is_near = _passes_a_node(at, at[pairs[:, 0]], chords, clearance / 6 if is_dense else reach)
    order = order[is_near[order]] if is_dense else order
    leaving: dict[int, list[float]] = defaultdict(list)  # the directions taken at each node
    shifts, bent = {}, np.zeros(0, complex)  # points along the edges bent so far
    for i in order.tolist():
        (u, v), chord = pairs[i].tolist(), complex(chords[i])
        bends, room = _spread(int(counts[i])), clearance / abs(chord)
        outward = cmath.phase(chord), cmath.phase(-chord)
        local = _beside((at - at[u]) / chord) if is_near[i] else at[:0]
        if len(local) and _intrusion(local, np.array(bends), room).any():
            tried = _SHIFTS[:, None] + bends
            hit, near = _intrusion(local, tried, room * np.array([1, 1.8])[:, None, None, None])
            penalty = (4 * hit + (hit > 0) + 0.6 * near).sum(axis=1) + 3 * np.abs(_SHIFTS)
            turns = np.arctan(4 * tried)
            penalty += 0.7 * _overlap(outward[0] + turns, leaving[u])
            penalty += 0.7 * _overlap(outward[1] - turns, leaving[v])
            others = (bent - at[u]) / chord
            penalty += 2 * _crowding(tried, others, _LEAST_GAP / abs(chord))
            shifts[u, v] = float(_SHIFTS[penalty.argmin()])
            bends = [bend + shifts[u, v] for bend in bends]
            if len(pairs) <= _COMPARED_UP_TO:
                along = _curve(np.array(bends), 2 + int(abs(chord) / 8))
                bent = np.append(bent, at[u] + chord * along)
        leaving[u] += [outward[0] + math.atan(4 * bend) for bend in bends]
        leaving[v] += [outward[1] - math.atan(4 * bend) for bend in bends]
    return shifts


def _beside(points: np.ndarray) -> np.ndarray:
    """The points that some curve from 0 to 1 in the complex plane could meet."""
    return points[(np.abs(points.real - 0.5) < 0.5 - 1e-9) & (np.abs(points.imag) < 0.85)]


def _crowding(bends: Floats, others: np.ndarray, gap: float) -> Floats | float:
    """For each row of bends, how much of the curves lies within `gap` of these points."""
    others = others[np.abs(others - 0.5) < np.abs(bends).max() + 0.1 + gap]
    if not len(others):
        return 0.0
    mine = _curve(bends, 9)[..., None]
    away = np.sqrt(((mine.real - others.real) ** 2 + (mine.imag - others.imag) ** 2).min(axis=-1))
    return np.maximum(1 - away / gap, 0).mean(axis=(1, 2))


def _passes_a_node(
    at: np.ndarray, starts: np.ndarray, chords: np.ndarray, reach: Floats | float
) -> np.ndarray:
    """For each straight edge, whether a node between its ends lies within `reach` of it."""
    lengths, points = np.abs(chords)[:, None], np.array([at.real, at.imag, np.ones(len(at))])
    ways = chords / np.maximum(lengths[:, 0], 1e-9)

    def measured(way: np.ndarray) -> Floats:
        return np.column_stack((way.real, way.imag, -(starts * way.conj()).real)) @ points

    edge, node = np.nonzero(np.abs(measured(1j * ways)) < reach)
    along = ((at[node] - starts[edge]) * ways[edge].conj()).real
    return np.isin(np.arange(len(chords)), edge[(along > 1e-6) & (along < lengths[edge, 0] - 1e-6)])


def _curve(bends: Floats, count: int) -> np.ndarray:
    """For each bend, this many points along an edge from 0 to 1 in the complex plane."""
    t = np.arange(1, count + 1) / (count + 1)
    return t + 4j * bends[..., None] * t * (1 - t)


def _intrusion(nodes: np.ndarray, bends: Floats, clearance: Floats | float) -> Floats:
    """For each bend, how far the curve cuts into the nodes' clearances: 1 for a node's centre."""
    t, bend = nodes.real, bends[..., None]
    away = np.abs(nodes.imag - bend * (4 * t * (1 - t))) / np.sqrt(1 + (bend * (4 - 8 * t)) ** 2)
    # No curve can stay far from a node that lies next to one of its ends.
    wanted = np.minimum(clearance, 0.35 * np.minimum(np.abs(nodes), np.abs(nodes - 1)))
    return np.maximum(1 - away / wanted, 0).sum(axis=-1)


def _overlap(directions: Floats, taken: list[float]) -> Floats:
    """For each row of directions, how nearly one of them repeats a direction that is taken."""
    apart = np.abs((directions[..., None] - np.array(taken) + np.pi) % (2 * np.pi) - np.pi)
    return 1 - apart.min(axis=(1, 2), initial=_LEAST_ANGLE) / _LEAST_ANGLE
