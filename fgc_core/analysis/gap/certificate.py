"""A proof that an instance's integrality gap is at least some ratio.

Everything here is exact, on integers and fractions. It shares no code with the solver and calls no
LP, so a fault there cannot pass here.
"""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from fgc_core.analysis.verifier_checks import Refuted, check_cut, field
from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted

MOST_NODES, MOST_EDGES, MOST_STEPS = 14, 62, 30_000_000
MARK = "fgc-gap-certificate"
Edge = tuple[str, str, int, bool]


class TooLarge(InputError):
    """Exhaustive search would take too long."""


@dataclass(frozen=True)
class GapCertificate:
    """Claims that x meets every inequality (5), that `optimum` is the optimum, and `ratio`."""

    p: int
    q: int
    edges: tuple[Edge, ...]
    x: tuple[Fraction, ...]
    optimum: int
    ratio: Fraction

    def dumps(self) -> str:
        top = {"format": MARK, "version": 1, "p": self.p, "q": self.q}
        top |= {"optimum": self.optimum, "ratio": str(self.ratio)}
        keys = ("source", "target", "cost", "safe", "x")
        rows = (
            dict(zip(keys, (*e, str(x)), strict=True))
            for e, x in zip(self.edges, self.x, strict=True)
        )
        listed = ",\n ".join(map(json.dumps, rows))
        return f'{json.dumps(top)[:-1]}, "edges": [\n {listed}\n]}}\n'

    @classmethod
    def loads(cls, text: str | bytes) -> "GapCertificate":
        try:
            data = json.loads(text, parse_float=str)
        except (ValueError, RecursionError):
            data = None
        if not isinstance(data, dict) or (data.get("format"), data.get("version")) != (MARK, 1):
            raise InputError("This is no gap certificate of version 1. Give one from `fgc gap`.")
        rows = field(data, "edges", list)
        kinds = ("source", str), ("target", str), ("cost", int), ("safe", bool)
        edges: Any = tuple(tuple(field(row, *kind) for kind in kinds) for row in rows)
        p, q, optimum = (field(data, key, int) for key in ("p", "q", "optimum"))
        return cls(
            p,
            q,
            edges,
            tuple(_fraction(row, "x") for row in rows),
            optimum,
            _fraction(data, "ratio"),
        )


def _fraction(record: Any, key: str) -> Fraction:
    text = field(record, key, str)
    if not re.fullmatch(r"-?[0-9]{1,200}(/[1-9][0-9]{0,200})?", text):
        raise InputError(
            f"The certificate's '{key}' is {quoted(text)}. Give a fraction such as 2/3."
        )
    return Fraction(text)


def _cuts(edges: tuple[Edge, ...]) -> Iterator[tuple[list[str], list[int]]]:
    nodes = sorted({name for edge in edges for name in edge[:2]})
    if len(nodes) > MOST_NODES or len(edges) > MOST_EDGES:
        raise TooLarge(
            f"Only {MOST_NODES} nodes and {MOST_EDGES} edges can be searched. Shrink it."
        )
    for bits in range(1, 1 << max(len(nodes) - 1, 0)):
        side = [name for place, name in enumerate(nodes) if bits >> place & 1]
        yield side, [e for e, edge in enumerate(edges) if (edge[0] in side) != (edge[1] in side)]


def _check_x(claim: GapCertificate, checkpoint: Callable[[], object]) -> None:
    if not all(0 <= value <= 1 for value in claim.x):
        raise Refuted("x is not between 0 and 1.")
    for side, cut in _cuts(claim.edges):
        checkpoint()
        safe = [claim.x[e] for e in cut if claim.edges[e][3]]
        unsafe = [claim.x[e] for e in cut if not claim.edges[e][3]]
        check_cut(claim.p, claim.q, side, safe, unsafe)


def _cheapest(claim: GapCertificate, checkpoint: Callable[[], object]) -> int:
    """The optimum, or the claimed optimum plus one if none is that cheap.

    Some edge of a deficient cut must still be bought: try each, barring those tried before it.
    """
    p, total, costs = claim.p, claim.p + claim.q, [edge[2] for edge in claim.edges]
    safe = sum(edge[3] << e for e, edge in enumerate(claim.edges))
    best, steps = claim.optimum + 1, 0

    def search(bought: int, barred: int, cost: int, cuts: list[int]) -> None:
        nonlocal best, steps
        checkpoint()
        if (steps := steps + len(cuts)) > MOST_STEPS:
            raise TooLarge("The exhaustive search is too long. Shrink the instance.")
        cuts = [
            c
            for c in cuts
            if (c & bought).bit_count() < total and (c & bought & safe).bit_count() < p
        ]
        if not cuts:
            best = cost
            return
        free = min((cut & ~bought & ~barred for cut in cuts), key=int.bit_count)
        for e in sorted((e for e in range(len(costs)) if free >> e & 1), key=costs.__getitem__):
            if cost + costs[e] < best:
                search(bought | 1 << e, barred, cost + costs[e], cuts)
            barred |= 1 << e

    search(0, 0, 0, [sum(1 << e for e in cut) for _, cut in _cuts(claim.edges)])
    return best


def verify(claim: GapCertificate, *, checkpoint: Callable[[], object] = lambda: None) -> Fraction:
    """Check a claimed integrality gap, exactly and by exhaustive search.

    Args:
        claim: A Finding's `certificate`, or `GapCertificate.loads(text)` of a saved one.
        checkpoint: Called often. It may raise to end the search.

    Returns:
        The proved ratio, optimum / c·x. The LP optimum is at most c·x, so the instance's gap is at
        least this.

    Raises:
        Refuted: If the claim is false.
        TooLarge: If the graph is too large to search.
    """
    if not isinstance(claim, GapCertificate):
        raise InputError(f"The claim is {quoted(claim)}. Give GapCertificate.loads(text).")
    if claim.p < 1 or claim.q < 0 or any(cost < 0 or u == v for u, v, cost, _ in claim.edges):
        raise Refuted("It needs p ≥ 1, q ≥ 0, no negative cost and no self-loop.")
    value = sum(edge[2] * x for edge, x in zip(claim.edges, claim.x, strict=True))
    _check_x(claim, checkpoint)
    if (optimum := _cheapest(claim, checkpoint)) != claim.optimum:
        truth = f"is {optimum}" if optimum < claim.optimum else "is higher"
        raise Refuted(f"The optimum is not {claim.optimum}; it {truth}.")
    if not value or claim.optimum != claim.ratio * value:
        raise Refuted(f"The optimum {claim.optimum} over c·x = {value} is not {claim.ratio}.")
    return claim.ratio
