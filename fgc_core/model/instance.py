"""The multigraph with its costs and tags."""

import hashlib
import json
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Integral, Real
from typing import Any

import numpy as np

from fgc_core.model import limits, offers
from fgc_core.model.arrays import Bools, Floats, Ints
from fgc_core.model.errors import InputError
from fgc_core.model.frozen import frozen_array, frozen_columns, length_of
from fgc_core.model.originals import Originals
from fgc_core.model.states import BUILT as BUILT
from fgc_core.model.states import FORBIDDEN as FORBIDDEN
from fgc_core.model.states import OPEN as OPEN
from fgc_core.model.states import STATES as STATES
from fgc_core.model.wording import quoted


def whole_number(name: str, value: object, least: int, most: int) -> int:
    """The value as an int, or an InputError that gives the allowed range."""
    if (
        isinstance(value, bool)
        or not isinstance(value, Integral)
        or not least <= int(value) <= most
    ):
        raise InputError(
            f"{name} is {quoted(value)}. Give a whole number from {least:,} to {most:,}."
        )
    return int(value)


def number_up_to(name: str, value: float, most: float) -> float:
    """The value, or an InputError unless it is a number from 0 to `most`."""
    if not isinstance(value, Real) or not 0 <= value <= most:
        raise InputError(f"{name} is {quoted(value)}. Give a number from 0 to {most:g}.")
    return value


def check_size(nodes: int, edges: int) -> None:
    """Refuse a graph past the limits. Call it before allocating."""
    for count, most, what in (
        (nodes, limits.MAX_NODES, "nodes"),
        (edges, limits.MAX_EDGES, "edges"),
    ):
        if count > most:
            raise InputError(
                f"The graph has {count:,} {what} or more, past the limit of {most:,}. "
                "Use a part of it."
            )


