"""A small instance that still shows what a large one does."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from fgc_core.model import editing
from fgc_core.model.arrays import Ints
from fgc_core.model.components import Components
from fgc_core.model.control import Control, Interrupted
from fgc_core.model.descent import descend
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted, quoted
from fgc_core.solver.arguments import prepared

_Change = Callable[[Instance, Ints], Instance | None]
_Step = tuple[_Change, Ints]


def shrink(
    instance: Any, keep: Callable[[Instance], object], *, control: Control | None = None
) -> Instance:
    """Contract and delete edges while `keep(instance)` holds, until no single step keeps it.

    Two merged nodes have the name and place of one of them; p, q and the edges' own data stay.
    No step leaves a node without an edge, and one on which `keep` raises InputError is not taken.
    After Stop, this returns the smallest so far.

    Args:
        instance: An Instance, or a networkx graph, which is left unchanged.
        keep: A function of one Instance, which returns whether it still shows what you want.
        control: A `Control` that carries a time limit, a stop event and a progress callback.

    Returns:
        The smallest Instance found on which `keep` holds.

    Raises:
        InputError: If `keep` does not hold at the start.

    >>> ring = Instance.from_edges([(v, (v + 1) % 9, v) for v in range(9)])
    >>> shrink(ring, lambda graph: graph.cost.max() == 8).cost.tolist()
    [8.0]
    """
    best, control = prepared(instance), control or Control()
    if not callable(keep):
        raise InputError(f"`keep` is {quoted(keep)}. Give a function of one instance.")

    def attempt(graph: Instance, step: _Step) -> Instance | None:
        control.check()
        change, edges = step
        smaller = change(graph, edges)
        with suppress(InputError):
            if smaller is not None and keep(smaller):
                return smaller
        return None

    with suppress(Interrupted):
        if not keep(best):
            raise InputError(
                "The property does not hold on this instance, so there is nothing to keep. "
                "Choose another property, or another p or q."
            )
        for changes, size in _stages(best.num_edges):
            for best in descend(best, partial(_steps, changes, size), attempt):  # noqa: B020
                left = f"{counted(best.num_nodes, 'node')} and {counted(best.num_edges, 'edge')}"
                control.report(stage=f"Shrunk to {left}")
    return best


def _stages(m: int) -> Iterator[tuple[tuple[_Change, ...], int]]:
    """Many edges at once come first. So does contraction, which makes no new thin cut."""
    sizes = [m >> k for k in range(1, m.bit_length()) if m >> k > 1]
    yield from (((_contracted,), size) for size in sizes)
    yield (_contracted,), 1
    yield from (((_deleted,), size) for size in sizes)
    yield (_deleted, _contracted, _without_lone_nodes), 1


def _steps(changes: tuple[_Change, ...], size: int, graph: Instance) -> list[_Step]:
    """Cheap edges are contracted first, and dear ones deleted first."""
    steps: list[_Step] = []
    by_cost = np.argsort(graph.price, kind="stable")
    for change in changes:
        if change is _without_lone_nodes:
            steps += [(change, nodes) for nodes in _lone_nodes(graph)[:, None]]
        else:
            edges = by_cost[::-1] if change is _deleted else by_cost
            steps += [(change, edges[at : at + size]) for at in range(0, len(edges), size)]
    return steps


def _lone_nodes(graph: Instance) -> Ints:
    return np.setdiff1d(np.arange(graph.num_nodes), np.r_[graph.tail, graph.head])


def _without_lone_nodes(graph: Instance, nodes: Ints) -> Instance | None:
    return editing.delete(graph, nodes=nodes.tolist()) if graph.num_nodes > 2 else None


def _deleted(graph: Instance, edges: Ints) -> Instance | None:
    smaller = editing.delete(graph, edges=edges.tolist())
    return smaller if len(_lone_nodes(smaller)) == len(_lone_nodes(graph)) else None


def _contracted(graph: Instance, edges: Ints) -> Instance | None:
    """Contract these edges. Each group of merged nodes becomes its first node."""
    n, groups = graph.num_nodes, Components(graph.num_nodes)
    for u, v in zip(graph.tail[edges].tolist(), graph.head[edges].tolist(), strict=True):
        groups.join(u, v)
    if groups.count < 2:
        return None
    survivor = np.array([groups.first_node(node) for node in range(n)])
    rest = editing.take_edges(graph, np.flatnonzero(survivor[graph.tail] != survivor[graph.head]))
    merged = rest.replace(tail=survivor[rest.tail], head=survivor[rest.head])
    return editing.delete(merged, nodes=np.flatnonzero(survivor != np.arange(n)).tolist())
