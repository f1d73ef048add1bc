"""The guided tour. Each step solves a sample and has one thing to turn."""

from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from fgc_core.analysis import rounding
from fgc_core.analysis.bounds import relax
from fgc_core.analysis.inequalities import inequality
from fgc_core.figures import looks
from fgc_core.figures._look import Look
from fgc_core.figures._numbers import number
from fgc_core.figures._panels.inequality import written_out
from fgc_core.figures._panels.markup import figures
from fgc_core.model.results import Result
from fgc_core.solver import find_witness, solve
from fgc_core.ui import text


@dataclass(frozen=True)
class Step:
    title: str
    sample: str
    words: str
    show: Callable[[Result], Look]  # given the sample's traced result


def _problem(result: Result) -> Look:
    best = solve(result.instance, q=st.slider("Failures q", 0, 3, 1))
    text.panel("tour", figures({"Cost of the design shown": number(best.cost or 0)}))
    return looks.design(best.chosen or ())


def _cuts(result: Result) -> Look:
    instance = result.instance
    bridge = int(instance.cost.argmax())
    bought = [e for e in range(instance.num_edges) if instance.cost[e] == 1]
    links = {
        "One unsafe link": [bridge + 1],
        "Two unsafe": [bridge + 1, bridge + 2],
        "One safe": [bridge],
    }
    bought += links[st.radio("Between the towns", list(links))]
    if witness := find_witness(instance, bought):
        text.note(f"{witness.shortfall}.", "bad")
        return looks.witness(witness, bought)
    text.note("Every cut has 1 safe edge or 2 in all: feasible.", "good")
    return looks.design(bought)


def _capacities(result: Result) -> Look:
    weak = relax(result.instance, "capacity")
    text.panel("tour", figures({"LP (1)": number(weak.value), "Optimum": number(result.cost or 0)}))
    return looks.lp_values(weak.x)


def _cover(result: Result) -> Look:
    instance, x = result.instance, relax(result.instance, "capacity").x
    free = [e for e in range(instance.num_edges) if not instance.safe[e]]
    row = inequality(instance, x, [0], free[: st.slider("Unsafe edges in J", 0, len(free), 0)])
    text.panel("tour", written_out(instance, x, row))
    return looks.inequality(instance, x, row.side, row.J)


def _oracle(result: Result) -> Look:
    trace = result.trace or ()
    step = trace[st.slider("Round", 1, len(trace), 1) - 1]
    counts = {"Cuts checked": f"{step.checked}", "Violated": f"{len(step.violated)}"}
    text.panel("tour", figures({"Bound": number(step.objective)} | counts))
    if not step.violated:
        return looks.lp_values(step.x)
    return looks.inequality(result.instance, step.x, step.violated[0].side, step.violated[0].J)


def _rounding(result: Result) -> Look:
    assert result.x is not None
    scales = {"Scale 1": 1.0, "The paper's 100 ln n": rounding.scales(result.instance)[-1]}
    scale = scales[st.radio("Scale", list(scales))]
    draw = rounding.draw(result.instance, result.x, scale, st.slider("Seed", 0, 20, 0))
    text.panel(
        "tour", figures({"Cost": number(draw.cost), "LP bound": number(result.lp_bound or 0)})
    )
    text.note(*((f"{draw.witness.shortfall}.", "bad") if draw.witness else ("Feasible.", "good")))
    return looks.draw(draw.y, draw.chosen, draw.witness)


STEPS = (
    Step(
        "What is (p,q)-FGC?",
        "one-or-many",
        "Solid edges are safe and never fail. Dashed ones are unsafe and cheap. Buy the cheapest "
        "edges that stay p-edge-connected when any q unsafe ones fail. Here p = 1. Raise q, and "
        "watch safe edges become worth their price.",
        _problem,
    ),
    Step(
        "It is all about cuts",
        "two-towns",
        "There is no need to try every failure. A design is feasible exactly when every cut has p "
        "safe edges, or p + q edges in all (Proposition 1.2). Here p = q = 1.",
        _cuts,
    ),
    Step(
        "Capacities are not enough",
        "two-nodes",
        "Give a safe edge capacity p + q and an unsafe one p, and ask p(p+q) of each cut: that is "
        "LP (1). Here q = 3. Three free unsafe edges give 3 of the 4 it asks, so it buys just a "
        "quarter of the safe edge. A real design needs all of it.",
        _capacities,
    ),
    Step(
        "Knapsack covers",
        "two-nodes",
        "Suppose the edges in J are bought already. The rest, K, must supply what is still "
        "missing, and no edge counts for more than that. Move unsafe edges into J until the same "
        "x is caught out.",
        _cover,
    ),
    Step(
        "The oracle",
        "knapsack-cover",
        "There are exponentially many inequalities. But only cuts under 2p(p+q) can be violated, "
        "Karger showed that those are few, and for each only the edges with largest x matter for "
        "J. So: solve, find what is violated, add it, and repeat.",
        _oracle,
    ),
    Step(
        "Rounding",
        "safe-cycle",
        "Buy each edge with probability y = min(1, scale · x). At scale 1 a draw often breaks a "
        "cut. At 100 ln n it is feasible and within 200 ln n of the bound, with probability at "
        "least 1/3 (Theorem 3.1). On a graph this small, that buys every edge the LP uses.",
        _rounding,
    ),
)