@dataclass(frozen=True, eq=False, repr=False)
class Instance:
    """An immutable multigraph. Edge e joins nodes[tail[e]] and nodes[head[e]].

    Equality ignores `notices`, `originals`, `edge_ids` and `node_ids`.

    Attributes:
        nodes: The nodes' names.
        tail: For each edge, the index of one end.
        head: For each edge, the index of the other end.
        cost: Each edge's cost.
        safe: For each edge, whether it cannot fail.
        state: For each edge, whether it is open, already built (always in, at no further cost) or
            forbidden.
        positions: Each node's true (x, y), y upward, and NaN where it has none. Distances come from
            these alone.
        geographic: Whether the positions are longitude and latitude.
        p: How many edges must still cross every cut, unless `solve` is told otherwise.
        q: How many unsafe edges may fail, unless `solve` is told otherwise.
        seed: The seed that `solve` uses, unless it is told otherwise.
        name: A short title.
        description: A few sentences on the graph.
        columns: A file's other edge attributes, as text, by name.
        notices: Sentences on what the reader assumed.
        layout: Where each node is drawn, and NaN where it is drawn at its position.
        cost_unit: A word such as km or USD, if one is known.
        originals: The nodes and values of a graph or table given in Python, to hand them back.
        edge_ids: Each edge's identity, which outlasts edits.
        node_ids: Each node's identity, which outlasts edits.
    """

    nodes: tuple[str, ...]
    tail: Ints
    head: Ints
    cost: Floats
    safe: Bools
    state: Ints = field(default_factory=lambda: np.zeros(0, np.int64))
    positions: Floats = field(default_factory=lambda: np.zeros((0, 2)))
    geographic: bool = False
    p: int = 1
    q: int = 1
    seed: int = 0
    name: str = ""
    description: str = ""
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    notices: tuple[str, ...] = ()
    layout: Floats = field(default_factory=lambda: np.zeros((0, 2)))
    cost_unit: str = ""
    originals: Originals = field(default_factory=Originals)
    edge_ids: Ints = field(default_factory=lambda: np.zeros(0, np.int64))
    node_ids: Ints = field(default_factory=lambda: np.zeros(0, np.int64))

    def __post_init__(self) -> None:
        n, m = length_of("nodes", self.nodes), length_of("tail", self.tail)
        check_size(n, m)
        state = self.state if length_of("state", self.state) else np.zeros(m, np.int64)
        fields = {
            "nodes": tuple(map(str, self.nodes)),
            "tail": frozen_array("tail", self.tail, np.int64, (m,)),
            "head": frozen_array("head", self.head, np.int64, (m,)),
            "cost": frozen_array("cost", self.cost, np.float64, (m,)),
            "safe": frozen_array("safe", self.safe, np.bool_, (m,)),
            "state": frozen_array("state", state, np.int64, (m,)),
            "positions": _points("positions", self.positions, n),
            "layout": _points("layout", self.layout, n),
            "columns": frozen_columns(self.columns, m),
            "edge_ids": _identities("edge_ids", self.edge_ids, m),
            "node_ids": _identities("node_ids", self.node_ids, n),
            "p": whole_number("p", self.p, 1, limits.MAX_P),
            "q": whole_number("q", self.q, 0, limits.MAX_Q),
            "seed": whole_number("The seed", self.seed, 0, limits.MAX_SEED),
        }
        for key, value in fields.items():
            object.__setattr__(self, key, value)
        self._check()
        if settled := offers.settled(self):  # so that no caller can buy a void offer
            object.__setattr__(self, "state", frozen_array("state", settled[0], np.int64, (m,)))
            object.__setattr__(self, "columns", frozen_columns(settled[1], m))

    def _check(self) -> None:
        if len(set(self.nodes)) < len(self.nodes):
            name = Counter(self.nodes).most_common(1)[0][0]
            raise InputError(f"Two nodes are named {quoted(name)}. Give each its own name.")
        for points in (self.positions, self.layout):
            if np.isinf(points).any():
                name = self.nodes[int(np.isinf(points).any(axis=1).argmax())]
                raise InputError(f"Node {quoted(name)} has an infinite coordinate. Give a number.")
        for key in ("name", "description", "cost_unit"):
            if not isinstance(getattr(self, key), str):
                raise InputError(f"{key} is {quoted(getattr(self, key))}. Give text.")
        if not isinstance(self.geographic, bool | np.bool_ | int):
            raise InputError(f"geographic is {quoted(self.geographic)}. Give True or False.")
        low, high = np.minimum(self.tail, self.head), np.maximum(self.tail, self.head)
        priced = (self.cost >= 0) & (self.cost <= limits.MAX_COST)
        known = (self.state >= OPEN) & (self.state <= FORBIDDEN)
        for wrong, values, complaint in (
            (low < 0, low, "ends at node {}. Number the nodes from 0."),
            (high >= self.num_nodes, high, "ends at node {}, which does not exist. Add the node."),
            (low == high, low, "joins node {} to itself. Give it two different ends."),
            (~priced, self.cost, "costs {}. Give a number from 0 to 1e100."),
            (~known, self.state, "has state {}. Use 0 (open), 1 (built) or 2 (forbidden)."),
        ):
            if wrong.any():
                e = int(wrong.argmax())
                raise InputError(f"Edge {e} {complaint.format(values[e])}")

    @classmethod
    def from_edges(cls, edges: Iterable[Sequence[Any]], **fields: Any) -> "Instance":
        """Build an instance from tuples.

        Args:
            edges: (source, target, cost) or (source, target, cost, safe) tuples. A tag is read as
                in a file: True, "yes" or "safe", or their opposites.
            **fields: Other attributes of an Instance, such as p and q. `nodes` fixes the nodes'
                order, and may add isolated ones.

        Returns:
            A new Instance.

        Raises:
            InputError: If an argument cannot be used.
        """
        from fgc_core.formats.python.tuples import from_edges

        return from_edges(edges, **fields)

    @classmethod
    def from_networkx(cls, graph: Any, **options: Any) -> "Instance":
        """Build an instance from a networkx graph.

        Args:
            graph: The graph, which is left unchanged.
            **options: The options of `read`, such as cost="capex".

        Returns:
            A new Instance.

        Raises:
            InputError: If an argument cannot be used.
        """
        from fgc_core.formats.python.networkx_graphs import from_networkx

        return from_networkx(graph, **options)

    @classmethod
    def from_pandas(cls, edges: Any, nodes: Any = None, **options: Any) -> "Instance":
        """Build an instance from DataFrames, as `read` reads tables.

        NaN, None and pd.NA are blank cells.

        Args:
            edges: A DataFrame with one row an edge.
            nodes: A DataFrame with one row a node, for coordinates.
            **options: The options of `read`, such as cost="capex".

        Returns:
            A new Instance.

        Raises:
            InputError: If a cell or an option cannot be used. It counts the rows from 1.
        """
        from fgc_core.formats.python.data_frames import from_pandas

        return from_pandas(edges, nodes, **options)

    @property
    def num_nodes(self) -> int:
        return len(self.nodes)

    @property
    def num_edges(self) -> int:
        return len(self.tail)

    @property
    def price(self) -> Floats:
        """What each edge adds to a design's cost: nothing, if it is already built."""
        return np.where(self.state == BUILT, 0.0, self.cost)

    @property
    def drawn_at(self) -> Floats:
        """Where each node is drawn: its layout if that is set, or else its position."""
        unset = np.isnan(self.layout).any(axis=1, keepdims=True)
        return np.where(unset, self.positions, self.layout)

    def replace(self, **changes: Any) -> "Instance":
        """A copy with some fields changed, checked like any other instance.

        Another number of nodes drops the layout, and of edges the columns, unless they are given.
        Their identities then start from 0 again.

        Args:
            **changes: New values, by the names of the attributes.

        Returns:
            A new Instance.

        Raises:
            InputError: If an argument cannot be used.
        """
        check_field_names(changes, self.__dataclass_fields__)
        if length_of("nodes", changes.get("nodes", self.nodes)) != self.num_nodes:
            changes.setdefault("layout", ())
            changes.setdefault("node_ids", ())
        if length_of("tail", changes.get("tail", self.tail)) != self.num_edges:
            changes.setdefault("columns", {})
            changes.setdefault("edge_ids", ())
        return replace(self, **changes)

    def edge(self, u: Any, v: Any, safe: bool | None = None) -> int:
        """Find the one edge between two nodes.

        Args:
            u: One end, by its name or as it went in.
            v: The other end.
            safe: True or False, to choose between a safe and an unsafe edge.

        Returns:
            The edge's index.

        Raises:
            InputError: If no edge fits, or several do.

        >>> pair = Instance.from_edges([(1, 2, 5, True), (1, 2, 1)])
        >>> pair.edge(2, 1, safe=False)
        1
        """
        from fgc_core.formats.edge_index import one_edge

        return one_edge(self, u, v, safe)

    def with_edge(
        self, i: int, cost: float | None = None, safe: bool | None = None, state: str | None = None
    ) -> "Instance":
        """A copy with one edge changed. What is left at None stays as it is.

        Args:
            i: The edge's index.
            cost: Its new cost.
            safe: Its new tag.
            state: "open", "built" or "forbidden".

        Returns:
            A new Instance.

        Raises:
            InputError: If an argument cannot be used.
        """
        from fgc_core.formats.python.tuples import with_edge

        return with_edge(self, i, cost, safe, state)

    def names_of(self, nodes: Iterable[Any]) -> list[str]:
        """The names of these nodes, each given by name or as it went in."""
        names = {node: name for name, node in self.originals.nodes.items()}
        return [names.get(v, str(v)) if isinstance(v, Hashable) else str(v) for v in nodes]

    def crossing(self, side: Sequence[int] | Ints) -> Ints:
        """The edges with exactly one end among these node indices, forbidden ones aside."""
        inside = np.zeros(self.num_nodes, bool)
        inside[np.asarray(side, np.int64)] = True
        return np.flatnonzero((inside[self.tail] != inside[self.head]) & (self.state != FORBIDDEN))

    def names(self, side: Sequence[int] | Ints) -> list[str]:
        """The names of these node indices."""
        return [self.nodes[v] for v in side]

    def edge_name(self, e: int) -> str:
        """An edge's two ends, such as A–B."""
        return f"{self.nodes[self.tail[e]]}–{self.nodes[self.head[e]]}"

    def to_networkx(self) -> Any:
        """The instance as a networkx graph.

        Returns:
            A MultiGraph. Each edge has its index as key, `cost`, `safe`, `state` and its columns.
        """
        from fgc_core.formats.python.networkx_graphs import to_networkx

        return to_networkx(self, {})

    def to_pandas(self) -> Any:
        """The edges as a table.

        Returns:
            A DataFrame with a row for each edge: its ends, `cost`, `safe`, `state` and columns.
        """
        from fgc_core.formats.python.data_frames import to_pandas

        return to_pandas(self, {})

    @cached_property
    def problem_key(self) -> str:
        """A digest of all that a result depends on. Moving or renaming a node keeps it."""
        digest = hashlib.sha256(repr((self.num_nodes, self.p, self.q, self.seed)).encode())
        for values in (self.tail, self.head, self.cost, self.safe, self.state):
            digest.update(values.tobytes())
        return digest.hexdigest()

    @cached_property
    def key(self) -> str:
        """A digest of all that equality compares."""
        text = [self.nodes, self.geographic, self.name, self.description, dict(self.columns)]
        digest = hashlib.sha256((self.problem_key + json.dumps(text, sort_keys=True)).encode())
        digest.update(np.nan_to_num(self.positions, nan=np.inf).tobytes())
        # These two count only when set, so that the digests in saved files stay valid.
        if not np.isnan(self.layout).all():
            digest.update(np.nan_to_num(self.layout, nan=np.inf).tobytes())
        if self.cost_unit:
            digest.update(json.dumps(self.cost_unit).encode())
        return digest.hexdigest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)

    def _repr_svg_(self) -> str:
        from fgc_core.figures.svg import to_svg

        return to_svg(self)

    def __repr__(self) -> str:
        size = f"{self.num_nodes} nodes, {self.num_edges} edges ({self.safe.sum()} safe)"
        return f"<Instance {self.name!r}: {size}, p={self.p}, q={self.q}>"


