"""What an edit changed, and how far a cost may move before anything does."""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from fgc_core.analysis.bounds import relax
from fgc_core.model import editing, tolerances
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import FORBIDDEN, OPEN, STATES, Instance, checked_x, whole_number
from fgc_core.model.results import Result, checked_result
from fgc_core.solver import find_witness

Move = tuple[int, float, float]  # an edge of the later instance, its old x and its new one
Edit = tuple[int, str, Any, Any]  # such an edge; "cost", "safe" or "state"; its old and new value
# Parallel edges pair off by the first of these on which they agree.
_LIKENESS = (
    ("safe", "cost", "state", "chosen", "x"),
    ("safe", "cost", "state", "chosen"),
    ("safe", "cost", "state"),
    ("safe", "state"),
    ("cost", "state"),
    ("safe", "cost"),
    ("state",),
    ("safe",),
    ("cost",),
    (),
)


@dataclass(frozen=True)
class Differences:
    """Edges are indices in the later instance, apart from `removed`; those and nodes are names.

    An added edge rises from 0. `rose` and `fell` have the largest moves first, and are empty unless
    both results have an x; `entered` and `left` are empty unless both have a design.
    """

    rose: list[Move]
    fell: list[Move]
    entered: list[int]
    left: list[int]
    added: list[int]
    removed: list[str]
    edited: list[Edit]
    added_nodes: list[str]
    removed_nodes: list[str]

    def to_dict(self) -> dict[str, Any]:
        return dict(vars(self))


def differences(before: Result, after: Result) -> Differences:
    """How two solves differ. Edges are matched by their ends' names, so the graphs may differ."""
    old, new = checked_result(before).instance, checked_result(after).instance
    was, now = _traits(before), _traits(after)
    earlier = _matching(was, now)
    old_nodes, new_nodes = set(old.nodes), set(new.nodes)
    moves: list[Move] = []
    if before.x is not None and after.x is not None:
        moves = [
            (e, float(before.x[earlier[e]]) if e in earlier else 0.0, value)
            for e, value in enumerate(after.x.tolist())
        ]
        moves.sort(key=lambda move: -round(abs(move[2] - move[1]), 9))
    had, has = set[int](), set[int]()
    if before.chosen is not None and after.chosen is not None:
        chosen = set(before.chosen)
        had, has = {e for e in earlier if earlier[e] in chosen}, set(after.chosen)
    return Differences(
        rose=[move for move in moves if move[2] > move[1] + tolerances.SLACK],
        fell=[move for move in moves if move[2] < move[1] - tolerances.SLACK],
        entered=sorted(has - had),
        left=sorted(had - has),
        added=[e for e in range(new.num_edges) if e not in earlier],
        removed=[old.edge_name(e) for e in sorted(set(range(old.num_edges)) - {*earlier.values()})],
        edited=[
            (e, trait, was[trait][earlier[e]], now[trait][e])
            for e in sorted(earlier)
            for trait in ("cost", "safe", "state")
            if was[trait][earlier[e]] != now[trait][e]
        ],
        added_nodes=[name for name in new.nodes if name not in old_nodes],
        removed_nodes=[name for name in old.nodes if name not in new_nodes],
    )


def matched_edges(before: Result, after: Result) -> dict[int, int]:
    """The earlier index of each edge that both graphs have."""
    return _matching(_traits(before), _traits(after))


def _traits(result: Result) -> dict[str, list[Any]]:
    """What is known of each edge, trait by trait."""
    graph, chosen = result.instance, set(result.chosen or ())
    ends = zip(graph.names(graph.tail), graph.names(graph.head), strict=True)
    return {
        "ends": list(map(frozenset, ends)),
        "safe": graph.safe.tolist(),
        "cost": graph.cost.tolist(),
        "state": [STATES[state] for state in graph.state],
        "chosen": [e in chosen for e in range(graph.num_edges)],
        "x": [None] * graph.num_edges if result.x is None else result.x.round(6).tolist(),
    }


def _matching(old: dict[str, list[Any]], new: dict[str, list[Any]]) -> dict[int, int]:
    """Each new edge's old index."""
    earlier: dict[int, int] = {}
    for traits in (("ends", *likeness) for likeness in _LIKENESS):
        waiting = defaultdict(list)
        for e in sorted(set(range(len(old["ends"]))) - {*earlier.values()}, reverse=True):
            waiting[tuple(old[trait][e] for trait in traits)].append(e)
        for e in range(len(new["ends"])):
            if e not in earlier and (alike := waiting.get(tuple(new[t][e] for t in traits))):
                earlier[e] = alike.pop()
    return earlier


def cost_range(
    instance: Instance, x: Floats, e: int, control: Control | None = None
) -> tuple[float, float]:
    """The costs of edge e for which x, an optimum of the paper's LP, stays one. The top may be inf.

    The LP's value is concave in one cost, and x's value is a line that touches it. Each end of the
    range is found by Newton's method, which solves the whole LP a few times.

    >>> pair = Instance.from_edges([("a", "b", 2, True), ("a", "b", 5, True)])
    >>> cost_range(pair, [1, 0], 0), cost_range(pair, [1, 0], 1)
    ((0.0, 5.0), (2.0, inf))
    """
    x, control = checked_x(instance, x), control or Control()
    e = whole_number("The edge's index", e, 0, instance.num_edges - 1)
    cost, others = float(instance.cost[e]), np.where(np.arange(len(x)) == e, 0.0, instance.price)

    def optimum(**change: float) -> Floats:
        return relax(editing.set_edges(instance, e, **change), "knapsack", control).x

    def beats_x(rival: Floats, price: float) -> bool:
        saving = others @ (x - rival) + price * (x[e] - rival[e])
        return bool(saving > tolerances.VIOLATION * (others @ x + price * x[e]))

    def end(rival: Floats, unbeaten: float) -> float:
        """From a point that is optimal far out, back to where x is."""
        found = unbeaten
        while abs(x[e] - rival[e]) > tolerances.SLACK:
            tie = max(float(others @ (rival - x) / (x[e] - rival[e])), 0.0)
            if abs(tie - cost) >= abs(found - cost):
                break
            found, rival = tie, optimum(cost=tie)
            if not beats_x(rival, tie):
                break
        return found

    if instance.state[e] != OPEN:
        return 0.0, math.inf
    if beats_x(optimum(), cost):
        raise InputError("x is not optimal at the present costs. Give the x of a finished solve.")
    low, high = 0.0, math.inf
    if x[e] < 1:
        low = end(optimum(cost=0.0), low)
    # An edge that the instance cannot do without has x = 1 at every point of the LP.
    if x[e] > 0 and find_witness(editing.set_edges(instance, e, state=FORBIDDEN)) is None:
        high = end(optimum(state=FORBIDDEN), high)
    return min(low, cost), max(high, cost)
