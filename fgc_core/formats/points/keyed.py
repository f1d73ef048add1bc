"""Values keyed by edge, as in a dict or a pandas Series."""

from collections import defaultdict
from collections.abc import Mapping
from numbers import Integral, Number
from typing import Any

from fgc_core.formats.python.exports import own_index
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, checked_instance
from fgc_core.model.wording import counted, quoted

_REMEDY = (
    "Key x by the edges' ends or by their indices from 0, or give a list in the order of the edges."
)


def in_edge_order(instance: Instance, x: Any) -> Any:
    """A dict or a Series as a list, with 0 for each edge not named. Any other x is unchanged.

    A key is an edge's index, its ends, or its ends and index as `to_networkx` has them.

    >>> path = Instance.from_edges([("a", "b", 1), ("b", "c", 1), ("c", "d", 1)])
    >>> in_edge_order(path, {("c", "b"): 0.5, 2: 1})
    [0, 0.5, 1]
    """
    if hasattr(x, "columns"):
        raise InputError("x is a table. Give one of its columns.")
    if not isinstance(x, Mapping) and not (hasattr(x, "index") and hasattr(x, "items")):
        return x
    bundles = defaultdict(list)
    ends = checked_instance(instance).names(instance.tail), instance.names(instance.head)
    for e, pair in enumerate(zip(*ends, strict=True)):
        bundles[frozenset(pair)].append(e)
    nodes, items = set(instance.nodes), list(by_own_index(instance, x).items())
    keyed = [(key, bundles.get(_ends(key, nodes), [])) for key, _ in items if _is_ends(key)]
    # networkx numbers parallel edges 0, 1, … by itself, and those keys are no indices.
    by_index = all(tuple(key)[-1] in bundle for key, bundle in keyed if len(key) == 3)
    values: dict[int, Any] = {}
    for key, value in items:
        where = f"x has {quoted(key)} in its index"
        if _is_ends(key):
            edges = bundles.get(_ends(key, nodes), [])
            edges = [int(tuple(key)[2])] if by_index and len(key) == 3 else edges
        else:
            is_index = isinstance(key, Integral) and not isinstance(key, bool)
            edges = [int(key)] if is_index and 0 <= int(key) < instance.num_edges else []
        if len(edges) != 1 and _is_ends(key) and _ends(key, nodes) <= nodes and _is_zero(value):
            continue
        if not edges:
            raise InputError(f"{where}, which is no edge. {_REMEDY}")
        if len(edges) > 1:
            raise InputError(
                f"{where}, and {counted(len(edges), 'edge')} have those ends. Key x by the edges' "
                f"indices, such as {edges[0]} and {edges[1]}."
            )
        if edges[0] in values:
            raise InputError(f"{where}, and edge {edges[0]} has its value already. Keep one.")
        values[edges[0]] = value
    return [values.get(e, 0) for e in range(instance.num_edges)]


def by_own_index(instance: Instance, x: Any) -> Any:
    """A Series with the index of the instance's DataFrame, as a dict by edge. Else it is x."""
    is_series = hasattr(getattr(x, "index", None), "is_unique")
    if not is_series or (labels := own_index(instance)) is None:
        return x
    edges, keys = {label: e for e, label in enumerate(labels)}, x.index.tolist()
    if not x.index.is_unique or not edges.keys() >= set(keys):
        return x
    could_be_edges = x.index.name == "edge" or keys == list(range(instance.num_edges))
    if could_be_edges and keys != labels:
        raise InputError(
            "x's index could number the edges, or be that of the DataFrame that they came from, "
            "which has another order. Pass x.to_numpy() for the edges' order, or "
            "x.loc[frame.index] for the DataFrame's."
        )
    return {edges[key]: value for key, value in x.items()}


def _is_ends(key: object) -> bool:
    return isinstance(key, tuple | frozenset) and len(key) in (2, 3)


def _is_zero(value: object) -> bool:
    return isinstance(value, Number) and value == 0


def _ends(key: Any, nodes: set[str]) -> frozenset[str]:
    """The names of a key's two nodes. pandas may have turned the node 1 into 1.0."""
    return frozenset(
        str(end).removesuffix(".0")
        if isinstance(end, float) and str(end) not in nodes
        else str(end)
        for end in tuple(key)[:2]
    )
