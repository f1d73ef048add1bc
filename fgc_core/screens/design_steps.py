"""The way from the paper's rounded solution to the best design, as stage 5 steps through it.

Each step is a design that the solver held. A search tries thousands of exchanges, so its step shows
what they came to.
"""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from markupsafe import Markup

from fgc_core.analysis.pruning import pruned
from fgc_core.figures import looks
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import number
from fgc_core.jobs import records
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.instance import BUILT, OPEN, Instance
from fgc_core.model.results import Result
from fgc_core.model.wording import counted
from fgc_core.panels import designs
from fgc_core.panels.markup import join, prose, say, tag
from fgc_core.paper.rounding import paper_scale
from fgc_core.screens.screen import Edges, indicator, is_dearer
from fgc_core.solver.designs.spanning_tree import is_tree_problem
from fgc_core.solver.problem import Problem

_MOST_SINGLE_DROPS, _MOST_LABELLED, _MOST_NAMED = 6, 16, 4


class _Search(NamedTuple):
    """The words for a step that is more than a drop."""

    heading: str
    way: str  # ends "53 became 28 by"
    how: str


_SEARCHES = {  # by the origin of the design
    "best": _Search(
        "Exchange edges",
        "exchanging edges",
        "A local search tries many exchanges of edges. This is the cheapest design that it met.",
    ),
    "exact": _Search(
        "Found by exact search",
        "exact search",
        "The search for a proof came upon this design.",
    ),
    "tree": _Search(
        "A minimum spanning tree",
        "building a minimum spanning tree",
        "Here a design need only be connected, so the solver builds the cheapest tree directly.",
    ),
    "saved": _Search(
        "The saved design",
        "taking the saved design",
        "This design was saved with the graph, and has been checked.",
    ),
    "paper": _Search(
        "Another draw",
        "taking another draw",
        "This is another draw of the rounding, without its spare edges.",
    ),
}
_OTHER_SEARCH = _Search("Found by another method", "another method", "It is checked feasible.")


@dataclass(frozen=True)
class Step:
    """One change to the design. `origin` is "spare", or a key of `_SEARCHES`."""

    origin: str
    dropped: Edges
    added: Edges = ()


def without_spares(jobs: Jobs, instance: Instance, traced: Result) -> Edges | None:
    """The rounded solution without the edges that it can spare, once that is worked out."""
    assert traced.rounding is not None
    rounded = replace(traced, method="paper", status="feasible", chosen=traced.rounding.chosen)

    def work(_: Instance, control: Control) -> Edges | None:
        result = pruned(rounded, control)
        records.offer(result)
        return result.chosen

    return jobs.optional("spares", instance, work, rounded.chosen)


def steps_to(instance: Instance, traced: Result, kept: Edges, best: Result) -> tuple[Step, ...]:
    """From the rounded solution to `kept`, which has no spare edge, and on to the best design."""
    assert traced.rounding is not None and traced.x is not None and best.chosen is not None
    x, spare = traced.x, set(traced.rounding.chosen) - set(kept)
    dropped = tuple(sorted(spare, key=lambda e: (x[e], -instance.price[e], e)))
    steps = [Step("spare", (e,)) for e in dropped]
    if len(steps) > _MOST_SINGLE_DROPS:
        steps = [Step("spare", dropped)]
    held = kept
    for origin, chosen in (*records.trail(instance), (best.method, best.chosen)):
        is_gain = is_dearer(instance, indicator(instance, held), indicator(instance, chosen))
        if set(chosen) != set(held) and (is_gain or chosen == best.chosen):
            if origin == "best" and is_tree_problem(Problem.of(instance)):
                origin = "tree"
            steps.append(Step(origin, _less(held, chosen), _less(chosen, held)))
            held = chosen
        if chosen == best.chosen:
            break
    return tuple(steps)


