"""The document, and the records that it is made of."""

import hashlib
from dataclasses import dataclass, field, replace

from fgc_core.document.waiting import WaitingRow, followed
from fgc_core.model.instance import Instance
from fgc_core.model.offers import offered


@dataclass(frozen=True)
class Prices:
    """How a repair prices the links that it puts on offer. 0 and '' stand for none."""

    twin_price: float = 0.0  # times the cost of the link beside it
    nearest: int = 0  # nodes to which each node is offered a link
    length_price: float = 0.0  # of a new link
    harden_price: float = 0.0  # for each unit of length
    harden_column: str = ""  # or each link's own price
    decimal: str = ""  # that column's decimal mark, where its cells leave a doubt
    # By its field, the text of each box that gives no positive number: a 0, or text that is refused
    as_typed: tuple[tuple[str, str], ...] = ()

    def text(self, name: str) -> str:
        """What the box of one of the numbers holds."""
        if number := getattr(self, name):
            return str(number).removesuffix(".0")
        return dict(self.as_typed).get(name, "")


PRICE_RANGES = {
    "twin_price": (0, 10**9),
    "nearest": (0, 50),
    "length_price": (0, 10**9),
    "harden_price": (0, 10**9),
}
MOST_TOLERANCE = 0.1


@dataclass(frozen=True)
class Assumptions:
    """How a repair's offers were made, and `edges_key` and `offers_key` of the graph it gave."""

    sentences: tuple[str, ...] = ()
    edges: str = ""
    offers: str = ""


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
        waiting = followed(self.waiting, self.instance, instance)
        is_sketch = self.is_sketch or not self.instance.num_nodes
        return replace(self, instance=instance, waiting=waiting, is_sketch=is_sketch, bounds=())


def edges_key(instance: Instance) -> str:
    """A digest of the edges' ends, costs, tags and states."""
    return instance.replace(p=1, q=0, seed=0).problem_key


def offers_key(instance: Instance) -> str:
    """A digest of the ends, costs and tags of the offers that planning has made."""
    is_offer, digest = offered(instance), hashlib.sha256()
    for values in (instance.tail, instance.head, instance.cost, instance.safe):
        digest.update(values[is_offer].tobytes())
    return digest.hexdigest()
