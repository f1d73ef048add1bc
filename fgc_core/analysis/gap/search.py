"""Simulated annealing over tagged multigraphs, scored by their worst costs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from fgc_core.analysis.gap.candidate import Candidate, Scorer
from fgc_core.model import limits
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import whole_number
from fgc_core.model.tolerances import SAME_RATIO

_TEMPERATURE = 0.02
_BONUS = 0.03, 0.15  # each run draws its own from this range
_STEPS_PER_NODE = 350


@dataclass(frozen=True)
class Space:
    p: int
    q: int
    nodes: int
    max_edges: int

    def __post_init__(self) -> None:
        whole_number("p", self.p, 1, limits.MAX_P)
        whole_number("q", self.q, 0, limits.MAX_Q)
        whole_number("The number of nodes", self.nodes, 2, 200)
        whole_number("The number of edges", self.max_edges, 1, 1000)
        least = self.nodes - 1 if self.p == 1 else -(-self.p * self.nodes // 2)
        if self.max_edges < least:
            raise InputError(
                f"{self.max_edges} edges cannot make {self.nodes} nodes {self.p}-edge-connected. "
                f"Allow at least {least}."
            )


def _with_edges(graph: Candidate, ends: list[list[int]], rng: np.random.Generator) -> Candidate:
    usual = graph.cost.mean() if graph.cost.any() else 1.0
    safe = rng.random(len(ends)) < 0.5
    return Candidate(
        graph.n,
        np.vstack((graph.ends, np.array(ends, np.int64).reshape(-1, 2))),
        np.r_[graph.safe, safe],
        np.r_[graph.cost, usual * rng.uniform(0.2, 1.2, len(ends)) * (1 + safe)],
        np.r_[graph.x, np.zeros(len(ends))],
    )


def _pairs(n: int, count: int, rng: np.random.Generator) -> list[list[int]]:
    tails = rng.integers(n, size=count)
    return [
        [u, (u + step) % n]
        for u, step in zip(tails.tolist(), rng.integers(1, n, count).tolist(), strict=True)
    ]


def _first(space: Space, rng: np.random.Generator, control: Control) -> Candidate:
    """A random feasible graph: a p-edge-connected ring with chords, and random edges on top."""
    n, p = space.nodes, space.p
    ring = [[v, (v + 1) % n] for v in range(n)]
    across = [[v, (v + n // 2) % n] for v in range((n + 1) // 2)]
    frame = ring[:-1] if p == 1 else ring * (p // 2)
    if p > 1 and p % 2:
        frame += across
    none = np.zeros(0)
    graph = Candidate(n, none.astype(np.int64).reshape(0, 2), none.astype(bool), none, none)
    graph = _with_edges(graph, frame + _pairs(n, space.max_edges - len(frame), rng), rng)
    for e in rng.permutation(len(graph.safe)):
        control.check()
        if Scorer(graph, p, space.q, control).is_feasible():
            break
        graph.safe[e] = True
    return graph


def _mutated(graph: Candidate, space: Space, rng: np.random.Generator) -> Candidate:
    graph = graph.take(graph.x > 0)
    for _ in range(rng.integers(1, 3)):
        m, kind = len(graph.safe), rng.random()
        e = rng.integers(m)
        if kind < 0.2:
            graph.safe[e] ^= True
        elif kind < 0.45:
            graph.ends[e, 1] = rng.choice(np.delete(np.arange(graph.n), graph.ends[e, 0]))
            graph.ends[e] = graph.ends[e, ::-1] if rng.random() < 0.5 else graph.ends[e]
        elif kind < 0.65 and m > 1:
            graph = graph.take(np.arange(m) != e)
    room = min(space.max_edges - len(graph.safe), int(rng.integers(0, 5)))
    twins = graph.ends[rng.integers(len(graph.safe), size=room)].tolist()
    added = [
        twin if rng.random() < 0.3 else pair
        for twin, pair in zip(twins, _pairs(graph.n, room, rng), strict=True)
    ]
    graph = _with_edges(graph, added, rng)
    noise = graph.cost.mean() * rng.uniform(0, 0.3) * rng.random(len(graph.safe))
    return replace(graph, cost=graph.cost + noise)


def _score(graph: Candidate, bonus: float) -> float:
    """The ratio, and a bonus for fractional edges. Without it, runs settle on the plain cycle."""
    return (
        graph.ratio
        + bonus * float(((graph.x > 0) & (graph.x < 1) & (graph.cost > 0)).sum()) / graph.n
    )


def anneal(
    space: Space, start: Candidate | None, rng: np.random.Generator, control: Control
) -> Iterator[Candidate]:
    """Yield each new record of one run."""
    now = best = Scorer(start or _first(space, rng, control), space.p, space.q, control).worsened()
    yield best
    bonus = rng.uniform(*_BONUS)
    for _ in range(_STEPS_PER_NODE * space.nodes):
        control.check()
        scorer = Scorer(_mutated(now, space, rng), space.p, space.q, control)
        if not scorer.is_feasible():
            continue
        graph = scorer.worsened()
        if _score(graph, bonus) > _score(now, bonus) + _TEMPERATURE * np.log(rng.random() + 1e-300):
            now = graph
        if graph.ratio > best.ratio + SAME_RATIO:
            yield (best := graph)