def way_of(step: Step) -> str:
    """How a search's step was taken, such as "exchanging edges"."""
    return _SEARCHES.get(step.origin, _OTHER_SEARCH).way


def _less(edges: Edges, others: Edges) -> Edges:
    return tuple(sorted(set(edges) - set(others)))


def design_after(rounded: Edges, steps: Sequence[Step]) -> list[int]:
    chosen = set(rounded)
    for step in steps:
        chosen = (chosen - set(step.dropped)) | set(step.added)
    return sorted(chosen)


def cost(instance: Instance, edges: Collection[int]) -> float:
    return math.fsum(instance.price[list(edges)])


def start(instance: Instance, rounded: Edges, was_certain: bool) -> tuple[Look, str, Markup]:
    """The look, the heading and the words for the rounded solution.

    `was_certain` says that every edge that the LP uses was certain to be drawn.
    """
    look, total = looks.design(rounded), designs.cost_of(instance, rounded)
    look.title = f"the paper's rounded solution, of cost {total}"
    count = counted(sum(instance.state[e] != BUILT for e in rounded), "edge")
    outcome = f"Its draw buys {count}, for {total}."
    if was_certain:
        outcome = f"Here that makes every edge with x > 0 certain: it buys {count}, for {total}."
    words = prose(
        "To be safe on huge graphs, the paper multiplies each [x] by 100 ln n ≈ {} before it "
        "tosses the coins. {}",
        round(paper_scale(instance.num_nodes)),
        outcome,
    )
    ending = "That is feasible, and the paper's algorithm ends here."
    return look, "The paper's rounded solution", say(words) + say(ending)


def is_certain(instance: Instance, x: Floats) -> bool:
    """Whether the paper's scale leaves nothing to chance."""
    used = x[(x > 0) & (instance.state == OPEN)]
    return bool((used * paper_scale(instance.num_nodes) >= 1).all())


def _named(instance: Instance, edges: Edges) -> Markup:
    """A few edges by name, and many by their number."""
    if 0 < len(edges) <= _MOST_NAMED:
        return designs.edge_list(instance, edges)
    return tag("span", counted(len(edges), "edge"), edges=edges)


def change(instance: Instance, before: Sequence[int], step: Step) -> tuple[Look, str, Markup]:
    """The look, the heading and the words for one step from this design."""
    chosen = design_after(tuple(before), [step])
    look = looks.design(chosen)
    look.title = f"a design of cost {designs.cost_of(instance, chosen)}"
    look.key = {**look.key, "fell": "dropped", "rose": "newly bought"}
    look.tints = dict.fromkeys(step.dropped, "fell") | dict.fromkeys(step.added, "rose")
    look.marks = dict.fromkeys(look.tints, "")
    if len(look.marks) <= _MOST_LABELLED:
        signs = {"fell": "−", "rose": "+"}
        look.marks = {e: signs[t] + number(instance.price[e], 4) for e, t in look.tints.items()}
    terms = [number(cost(instance, before)), "−", number(cost(instance, step.dropped))]
    if step.added:
        terms += ["+", number(cost(instance, step.added))]
    after = tag("b", designs.cost_of(instance, chosen))
    total = tag("p", " ".join(terms), " = ", after, css="fgc-numbers")
    dropped = _named(instance, step.dropped)
    if step.origin == "spare":
        heading, them = "Drop a spare edge", "it"
        if len(step.dropped) > 1:
            heading, them = f"Drop {len(step.dropped):,} spare edges", "them"
        words = prose(
            "The rounding bought more than is needed. Every [cut] still has enough without {}, so "
            "drop {}. Edges with the least x are tried first.",
            dropped,
            them,
        )
        return look, heading, say(words) + total
    heading, _, how = _SEARCHES.get(step.origin, _OTHER_SEARCH)
    difference = prose("It gives up {}, and buys {}.", dropped, _named(instance, step.added))
    return look, heading, join(say(how), say(difference), total)
