"""The document, and the records that it is made of."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace

from fgc_core.model.instance import Instance


@dataclass(frozen=True)
class Prices:
    """How a repair prices the links that it puts on offer. 0 and '' stand for a blank box."""

    twin_price: float = 0.0  # times the cost of the link beside it
    nearest: int = 0  # nodes to which each node is offered a link
    length_price: float = 0.0  # of a new link
    harden_price: float = 0.0  # for each unit of length
    harden_column: str = ""  # or each link's own price
    decimal: str = ""  # that column's decimal mark, where its cells leave a doubt


PRICE_RANGES = {
    "twin_price": (0, 10**9),
    "nearest": (0, 50),
    "length_price": (0, 10**9),
    "harden_price": (0, 10**9),
}
MOST_TOLERANCE = 0.1


@dataclass(frozen=True)
class Assumptions:
    """How a repair's offers were made, and `edges_key` of the graph that this gave."""

    sentences: tuple[str, ...] = ()
    edges: str = ""


@dataclass(frozen=True)
class Pin:
    """A solve to compare later ones with."""

    instance: Instance
    x: tuple[float, ...]
    chosen: tuple[int, ...]


BOUND_ORIGINS = {
    "stopped": "a proof that was stopped",
    "proof": "a proof that ran to its end",
    "hunt": "the hunt for a gap",
}


@dataclass(frozen=True)
class KeptBound:
    """A lower bound and a design from an earlier run. Anyone can write one, so it is no proof."""

    p: int
    q: int
    bound: float
    origin: str  # a key of BOUND_ORIGINS
    chosen: tuple[int, ...] = ()


@dataclass(frozen=True)
class WaitingRow:
    """A row of the editor's table that was typed, and cannot go into the graph yet."""

    table: str  # "edges" or "nodes"
    row: int  # the graph's row that it changes or, if it is new, the one that it stands above
    is_new: bool
    cells: tuple[str | None, ...]  # None where the graph's own value stands


@dataclass(frozen=True)
class Document:
    """The user's own x is the instance's column `x`."""

    instance: Instance
    tolerance: float = 0.0  # of that x; 0 leaves the choice to `check`
    prices: Prices = Prices()
    assumptions: Assumptions = Assumptions()
    pin: Pin | None = None
    waiting: tuple[WaitingRow, ...] = ()
    is_sketch: bool = False  # drawn by hand, so a node's coordinates are wherever it is dragged
    bounds: tuple[KeptBound, ...] = field(default=(), compare=False)

    @property
    def is_graph_only(self) -> bool:
        return self == Document(self.instance)

    @property
    def kept_bound(self) -> KeptBound | None:
        settings = self.instance.p, self.instance.q
        return next((kept for kept in self.bounds if (kept.p, kept.q) == settings), None)

    def with_instance(self, instance: Instance) -> "Document":
        """With the graph edited. A waiting row stays with its edge or node, or goes with it."""
        waiting: list[WaitingRow] = []
        for table in dict.fromkeys(row.table for row in self.waiting):
            old, new = _identities(self.instance, table), _identities(instance, table)
            places = _places(old, new)
            waiting += [
                replace(row, row=places[row.row])
                for row in self.waiting
                if row.table == table and (row.is_new or places[row.row + 1] > places[row.row])
            ]
        is_sketch = self.is_sketch or not self.instance.num_nodes
        return replace(
            self, instance=instance, waiting=tuple(waiting), is_sketch=is_sketch, bounds=()
        )


def edges_key(instance: Instance) -> str:
    """A digest of the edges' ends, costs, tags and states."""
    return instance.replace(p=1, q=0, seed=0).problem_key


def _identities(instance: Instance, table: str) -> Sequence[Hashable]:
    if table == "nodes":
        return instance.nodes
    ends = instance.names(instance.tail), instance.names(instance.head)
    return list(zip(*ends, instance.cost.tolist(), instance.safe.tolist(), strict=True))


def _places(old: Sequence[Hashable], new: Sequence[Hashable]) -> Sequence[int]:
    """For each old row and for the end, how many rows before it are left."""
    if len(new) >= len(old):
        return range(len(old) + 1)
    places = [0]
    for row in old:
        at = places[-1]
        places.append(at + (at < len(new) and new[at] == row))
    return places
