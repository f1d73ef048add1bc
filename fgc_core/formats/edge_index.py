"""The one map from a user's way of naming an edge to the edge.

An edge is named by its ends, in either order. A tag, a multigraph's key or an index tells parallel
edges apart. A node is named as the user gave it in Python, or by its name.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import cached_property
from numbers import Integral
from typing import Any

from fgc_core.formats.cells.words import checked_tag
from fgc_core.formats.columns import normal
from fgc_core.formats.names import caseless, spelling
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, checked_instance
from fgc_core.model.wording import counted, quoted, some_of

KEY = "key"  # the column that holds a multigraph's keys


class EdgeIndex:
    """Finds the nodes and edges of one instance.

    >>> index = EdgeIndex(Instance.from_edges([("Elm", 2, 5, True), (2, "Elm", 1)]))
    >>> index.between(2.0, "ELM"), index.between("Elm", "2", safe=False), index.between("Elm", 3)
    ([0, 1], [1], [])
    """

    def __init__(self, instance: Instance) -> None:
        self.instance = checked_instance(instance)
        self._named = {name: v for v, name in enumerate(instance.nodes)}
        own = instance.originals.nodes.items()
        self._given = {node: self._named[name] for name, node in own if name in self._named}
        self._bundles: dict[frozenset[int | None], list[int]] = defaultdict(list)
        for e, ends in enumerate(zip(instance.tail.tolist(), instance.head.tolist(), strict=True)):
            self._bundles[frozenset(ends)].append(e)

    @cached_property
    def _alike(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for v, name in enumerate(self.instance.nodes):
            found[caseless(name).casefold()].append(v)
        return found

    def node(self, given: Any) -> int | None:
        """The node's index. Another letter case or spelling will do, if only one node fits it."""
        if isinstance(given, Hashable) and given in self._given:
            return self._given[given]
        name = str(given)
        if name in self._named:
            return self._named[name]
        fitting = self._alike.get(caseless(name).casefold(), [])
        return fitting[0] if len(fitting) == 1 else None

    def between(self, u: Any, v: Any, safe: bool | None = None) -> list[int]:
        """The edges between two nodes, or only those with this tag."""
        edges = self._bundles.get(frozenset((self.node(u), self.node(v))), [])
        return [e for e in edges if safe is None or self.instance.safe[e] == safe]

    def with_key(self, edges: Sequence[int], key: Any) -> list[int]:
        """Those of the edges that have this key in the user's multigraph."""
        keys = self.instance.columns.get(KEY)
        if keys is None:
            return []
        return [e for e in edges if keys[e] and spelling(keys[e]) == spelling(str(key))]

    def at(self, index: Any) -> list[int]:
        """The edge with this index from 0, or nothing if there is none."""
        is_whole = isinstance(index, Integral) and not isinstance(index, bool)
        return [int(index)] if is_whole and 0 <= int(index) < self.instance.num_edges else []

    def by_label(self, column: str) -> dict[str, list[int]] | None:
        """The edges under each cell of one of the graph's own columns. None if it has no such."""
        columns = self.instance.columns
        name = next((name for name in columns if normal(name) == normal(column)), None)
        if name is None:
            return None
        edges = defaultdict(list)
        for e, cell in enumerate(columns[name]):
            edges[spelling(cell)].append(e)
        return edges

    def triples(self, triples: Sequence[Sequence[Any]]) -> list[list[int]]:
        """For each (u, v, k), the edges that it could mean.

        Every k is read in one way: as the user's own key, or else as the edge's index, which is the
        key in `to_networkx`. If neither fits them all, k is passed over.
        """
        bundles = [self.between(u, v) for u, v, _ in triples]
        pairs = list(zip(bundles, (k for _, _, k in triples), strict=True))
        by_key = [self.with_key(bundle, k) for bundle, k in pairs]
        by_index = [[e for e in self.at(k) if e in bundle] for bundle, k in pairs]
        for reading in (by_key, by_index):
            if all(found or not bundle for found, bundle in zip(reading, bundles, strict=True)):
                return reading
        return bundles


def one_edge(instance: Instance, u: Any, v: Any, safe: bool | None) -> int:
    """What `Instance.edge` does."""
    index, kind = EdgeIndex(instance), "edge"
    for end in (u, v):
        if index.node(end) is None:
            raise InputError(f"There is no node {quoted(end)}. See `instance.nodes`.")
    if isinstance(safe, Integral) and not isinstance(safe, bool):
        raise InputError(f"`safe` is {safe}. Give True or False; it is no multigraph's key.")
    if safe is not None:
        safe = checked_tag(safe, "`safe`")
        kind = "safe edge" if safe else "unsafe edge"
    found = index.between(u, v, safe)
    between = " and ".join(map(quoted, instance.names_of([u, v])))
    if not found:
        raise InputError(f"No {kind} joins {between}. `to_pandas()` lists the edges.")
    if len(found) > 1:
        remedy = "Give `safe`, or use" if len(set(instance.safe[found])) > 1 else "Use"
        raise InputError(
            f"{counted(len(found), kind)} join {between}. {remedy} one of their indices: "
            f"{some_of(found, most=8)}."
        )
    return found[0]
