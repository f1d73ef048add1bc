"""Changes to a graph. Each returns a new Instance, or raises InputError and changes nothing."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from fgc_core.model import identities
from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.errors import InputError
from fgc_core.model.geometry import distance
from fgc_core.model.instance import Instance, number_up_to, whole_number
from fgc_core.model.wording import listed, quoted

_EDGE_FIELDS = ("tail", "head", "cost", "safe", "state")
_NOWHERE = (np.nan, np.nan)


def node_index(instance: Instance, name: str) -> int:
    if name not in instance.nodes:
        raise InputError(f"There is no node {quoted(name)}. Add it first.")
    return instance.nodes.index(name)


def without_coordinates(instance: Instance, nodes: Ints) -> str:
    """A sentence that names those of these nodes that have no coordinates, or ''."""
    nodes = np.unique(nodes)
    lacking = instance.names(nodes[np.isnan(instance.positions[nodes]).any(axis=1)])
    if not lacking:
        return ""
    return f"{listed(lacking)} {'has' if len(lacking) == 1 else 'have'} no coordinates."


def lengths(instance: Instance, tail: Ints, head: Ints) -> Floats:
    """The distances between these nodes' true positions: in km if they are geographic."""
    if missing := without_coordinates(instance, np.r_[tail, head]):
        raise InputError(f"{missing} Give coordinates, so that lengths can be measured.")
    return distance(instance.positions[tail], instance.positions[head], instance.geographic)


def _checked_name(name: str) -> str:
    if not name.strip():
        raise InputError("A node's name is empty. Type a name.")
    return name.strip()


def add_node(
    instance: Instance,
    name: str,
    at: Sequence[float] = _NOWHERE,
    drawn_at: Sequence[float] = _NOWHERE,
    identity: int | None = None,
) -> Instance:
    """Append a node, with true coordinates `at`, a place in the drawing, both or neither."""
    given = None if identity is None else [identity]
    return instance.replace(
        nodes=(*instance.nodes, _checked_name(name)),
        positions=np.vstack((instance.positions, at)),
        layout=np.vstack((instance.layout, drawn_at)),
        node_ids=_with_more(instance.node_ids, 1, given),
    )


def _with_more(ids: Ints, count: int, given: Sequence[int] | None) -> Ints:
    """These identities and `count` more: the given ones, or else fresh ones."""
    if given is None:
        return np.concatenate((ids, identities.fresh(count)))
    checked = [whole_number("An identity", each, 0, identities.MOST) for each in given]
    if np.isin(ids, checked).any():
        raise InputError("That is already in the graph, so nothing was changed.")
    return np.concatenate((ids, checked))


def take_nodes(instance: Instance, order: Ints) -> Instance:
    """Only these nodes, in this order. Every edge must have both its ends among them."""
    renumbered = np.zeros(instance.num_nodes, np.int64)
    renumbered[order] = np.arange(len(order))
    return instance.replace(
        tail=renumbered[instance.tail],
        head=renumbered[instance.head],
        nodes=tuple(instance.names(order)),
        positions=instance.positions[order],
        layout=instance.layout[order],
        node_ids=instance.node_ids[order],
    )


def rename_node(instance: Instance, v: int, name: str) -> Instance:
    nodes = list(instance.nodes)
    nodes[v] = _checked_name(name)
    return instance.replace(nodes=tuple(nodes))


def move_nodes(instance: Instance, nodes: Sequence[int], points: Any) -> Instance:
    """Change these nodes' true coordinates."""
    positions = instance.positions.copy()
    positions[list(nodes)] = points
    return instance.replace(positions=positions)


def draw_nodes_at(instance: Instance, nodes: Sequence[int], points: Any) -> Instance:
    """Change only where these nodes are drawn. NaN puts a node back at its coordinates."""
    layout = instance.layout.copy()
    layout[list(nodes)] = points
    return instance.replace(layout=layout)


def add_edges(
    instance: Instance,
    tail: Any,
    head: Any,
    cost: Any,
    safe: Any = False,
    state: Any = 0,
    cells: Any = None,
    ids: Sequence[int] | None = None,
) -> Instance:
    """Append edges. Each argument is one value an edge, or one for them all.

    `cells` maps some columns, old or new, to the new edges' texts. The other cells are blank.
    `ids` are the new edges' identities, if they have some already.
    """
    added = np.broadcast_arrays(*map(np.atleast_1d, (tail, head, cost, safe, state)))
    fields = {
        key: np.concatenate((getattr(instance, key), values))
        for key, values in zip(_EDGE_FIELDS, added, strict=True)
    }
    old, new = instance.columns, cells or {}
    columns = {
        key: (*old.get(key, [""] * instance.num_edges), *new.get(key, [""] * len(added[0])))
        for key in (*old, *new)
    }
    edge_ids = _with_more(instance.edge_ids, len(added[0]), ids)
    return instance.replace(**fields, columns=columns, edge_ids=edge_ids)


def take_edges(instance: Instance, edges: Ints) -> Instance:
    """Only these edges, in this order."""
    picked = edges.tolist()
    return instance.replace(
        **{key: getattr(instance, key)[edges] for key in _EDGE_FIELDS},
        columns={key: [values[e] for e in picked] for key, values in instance.columns.items()},
        edge_ids=instance.edge_ids[edges],
    )


def set_edges(instance: Instance, edges: Any, **values: Any) -> Instance:
    """Set `cost`, `safe`, `state`, `tail` or `head` on some edges."""
    fields = {key: getattr(instance, key).copy() for key in values}
    for key, array in fields.items():
        array[edges] = values[key]
    return instance.replace(**fields)


def tag_share(instance: Instance, share: float, seed: int) -> Instance:
    """Make this share of the edges safe, chosen at random, and the rest unsafe."""
    count = round(number_up_to("The safe share", share, 1) * instance.num_edges)
    rng = np.random.default_rng(whole_number("The seed", seed, 0, 2**128))
    return instance.replace(safe=rng.permutation(instance.num_edges) < count)


def delete(
    instance: Instance, nodes: Collection[int] = (), edges: Collection[int] = ()
) -> Instance:
    """Remove these edges, and these nodes with all their edges."""
    stays = ~np.isin(np.arange(instance.num_nodes), list(nodes))
    keep = stays[instance.tail] & stays[instance.head]
    keep[list(edges)] = False
    return take_nodes(take_edges(instance, np.flatnonzero(keep)), np.flatnonzero(stays))