def with_settings(instance: Instance, **settings: int | None) -> Instance:
    """The instance with those of p, q and seed that are not None."""
    given = {key: value for key, value in settings.items() if value is not None}
    return instance.replace(**given) if given else instance


def checked_instance(instance: object) -> Instance:
    if not isinstance(instance, Instance):
        raise InputError(
            f"The graph is a {type(instance).__name__}. Give an Instance, such as "
            "fgc_core.read(path) returns."
        )
    return instance


def checked_indices(name: str, values: Any, count: int) -> list[int]:
    """The values as ints, or an InputError unless each is the index of a node or an edge."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{name} is {quoted(values)}. Give a list of indices.")
    return [whole_number(f"An index in {name}", value, 0, count - 1) for value in values]


def checked_x(instance: object, x: Any) -> Floats:
    """One number for each edge of this instance."""
    return frozen_array("x", x, np.float64, (checked_instance(instance).num_edges,))


def check_field_names(names: Iterable[str], allowed: Iterable[str]) -> None:
    if unknown := sorted(set(names).difference(allowed)):
        raise InputError(f"There is no field {quoted(unknown[0])}. Use: {', '.join(allowed)}.")


def _identities(name: str, given: Any, count: int) -> Ints:
    return frozen_array(
        name, given if length_of(name, given) else np.arange(count), np.int64, (count,)
    )


def _points(name: str, given: Any, n: int) -> Floats:
    points = given if length_of(name, given) else np.full((n, 2), np.nan)
    return frozen_array(name, points, np.float64, (n, 2))
