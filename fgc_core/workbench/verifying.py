"""Checking a saved LP certificate.

Everything here is exact, on integers and fractions. It shares no code with the solver or the
readers, so a fault there cannot pass here.
"""

import json
import math
import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from fgc_core.analysis.verifier_checks import Refuted, check_cut, field
from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted

MARK, VERSION = "fgc-lp-certificate", 1
MOST_DIGITS = 4_000  # in a number; Python reads no more than 4,300
SURE_UP_TO, TRIED_UP_TO = 18, 300  # nodes, for x's feasibility
_MOST_STEPS = 2 ** (SURE_UP_TO + 1)
_DIGITS = f"[0-9]{{1,{MOST_DIGITS}}}"
_FRACTION = re.compile(rf"-?{_DIGITS}(/(?!0){_DIGITS})?")
_DECIMAL = re.compile(r"[0-9]{1,400}(\.[0-9]{1,400})?([eE][-+]?[0-9]{1,3})?")


@dataclass(frozen=True)
class ProvedBound:
    """No point of the LP, and so no design, costs under `bound`.

    If `x_is_feasible`, `bound` is the LP's optimum. If not, x had too many cuts to go through.
    """

    p: int
    q: int
    bound: Fraction
    x_is_feasible: bool


class _Edge(NamedTuple):
    u: str
    v: str
    price: Fraction
    safe: bool
    state: str


class _Decimal(str):
    """A JSON number with a point or an exponent, as it was written."""


def verify(text: str) -> ProvedBound:
    """What the certificate proves. Raises Refuted if a claim is false, and InputError if this is
    no certificate."""
    try:
        data = json.loads(text, parse_float=_Decimal, parse_constant=str)
    except (ValueError, RecursionError, TypeError):
        data = None
    if not isinstance(data, dict) or (data.get("format"), data.get("version")) != (MARK, VERSION):
        raise InputError(
            f"This is no whole LP certificate of version {VERSION}. "
            "Give one from `fgc solve --certificate`."
        )
    instance = field(data, "instance", dict)
    p, q = field(instance, "p", int), field(instance, "q", int)
    nodes = [field(node, "name", str) for node in field(instance, "nodes", list)]
    edges, known = [_edge(edge) for edge in field(instance, "edges", list)], set(nodes)
    if p < 1 or q < 0 or len(known) < max(len(nodes), 2):
        raise Refuted("It needs p ≥ 1, q ≥ 0 and at least two nodes, each with its own name.")
    if any(edge.u == edge.v or not known >= {edge.u, edge.v} for edge in edges):
        raise Refuted("An edge does not join two of the nodes.")
    bound = _fraction(data.get("bound"), "bound")
    x = [_fraction(value, "x") for value in field(data, "x", list)]
    _check_cost(edges, x, bound)
    if (total := _lower_bound(p, q, known, edges, field(data, "rows", list))) != bound:
        raise Refuted(f"The rows add up to {quoted(total)}, not to the bound {quoted(bound)}.")
    return ProvedBound(
        p, q, bound, len(nodes) <= TRIED_UP_TO and _CutSearch(p, q, nodes, edges, x).run()
    )


def _fraction(text: Any, key: str) -> Fraction:
    if type(text) is not str or not _FRACTION.fullmatch(text):
        raise InputError(
            f"The certificate's '{key}' has {quoted(text)}. Give text such as \"2/3\"."
        )
    return Fraction(text)


def _edge(record: Any) -> _Edge:
    u, v = field(record, "source", str), field(record, "target", str)
    cost, state = record.get("cost"), record.get("state", "open")
    if not _DECIMAL.fullmatch(str(cost)) or state not in ("open", "built", "forbidden"):
        raise InputError(
            f"The edge {quoted(f'{u}–{v}')} costs {quoted(cost)} and is {quoted(state)}. "
            "Give a cost of 0 or more, and open, built or forbidden."
        )
    price = Fraction(0 if state == "built" else str(cost))
    return _Edge(u, v, price, field(record, "safe", bool), state)


