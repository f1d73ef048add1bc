"""An x that is keyed by edge, as in a dict or a pandas Series."""

from collections.abc import Mapping
from numbers import Number
from typing import Any

from fgc_core.formats.edge_index import EdgeIndex
from fgc_core.formats.python.own_values import index_labels, is_blank
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted, quoted

_REMEDY = (
    "Key x by the edges' ends or by their indices from 0, or give a list in the order of the edges."
)


def in_edge_order(instance: Instance, x: Any) -> Any:
    """A dict or a Series as a list, with 0 for each edge not named. Any other x is unchanged.

    A key is an edge's index, its ends, or its ends and its key in a multigraph. A Series may also
    have the index of the DataFrame that the instance was read from.

    >>> path = Instance.from_edges([("a", "b", 1), ("b", "c", 1), ("c", "d", 1)])
    >>> in_edge_order(path, {("c", "b"): 0.5, 2: 1})
    [0, 0.5, 1]
    """
    if hasattr(x, "columns"):
        raise InputError("x is a table. Give one of its columns.")
    is_series = hasattr(getattr(x, "index", None), "is_unique")
    if not is_series and not isinstance(x, Mapping):
        return x
    index = EdgeIndex(instance)
    if is_series and (by_label := _by_own_labels(instance, x)) is not None:
        x = by_label
    items = [(tuple(key) if isinstance(key, frozenset) else key, v) for key, v in x.items()]
    triples = [key for key, _ in items if isinstance(key, tuple) and len(key) == 3]
    by_triple = dict(zip(triples, index.triples(triples), strict=True))
    values: dict[int, Any] = {}
    for key, value in items:
        is_ends = isinstance(key, tuple) and len(key) in (2, 3)
        if not is_ends:
            edges = index.at(key)
        else:
            edges = by_triple[key] if len(key) == 3 else index.between(*key)
        is_pair_of_nodes = is_ends and None not in map(index.node, key[:2])
        if len(edges) != 1 and is_pair_of_nodes and _is_zero(value):
            continue  # as in a value for every pair of nodes
        values[_only_edge(key, edges, values)] = value
    return [values.get(e, 0) for e in range(instance.num_edges)]


def _only_edge(key: Any, edges: list[int], done: Mapping[int, Any]) -> int:
    """The one edge that a key names, which must have no value yet."""
    if len(edges) == 1 and edges[0] not in done:
        return edges[0]
    where = f"x has {quoted(key)} in its index"
    if not edges:
        raise InputError(f"{where}, which is no edge. {_REMEDY}")
    if len(edges) > 1:
        raise InputError(
            f"{where}, and {counted(len(edges), 'edge')} have those ends. Key x by the edges' "
            f"indices, such as {edges[0]} and {edges[1]}."
        )
    raise InputError(f"{where}, and edge {edges[0]} has its value already. Keep one.")


def _by_own_labels(instance: Instance, x: Any) -> dict[int, Any] | None:
    """A Series that has the index of the instance's DataFrame, as a dict by edge. Else None."""
    labels, keys = index_labels(instance), x.index.tolist()
    if labels is None:
        return None
    if keys == labels:
        return dict(enumerate(x.tolist()))
    known = instance.originals.cells.get(instance.originals.index, {}).keys()
    non_edges = instance.originals.non_edges
    if not all(str(key) in known or str(key) in non_edges for key in keys):
        return None
    if x.index.name == "edge" or keys == list(range(instance.num_edges)):
        raise InputError(
            "x's index could number the edges, or be that of the DataFrame that they came from, "
            "which has another order. Pass x.to_numpy() for the edges' order, or "
            "x.loc[frame.index] for the DataFrame's."
        )
    edges = {label: e for e, label in enumerate(labels)}
    if len(edges) < len(labels) or not x.index.is_unique:
        raise InputError(
            "Several edges have one label in x's index, or in that of their DataFrame. Give x the "
            "index of `to_pandas()`, or pass a list in the order of the edges."
        )
    for key, value in x.items():
        is_unused = is_blank(value) or _is_zero(value) or str(key) in non_edges
        if key not in edges and not is_unused:
            raise InputError(
                f"x has a value at {quoted(key)}, and that row is no edge of its own, as after "
                "opposite arcs were merged. Give the value at the edge's row in `to_pandas()`."
            )
    return {edges[key]: value for key, value in x.items() if key in edges}


def _is_zero(value: object) -> bool:
    return isinstance(value, Number) and value == 0
