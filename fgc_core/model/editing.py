"""Changes to a graph. Each returns a new Instance, or raises InputError and changes nothing."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.errors import InputError
from fgc_core.model.geometry import distance
from fgc_core.model.instance import Instance, number_up_to
from fgc_core.model.wording import quoted

_EDGE_FIELDS = ("tail", "head", "cost", "safe", "state")


def node_index(instance: Instance, name: str) -> int:
    if name not in instance.nodes:
        raise InputError(f"There is no node {quoted(name)}. Add it first.")
    return instance.nodes.index(name)


def lengths(instance: Instance, tail: Ints, head: Ints) -> Floats:
    """The distances between these nodes: in km if the positions are geographic."""
    found = distance(instance.positions[tail], instance.positions[head], instance.geographic)
    if np.isnan(found).any():
        raise InputError("Some nodes have no position, so lengths are unknown. Give coordinates.")
    return found


def _checked_name(name: str) -> str:
    if not name.strip():
        raise InputError("A node's name is empty. Type a name.")
    return name.strip()


def add_node(instance: Instance, name: str, at: Sequence[float] = (np.nan, np.nan)) -> Instance:
    nodes = (*instance.nodes, _checked_name(name))
    return instance.replace(nodes=nodes, positions=np.vstack((instance.positions, at)))


def rename_node(instance: Instance, v: int, name: str) -> Instance:
    nodes = list(instance.nodes)
    nodes[v] = _checked_name(name)
    return instance.replace(nodes=tuple(nodes))


def move_nodes(instance: Instance, nodes: Sequence[int], points: Any) -> Instance:
    positions = instance.positions.copy()
    positions[list(nodes)] = points
    return instance.replace(positions=positions)


def add_edges(
    instance: Instance, tail: Any, head: Any, cost: Any, safe: Any = False, state: Any = 0
) -> Instance:
    """Append edges. Each argument is one value an edge, or one for them all."""
    added = np.broadcast_arrays(*map(np.atleast_1d, (tail, head, cost, safe, state)))
    fields = {
        key: np.concatenate((getattr(instance, key), values))
        for key, values in zip(_EDGE_FIELDS, added, strict=True)
    }
    columns = {key: (*values, *[""] * len(added[0])) for key, values in instance.columns.items()}
    return instance.replace(**fields, columns=columns)


def set_edges(instance: Instance, edges: Any, **values: Any) -> Instance:
    """Set `cost`, `safe`, `state`, `tail` or `head` on some edges."""
    fields = {key: getattr(instance, key).copy() for key in values}
    for key, array in fields.items():
        array[edges] = values[key]
    return instance.replace(**fields)


def tag_share(instance: Instance, share: float, seed: int) -> Instance:
    """Make this share of the edges safe, chosen at random, and the rest unsafe."""
    count = round(number_up_to("The safe share", share, 1) * instance.num_edges)
    return instance.replace(
        safe=np.random.default_rng(seed).permutation(instance.num_edges) < count
    )


def delete(
    instance: Instance, nodes: Collection[int] = (), edges: Collection[int] = ()
) -> Instance:
    """Remove these edges, and these nodes with all their edges."""
    stays = ~np.isin(np.arange(instance.num_nodes), list(nodes))
    keep = stays[instance.tail] & stays[instance.head]
    keep[list(edges)] = False
    kept, renumbered = np.flatnonzero(keep), np.cumsum(stays) - 1
    fields = {key: getattr(instance, key)[keep] for key in _EDGE_FIELDS}
    return instance.replace(
        **fields | {end: renumbered[fields[end]] for end in ("tail", "head")},
        nodes=tuple(instance.names(np.flatnonzero(stays))),
        positions=instance.positions[stays],
        columns={key: tuple(values[e] for e in kept) for key, values in instance.columns.items()},
    )
