"""The part of Rounding that steps through iterative rounding."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from markupsafe import Markup

from fgc_core.figures import looks
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import fraction, number
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.control import Control
from fgc_core.model.instance import BUILT, Instance
from fgc_core.model.tolerances import SLACK
from fgc_core.model.wording import counted
from fgc_core.panels.markup import Line, button, figures, join, listing, note, prose, row_of, say
from fgc_core.screens.screen import Edges, Point, point
from fgc_core.solver import solve


@dataclass(frozen=True)
class Step:
    x: Point
    bought: Edges

    @property
    def least(self) -> float:
        return min(self.x[e] for e in self.bought)


Steps = tuple[Step, ...]
GoTo = Callable[[int], Mapping[str, Any]]  # the message that shows the step at this place


def steps_of(instance: Instance, jobs: Jobs) -> Steps | None:
    """None until the job has ended. The first LP is solved as the other stages' is."""

    def work(problem: Instance, control: Control) -> Steps:
        options: dict[str, Any] = solves.trace_options(problem) | {"method": "iterative"}
        result = solve(problem, **options, **control.hooks())
        control.check()
        return tuple(Step(point(step.x), step.bought) for step in result.steps)

    return jobs.optional("iterative", instance, work)


def shown(instance: Instance, steps: Steps, place: int, go_to: GoTo) -> tuple[Look, Markup]:
    """One step, or the design if `place` is past the last."""
    place = min(place, len(steps))
    earlier = [e for step in steps[:place] for e in step.bought]
    if place == len(steps):
        look = looks.design(sorted({*earlier, *np.flatnonzero(instance.state == BUILT).tolist()}))
        look.title = "the design from iterative rounding"
        words = _guarantee(instance, steps)
    else:
        look = looks.lp_values(np.array(steps[place].x))
        look.title = f"the vertex of step {place + 1}"
        look.marks = dict.fromkeys(steps[place].bought, "")
        look.key = {**look.key, "mark": "rounded up"}
        words = _rounded_up(steps[place], len(earlier))
    buttons = row_of(
        button("Previous step", go_to(place - 1)) if place else None,
        button("Buy them, and go on", go_to(place + 1)) if place < len(steps) else None,
    )

    def line(at: int, step: Step) -> Line:
        cells = at + 1, number(float(instance.price @ step.x)), len(step.bought)
        return Line((*cells, fraction(step.least)), list(step.bought), go_to(at), at == place)

    ties = say("Where costs tie, Tight cuts may show another optimal vertex.", "small")
    headings = "Step", "Cost of x", "Edges bought", "Least x"
    table = listing(headings, map(line, range(len(steps)), steps), short=True) if steps else None
    return look, join(
        say("Round up a vertex, and solve again", "lead"), words, buttons, table, ties
    )


def _rounded_up(step: Step, earlier: int) -> Markup:
    vertex = prose("This x is an optimal vertex of the [LP].")
    if earlier:
        bought = counted(earlier, "edge")
        vertex = prose("With {} bought, this x is an optimal vertex of the next [LP].", bought)
    if step.least >= 0.5 - SLACK:
        rule = f"Every edge for sale with x ≥ 1/2 is rounded up: {len(step.bought):,} in all."
        return join(say(vertex), note(rule))
    rule = f"No edge for sale has x ≥ 1/2, so one with the largest x, {fraction(step.least)}, is"
    return join(say(vertex), note(f"{rule} rounded up.", "warning"))


def _guarantee(instance: Instance, steps: Steps) -> Markup:
    if not steps:
        return note("The built edges are a design already, so there is nothing to round.", "good")
    bound, least = float(instance.price @ steps[0].x), min(step.least for step in steps)
    cost = float(instance.price[[e for step in steps for e in step.bought]].sum())
    values = {"Cost": number(cost), "[LP] bound": number(bound), "Guarantee": number(bound / least)}
    return figures(values) + note(
        f"The edges bought are a design. The least x that was rounded up is {fraction(least)}, "
        f"so it costs at most {fraction(1 / least)} × the LP bound.",
        "good",
    )