def _check_cost(edges: list[_Edge], x: list[Fraction], bound: Fraction) -> None:
    if len(x) != len(edges):
        raise Refuted(f"x has {len(x)} values for {len(edges)} edges.")
    for e, (edge, value) in enumerate(zip(edges, x, strict=True)):
        if not int(edge.state == "built") <= value <= int(edge.state != "forbidden"):
            raise Refuted(f"x is {quoted(value)} on edge {e}, which is {edge.state}.")
    if sum(edge.price * value for edge, value in zip(edges, x, strict=True)) != bound:
        raise Refuted(f"x does not cost the bound {quoted(bound)}.")


def _lower_bound(p: int, q: int, nodes: set[str], edges: list[_Edge], rows: list[Any]) -> Fraction:
    """Weak duality: Σ multiplier · rhs, plus each edge's reduced cost where it is negative."""
    total, reduced = Fraction(0), [edge.price for edge in edges]
    for place, row in enumerate(rows, 1):
        side = set(map(str, field(row, "side", list)))
        covered, multiplier = field(row, "J", list), _fraction(row.get("multiplier"), "multiplier")
        cut = {
            e
            for e, edge in enumerate(edges)
            if (edge.u in side) != (edge.v in side) and edge.state != "forbidden"
        }
        if multiplier < 0 or not side or not side < nodes:
            raise Refuted(f"Row {place} needs a multiplier of 0 or more, and some of the nodes.")
        if any(type(e) is not int or e not in cut for e in covered) or len(set(covered)) < len(
            covered
        ):
            raise Refuted(f"Row {place}: J is no set of edges across its cut.")
        a = sum(edges[e].safe for e in covered)
        short, extra = max(p - a, 0), max(q - (len(covered) - a), 0)
        total += multiplier * short * max(p + q - len(covered), 0)
        for e in cut.difference(covered):
            reduced[e] -= multiplier * (short + extra if edges[e].safe else short)
    return total + sum(value for value in reduced if value < 0)


class _CutSearch:
    """Puts each node on either side in turn, and so goes through every cut.

    A branch ends once the edges known to cross have x(safe) ≥ p or x(all) ≥ p + q, since such a
    cut meets (5) for every J. Values are numerators over `whole`.
    """

    def __init__(
        self, p: int, q: int, nodes: list[str], edges: list[_Edge], x: list[Fraction]
    ) -> None:
        self.p, self.q, self.steps = p, q, 0
        self.whole = math.lcm(*(value.denominator for value in x))
        links: dict[str, list[tuple[str, int, bool]]] = {name: [] for name in nodes}
        for edge, value in zip(edges, x, strict=True):
            if value:
                links[edge.u].append((edge.v, int(value * self.whole), edge.safe))
                links[edge.v].append((edge.u, int(value * self.whole), edge.safe))
        # Each node is the one most tightly tied to those before it, which ends branches early.
        self.order: list[tuple[str, list[tuple[str, int, bool]]]] = []
        pull = dict.fromkeys(nodes, 0)
        while pull:
            del pull[name := max(pull, key=pull.__getitem__)]
            self.order.append((name, [link for link in links[name] if link[0] not in pull]))
            for other, amount, _ in links[name]:
                if other in pull:
                    pull[other] += amount
        self.inside = {self.order[0][0]: False}

    def run(self, place: int = 1, safe: tuple[int, ...] = (), unsafe: tuple[int, ...] = ()) -> bool:
        """Whether the search was finished. Raises Refuted at a violated cut."""
        self.steps += 1
        if self.steps > _MOST_STEPS:
            return False
        if sum(safe) >= self.p * self.whole or sum(safe + unsafe) >= (self.p + self.q) * self.whole:
            return True
        if place == len(self.order):
            if side := [name for name, inside in self.inside.items() if inside]:
                check_cut(self.p, self.q, side, safe, unsafe, self.whole)
            return True
        name, links = self.order[place]
        for inside in (False, True):
            self.inside[name] = inside
            across = [link for link in links if self.inside[link[0]] != inside]
            more_safe = tuple(amount for _, amount, is_safe in across if is_safe)
            more_unsafe = tuple(amount for _, amount, is_safe in across if not is_safe)
            if not self.run(place + 1, safe + more_safe, unsafe + more_unsafe):
                return False
        return True
