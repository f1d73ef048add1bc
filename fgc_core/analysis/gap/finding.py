"""From a rough candidate to a small instance with small whole costs, and its certificate."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from fgc_core.analysis.gap.candidate import Candidate, Scorer
from fgc_core.analysis.gap.certificate import GapCertificate, TooLarge, verify
from fgc_core.analysis.verifier_checks import Refuted
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control, Interrupted
from fgc_core.model.descent import descend
from fgc_core.model.instance import Instance
from fgc_core.model.tolerances import SAME_RATIO
from fgc_core.solver import solve

_MOST_COST = 10_000
_SHRINK_SECONDS, _PROOF_SECONDS = 0.15, 0.5  # what is left to each after Stop


@dataclass(frozen=True)
class Finding:
    """With no certificate, the ratio rests on the solver."""

    instance: Instance
    optimum: float
    lp_bound: float
    certificate: GapCertificate | None

    @property
    def ratio(self) -> float:
        return float(self.certificate.ratio) if self.certificate else self.optimum / self.lp_bound

    def __str__(self) -> str:
        basis = (
            f"= {self.certificate.ratio}, certified" if self.certificate else "by the solver alone"
        )
        size = f"{self.instance.num_nodes} nodes, {self.instance.num_edges} edges"
        values = f"optimum {self.optimum:g}, LP {self.lp_bound:.7g}"
        return f"Ratio {self.ratio:.6g} {basis}: {size}, {values}"


def _steps(graph: Candidate) -> list[tuple[bool, int]]:
    """Whether to contract, and which edge: deletions by x come first, then contractions by cost."""
    steps = [(False, e) for e in np.argsort(graph.x, kind="stable").tolist()]
    if graph.n > 2:
        steps += [(True, e) for e in np.argsort(graph.cost).tolist()]
    return steps


def _after(graph: Candidate, contract: bool, e: int) -> Candidate:
    if not contract:
        return graph.take(np.arange(len(graph.x)) != e)
    keep, drop = np.sort(graph.ends[e])
    ends = np.where(graph.ends == drop, keep, graph.ends - (graph.ends > drop))
    return replace(graph, n=graph.n - 1, ends=ends).take(ends[:, 0] != ends[:, 1])


def _whole_costs(scorer: Scorer, graph: Candidate) -> Floats:
    """The smallest multiple of the costs that, once rounded, keeps the ratio."""
    cost = scorer.worst_costs(graph.x)
    shape = cost / cost.max()
    exact = math.lcm(*(Fraction(c).limit_denominator(_MOST_COST).denominator for c in shape))
    tops = [min(exact, 100 * _MOST_COST)]
    if scorer.masks:  # small enough to try many
        tops = [*range(1, min(exact, 200)), *tops]
    for top in tops:
        whole = np.round(shape * top)
        if (
            scorer.optimum(whole)
            >= (graph.ratio - SAME_RATIO) * (whole @ scorer.lp_point(whole))
            > 0
        ):
            break
    return whole


def polish(graph: Candidate, p: int, q: int, control: Control) -> Finding:
    """Shrink a candidate while its ratio holds, and prove what is left.

    Shrinking gets half of the time. After Stop it returns within a second, with a certificate if
    there was time for one.
    """
    with Control(control.left / 2, control.hooks()["stop"]) as half, suppress(Interrupted):
        for smaller in _shrinking(graph, p, q, half):
            graph = smaller
    with suppress(Interrupted):
        control.check()
        return _proved(graph, p, q, control)
    with Control(_SHRINK_SECONDS) as grace, suppress(Interrupted):
        for smaller in _shrinking(graph, p, q, grace):
            graph = smaller
    with Control(_PROOF_SECONDS) as grace, suppress(Interrupted):
        return _proved(graph, p, q, grace)
    # The search priced the graph so that the cheapest design costs 1.
    return Finding(_named(graph, p, q), 1.0, 1 / graph.ratio, None)


def _shrinking(graph: Candidate, p: int, q: int, control: Control) -> Iterator[Candidate]:
    """Ever smaller graphs with this one's ratio, if it is small enough to search."""

    def attempt(larger: Candidate, step: tuple[bool, int]) -> Candidate | None:
        trial = Scorer(_after(larger, *step), p, q, control)
        if trial.is_feasible() and (tried := trial.worsened()).ratio >= larger.ratio - SAME_RATIO:
            return tried
        return None

    if Scorer(graph, p, q, control).masks is not None:
        yield from descend(graph, _steps, attempt)


def _named(graph: Candidate, p: int, q: int) -> Instance:
    return graph.instance(p, q).replace(name=f"Gap at ({p},{q})")


def _proved(graph: Candidate, p: int, q: int, control: Control) -> Finding:
    scorer = Scorer(graph, p, q, control)
    cost = _whole_costs(scorer, graph)
    instance = _named(replace(graph, cost=cost), p, q)
    if scorer.masks:
        found = certified(instance, scorer.optimum(cost), scorer.lp_point(cost), control)
        if found:
            return found
    result = solve(instance, method="exact", time_limit=control.left, **control.hooks())
    control.check()
    assert result.cost and result.lp_bound
    return Finding(instance, result.cost, result.lp_bound, None)


def certified(
    instance: Instance, optimum: float, point: Floats, control: Control | None = None
) -> Finding | None:
    """Prove this optimum and this LP point on an instance with whole costs, if that can be done."""
    arrays = instance.tail, instance.head, instance.cost, instance.safe
    edges = tuple(
        (instance.nodes[u], instance.nodes[v], int(cost), bool(safe))
        for u, v, cost, safe in zip(*arrays, strict=True)
    )
    x = tuple(Fraction(value).limit_denominator(10**5) for value in point)
    value = sum((edge[2] * share for edge, share in zip(edges, x, strict=True)), Fraction())
    claim = GapCertificate(instance.p, instance.q, edges, x, round(optimum), round(optimum) / value)
    try:
        verify(claim, checkpoint=(control or Control()).check)
    except (TooLarge, Refuted):  # refuted if x has no fractions this simple
        return None
    return Finding(instance, optimum, float(value), claim)
