"""Ruin and recreate, under simulated annealing.

A move takes a few neighbouring edges out, mends each thin cut with the cheapest edges across it,
and deletes what has become spare nearby. The design is feasible after every move.

What most improves the designs is, in this order: the discount for an edge that helps at both ends,
tidying after a move, and accepting dearer designs. Noise in the prices, and their bias toward the
LP's support, add a little.
"""

from typing import NamedTuple

import numpy as np

from fgc_core.model.arrays import Bools, Floats, Ints
from fgc_core.model.tolerances import NOISE
from fgc_core.solver.compiling import inner_kernel, kernel
from fgc_core.solver.cuts import search as cs
from fgc_core.solver.designs.incremental import FEASIBLE, THIN, Design, drop_if_spare, examine, flip
from fgc_core.solver.lp.inequality import is_thin

_JOURNAL = 256  # flips in one move


class Annealer(NamedTuple):
    x: Floats  # the LP's value of each candidate, which makes it look cheaper
    random: Ints  # the generator's state
    journal: Ints  # the edges flipped in this move
    keys: Floats
    nearby: Ints
    best: Bools
    totals: Floats  # the present cost, and the best
    stale: Ints  # the count, then the edges flipped since `best` was brought up to date
    is_stale: Bools


def new_annealer(design: Design, x: Floats, seeds: np.random.Generator) -> Annealer:
    m, cost = len(x), float(design.cost @ design.chosen)
    return Annealer(
        x,
        seeds.integers(1, 2**62, 1),
        np.zeros(2 * _JOURNAL, np.int64),
        np.zeros((3, _JOURNAL)),
        np.zeros(_JOURNAL, np.int64),
        design.chosen.copy(),
        np.array([cost, cost]),
        np.zeros(m + 1, np.int64),
        np.zeros(m, np.bool_),
    )


@inner_kernel
def _uniform(a: Annealer) -> float:
    """Knuth's 64-bit linear congruential generator, by its top 32 bits."""
    a.random[0] = a.random[0] * 6364136223846793005 + 1442695040888963407
    return (((a.random[0] >> 32) & 0xFFFFFFFF) + 0.5) / 2**32


@kernel
def anneal(d: Design, a: Annealer, moves: int, work: int, temperature: float) -> None:
    """Try this many moves, or as many as scan `work` arcs.

    A move that costs c more is kept with chance exp(-c/temperature).
    """
    budget = d.search.at[cs.WORK] + work
    for _ in range(moves):
        if d.search.stop[0] or d.search.at[cs.WORK] > budget:
            return
        removed = _ruin(d, a)
        size, mended = _recreate(d, a, removed)
        if mended:
            size = _tidy(d, a, removed, size)
        change = 0.0
        for i in range(size):
            change += d.cost[a.journal[i]] * (1 if removed <= i < mended else -1)
        if not mended or change > -temperature * np.log(_uniform(a)):
            for i in range(size):
                flip(d, a.journal[i])
            continue
        a.totals[0] += change
        for i in range(size):
            if not a.is_stale[a.journal[i]]:
                a.stale[0] += 1
                a.stale[a.stale[0]], a.is_stale[a.journal[i]] = a.journal[i], True
        if a.totals[0] < a.totals[1] * (1 - NOISE):
            a.totals[1] = a.totals[0]
            for i in range(1, a.stale[0] + 1):
                a.best[a.stale[i]], a.is_stale[a.stale[i]] = d.chosen[a.stale[i]], False
            a.stale[0] = 0


@inner_kernel
def _ruin(d: Design, a: Annealer) -> int:
    """Take out some chosen edges along a random walk. Returns how many."""
    s = d.search
    v, size = int(_uniform(a) * len(s.label)), 0
    wanted = 1 + int(_uniform(a) ** 2 * min(5 + 2 * (d.p + d.q), 30))
    for _ in range(12 * wanted):
        arc = s.arcs[s.first[v] + int(_uniform(a) * (s.first[v + 1] - s.first[v]))]
        if size < wanted and d.chosen[arc >> 1] and not d.built[arc >> 1]:
            flip(d, arc >> 1)
            a.journal[size] = arc >> 1
            size += 1
        if _uniform(a) < 0.15:
            v = s.target[arc]
    return size


