"""What an edit changed, and how far a cost may move before anything does."""

import math
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from fgc_core.formats.points.keyed import in_edge_order
from fgc_core.model import editing, limits, tolerances
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import FORBIDDEN, OPEN, STATES, Instance, checked_x, whole_number
from fgc_core.model.results import Result, checked_result
from fgc_core.solver import find_witness
from fgc_core.workbench.pricing import Optimiser, as_point, cost_of, saving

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
    """Edges are indices in the later instance, apart from the removed ones, which are names.

    An added edge rises from 0. `rose` and `fell` have the largest moves first, and are empty unless
    both results have an x; `entered` and `left` are empty unless both have a design. So is
    `left_removed`, the edges that left the design by being removed from the graph.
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
    left_removed: list[str]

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
    removed = sorted(set(range(old.num_edges)) - {*earlier.values()})
    chosen, had, has = set[int](), set[int](), set[int]()
    if before.chosen is not None and after.chosen is not None:
        chosen = set(before.chosen)
        had, has = {e for e in earlier if earlier[e] in chosen}, set(after.chosen)
    return Differences(
        rose=[move for move in moves if move[2] > move[1] + tolerances.SLACK],
        fell=[move for move in moves if move[2] < move[1] - tolerances.SLACK],
        entered=sorted(has - had),
        left=sorted(had - has),
        added=[e for e in range(new.num_edges) if e not in earlier],
        removed=[old.edge_name(e) for e in removed],
        left_removed=[old.edge_name(e) for e in removed if e in chosen],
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
    x, control = checked_x(instance, in_edge_order(instance, x)), control or Control()
    e = whole_number("The edge's index", e, 0, instance.num_edges - 1)
    if instance.state[e] != OPEN:
        return 0.0, math.inf
    cost, others = float(instance.cost[e]), np.where(np.arange(len(x)) == e, 0.0, instance.price)
    optimiser, point = Optimiser(instance, control), as_point(x)
    best, share = optimiser.optimum(instance), point[e]
    if saving(instance.price, point, best) > 0:
        raise InputError("x is not optimal at the present costs. Give the x of a finished solve.")
    # A line is a point's x[e], and what it pays for the other edges.
    lines = [(best[e], cost_of(others, best))]
    through_best = share, cost_of(instance.price, best) - share * Fraction(repr(cost))

    def add_line(**change: float) -> None:
        rival = optimiser.optimum(editing.set_edges(instance, e, **change))
        lines.append((rival[e], cost_of(others, rival)))

    def end(way: int) -> float:
        """The nearest cost, upward (1) or downward (-1), at which another line meets x's."""
        tried = {cost, 0.0}
        while True:
            same = (line for line in lines if abs(line[0] - share) <= tolerances.SLACK)
            slope, rest = next(same, through_best)
            ties = [
                (r - rest) / (slope - s) for s, r in lines if way * (share - s) > tolerances.SLACK
            ]
            if not ties:
                return math.inf if way > 0 else 0.0
            tie = max(float(min(ties) if way > 0 else max(ties)), 0.0)
            if tie in tried or tie > limits.MAX_COST:
                return tie
            tried.add(tie)
            add_line(cost=tie)

    if share < 1:
        add_line(cost=0.0)
    # An edge that the instance cannot do without has x = 1 at every point of the LP.
    without = editing.set_edges(instance, e, state=FORBIDDEN)
    if share > 0 and find_witness(without, control=control) is None:
        add_line(state=FORBIDDEN)
    return min(end(-1), cost), max(end(1), cost)