@inner_kernel
def _recreate(d: Design, a: Annealer, removed: int) -> tuple[int, int]:
    """Add edges until no cut is thin. Returns the journal's size twice, or (size, 0) on failure."""
    size, trust, noise = removed, 0.6 * _uniform(a), 0.8 * _uniform(a)
    for i in range(removed):
        while not d.chosen[a.journal[i]]:
            state = examine(d, a.journal[i])
            if state == FEASIBLE:
                break
            e = _mend(d, a, trust, noise, a.journal[0]) if state == THIN else -1
            if e < 0 or size == _JOURNAL:
                return size, 0
            flip(d, e)
            a.journal[size] = e
            size += 1
    return size, size


@inner_kernel
def _mend(d: Design, a: Annealer, trust: float, noise: float, banned: int) -> int:
    """An edge for the thin cut just found: toward p safe or p + q in all, whichever is cheaper."""
    s = d.search
    need = min(d.p - d.across[0], _JOURNAL), min(d.p + d.q - d.across[1], _JOURNAL)
    for way in range(2):
        for k in range(need[way]):
            a.keys[way, k] = np.inf
    safe_pick = any_pick = -1
    for k in range(s.at[cs.SIDE_START], s.at[cs.SIDE_END]):
        v = s.queue[k]
        for i in range(s.first[v], s.first[v + 1]):
            e, w = s.arcs[i] >> 1, s.target[s.arcs[i]]
            if d.chosen[e] or e == banned or s.mark[w] == s.at[cs.SIDE_MARK]:
                continue
            key = d.cost[e] * (1 - trust * a.x[e]) * (1 + noise * _uniform(a))
            if is_thin(d.degree[w, 0], d.degree[w, 1], d.p, d.q):
                key *= 0.55  # it serves its other end too
            if d.safe[e] and _insert(a.keys[0], need[0], key) == 0:
                safe_pick = e
            if _insert(a.keys[1], need[1], key) == 0:
                any_pick = e
    saving = 0.0
    for way in range(2):
        for k in range(need[way]):
            saving += min(a.keys[way, k], 1e200) * (2 * way - 1)
    return safe_pick if saving >= 0 and safe_pick >= 0 else any_pick


@inner_kernel
def _insert(keys: Floats, size: int, key: float) -> int:
    """Put a key among the `size` least, which are sorted. Returns its place, or size."""
    place = size
    while place and keys[place - 1] > key:
        if place < size:
            keys[place] = keys[place - 1]
        place -= 1
    if place < size:
        keys[place] = key
    return place


@inner_kernel
def _tidy(d: Design, a: Annealer, removed: int, size: int) -> int:
    """Delete spare edges next to the added ones, dearest first. Returns the journal's size."""
    s, count = d.search, 0
    for k in range(2 * removed, 2 * size):
        v = s.target[2 * a.journal[k >> 1] + (k & 1)]
        for i in range(s.first[v], s.first[v + 1]):
            e = s.arcs[i] >> 1
            if not d.chosen[e] or count == _JOURNAL:
                continue
            fresh = True
            for j in range(count):
                fresh &= a.nearby[j] != e
            if fresh:
                a.keys[2, count] = np.inf
                place = _insert(a.keys[2], count + 1, -d.cost[e] * (1 + 0.3 * _uniform(a)))
                for j in range(count, place, -1):
                    a.nearby[j] = a.nearby[j - 1]
                a.nearby[place] = e
                count += 1
    for j in range(count):
        if drop_if_spare(d, a.nearby[j]):
            a.journal[size] = a.nearby[j]
            size += 1
    return size
