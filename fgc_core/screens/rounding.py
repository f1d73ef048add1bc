"""Stage 4: draws of the rounding at any scale, and why they rarely break a cut."""

import math
from dataclasses import dataclass, replace

import numpy as np
from markupsafe import Markup

from fgc_core.analysis import cut_survey, rounding
from fgc_core.analysis.bounds import relax
from fgc_core.document.document import Document
from fgc_core.figures import looks, plots
from fgc_core.figures.numbers import number
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs, Pending
from fgc_core.model import limits
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.panels import charts
from fgc_core.panels import rounding as panels
from fgc_core.panels.markup import button, frame_slider, join, row_of, say, tabs
from fgc_core.paper.rounding import paper_scale
from fgc_core.planning.weak_places import witness_on
from fgc_core.screens import iterative, moments
from fgc_core.screens.frames import Frame
from fgc_core.screens.held_survey import HeldSurvey
from fgc_core.screens.screen import (
    Edges,
    Message,
    Point,
    Screen,
    Side,
    View,
    indicator,
    point,
)

_TABS = {"draw": "Draws", "cut": "Why it works", "iterative": "Iterative"}
_REASONS = {"cut": "One cut", "union": "All cuts"}  # the parts of "Why it works"
_BY_SCALE = charts.full_size("failure_by_scale", "Chart the failures by scale")
_ONLY_TRIALS = "These draws are for trying out. The design starts from one at the paper's scale."
_CHART_SECONDS = 20.0  # for which the chart of failures is waited for
_USUAL_SCALE, _MANY, _MOST_COUNTED = 1.5, 50, 500


@dataclass(frozen=True)
class Moment:
    """A scale of 0 is the paper's, which depends on the graph. `draw` is the latest draw's seed."""

    panel: str = moments.one_of("draw", *_REASONS, "iterative")
    point: str = moments.one_of("paper", "capacity")
    scale: float = moments.number(_USUAL_SCALE, most=10**4)
    draw: int = moments.number(0, most=limits.MAX_SEED, of_problem=True)
    side: tuple[int, ...] = moments.indices("nodes")
    step: int = moments.number(0, of_problem=True)  # how many iterative steps have been taken


@dataclass(frozen=True)
class Draws:
    """The draws at one scale, up to the one with this seed."""

    scale: float
    seed: int
    outcomes: tuple[tuple[float, bool], ...]  # each one's cost, and whether it is feasible
    chosen: Edges  # by the last one
    broken: Side | None = None  # a cut that the last one leaves too thin


@dataclass(frozen=True)
class Trial:
    """At one scale, the sums of the cuts' chances of failing, and how many draws did fail."""

    scale: float
    classes: tuple[cut_survey.CapacityClass, ...]
    failed: int
    draws: int


@dataclass(frozen=True)
class Facts:
    """All but x follow from x and the moment. Each is None until its job has ended."""

    x: Point
    draws: Draws | None = None
    survey: HeldSurvey | None = None
    trial: Trial | None = None
    steps: iterative.Steps | None = None


Shown = View[Moment, Facts]


def facts(moment: Moment, document: Document, jobs: Jobs) -> Facts:
    x = solves.optimum(jobs, document.instance).x
    if moment.point == "capacity":
        x = jobs.value(
            "capacity", document.instance, lambda graph, c: relax(graph, "capacity", c)
        ).x
    return Facts(point(x))


def _scale(view: Shown) -> float:
    return view.moment.scale or paper_scale(view.instance.num_nodes)


def _chances(view: Shown) -> Floats:
    return rounding.probabilities(view.instance, np.array(view.facts.x), _scale(view))


def show(view: Shown) -> Frame:
    panel = view.moment.panel
    frame = {"draw": _draws, "cut": _one_cut, "union": _all_cuts, "iterative": _steps}[panel](view)
    sends = {title: view.to(panel=name) for name, title in _TABS.items()}
    frame.tabs = tabs(sends, _TABS["cut" if panel in _REASONS else panel])
    if panel in _REASONS:
        frame.tabs += view.tabs("panel", _REASONS)
        other, label = ("capacity", "Round the LP without covers")
        if view.moment.point == "capacity":
            other, label = "paper", "Round the paper's LP"
        frame.actions = row_of(button(label, view.to(point=other, draw=0)), _BY_SCALE)
    return frame


def _steps(view: Shown) -> Frame:
    if view.facts.steps is None:
        look = looks.lp_values(np.array(view.facts.x))
        return view.frame(look, say("Rounding one vertex after another…"))
    look, words = iterative.shown(
        view.instance, view.facts.steps, view.moment.step, lambda step: view.to(step=step)
    )
    return view.frame(look, words)


def _slider(view: Shown) -> Markup:
    scales, scale = rounding.scales(view.instance), _scale(view)
    keys = [view.key(scale=float(each), draw=0) for each in (*scales[:-1], 0)]
    notch = min(range(len(scales)), key=lambda i: abs(scales[i] - scale))
    of = " without covers" if view.moment.point == "capacity" else ""
    label = f"Chance = {number(round(scale) if scale > 30 else scale, 3)} × x{of}, at most 1"
    other = button("The paper's scale", view.to(scale=0.0, draw=0))
    if notch == len(scales) - 1:
        other = button(f"Scale {_USUAL_SCALE}", view.to(scale=_USUAL_SCALE, draw=0))
    return row_of(frame_slider(label, keys, notch), other)


def _drawn(view: Shown, jobs: Jobs) -> Draws | None:
    held, seed, scale = view.facts.draws, view.moment.draw, _scale(view)
    if held is not None and held.seed == seed and math.isclose(held.scale, scale):
        return held
    x, seeds = np.array(view.facts.x), range(max(seed + 1 - _MOST_COUNTED, 0), seed + 1)

    def work(problem: Instance, control: Control) -> Draws:
        drawn = rounding.draws(problem, x, scale, seeds, control)
        outcomes = tuple((each.cost, each.witness is None) for each in drawn)
        last = drawn[-1]
        broken = None if last.witness is None else last.witness.side
        return Draws(scale, seed, outcomes, last.chosen, broken)

    return jobs.quick("draws", view.instance, work, view.facts.x, scale, seed)


def _draws(view: Shown) -> Frame:
    instance, x, seed, scale = view.instance, np.array(view.facts.x), view.moment.draw, _scale(view)
    y, drawn = _chances(view), view.facts.draws
    top = join(say("Toss a coin for each edge", "lead"), _slider(view))
    if drawn is None:
        return view.frame(looks.lp_values(y, "chance"), top)
    witness = None
    if drawn.broken:
        witness = witness_on(
            instance, drawn.broken, np.array(indicator(instance, drawn.chosen)) == 1
        )
    look = looks.draw(y, drawn.chosen, witness)
    look.title = f"a draw at scale {scale:.3g}"
    coins = np.flatnonzero((y > 0) & (y < 1)).tolist()
    buttons = row_of(
        button("Draw again", view.to(draw=seed + 1), data_repeat=True),
        button(f"Draw {_MANY} more", view.to(draw=seed + _MANY)) if coins else None,
        button("Show a failing draw", {"op": "failing_draw"}) if coins else None,
    )
    frame = view.frame(
        look,
        top,
        panels.what_is_random(instance, x, y, is_papers=scale >= paper_scale(instance.num_nodes)),
        buttons,
        panels.last_draw(instance, drawn.chosen, witness, [ok for _, ok in drawn.outcomes]),
        charts.costs_of_draws(list(drawn.outcomes)) if coins else None,
        row_of(_BY_SCALE) if coins else None,
        actions=say(_ONLY_TRIALS, "small") if view.moment.scale else join(),
        ahead=[view.key(draw=seed + 1)],
    )
    frame.pictures[0].coins = coins
    return frame


def _survey(view: Shown, jobs: Jobs) -> cut_survey.Survey | None:
    if view.facts.survey is not None:
        return view.facts.survey.to_survey()
    x = np.array(view.facts.x)

    def work(problem: Instance, control: Control) -> cut_survey.Survey:
        return cut_survey.survey(problem, x, cut_survey.light_sides(problem, x, control), control)

    return jobs.optional("survey", view.instance, work, view.facts.x)


def _side(view: Shown) -> tuple[int, ...]:
    """The cut that was picked, or else the one that is likeliest to fail."""
    if view.moment.side or view.facts.survey is None:
        return view.moment.side
    cuts = view.facts.survey.to_survey().cuts
    return cut_survey.likeliest_to_fail(view.instance, _chances(view), cuts)


def _one_cut(view: Shown) -> Frame:
    instance, y, side = view.instance, _chances(view), _side(view)
    if not side:
        return view.frame(looks.lp_values(y, "chance"), _slider(view))
    look = looks.cut_chances(instance, y, side)
    look.title = "one cut's chance of failing"
    words = panels.one_cut(instance, np.array(view.facts.x), y, side)
    return view.frame(look, _slider(view), words, click="move_node")


def _trial(view: Shown, seen: cut_survey.Survey, jobs: Jobs) -> Trial | None:
    held, scale = view.facts.trial, _scale(view)
    if held is not None and math.isclose(held.scale, scale):
        return held
    x, y = np.array(view.facts.x), _chances(view)

    def work(problem: Instance, control: Control) -> Trial:
        drawn = rounding.draws(problem, x, scale, range(rounding.draws_to_try(problem)), control)
        failed = sum(each.witness is not None for each in drawn)
        return Trial(
            scale, tuple(cut_survey.union_bound(problem, y, seen.cuts)), failed, len(drawn)
        )

    return jobs.optional("union", view.instance, work, view.facts.x, scale)


def _all_cuts(view: Shown) -> Frame:
    look, words, seen = looks.lp_values(_chances(view), "chance"), None, view.facts.survey
    look.title = f"each edge's chance at scale {_scale(view):.3g}"
    if seen and (trial := view.facts.trial):
        words = panels.union(seen.to_survey(), trial.classes, trial.failed, trial.draws)
    return view.frame(look, _slider(view), words)


def _complete(view: Shown, jobs: Jobs) -> Facts:
    if view.moment.panel == "iterative":
        steps = view.facts.steps or iterative.steps_of(view.instance, jobs)
        return Facts(view.facts.x, steps=steps)
    if view.moment.panel == "draw":
        return Facts(view.facts.x, draws=_drawn(view, jobs))
    if view.moment.panel == "cut" and view.moment.side:
        return Facts(view.facts.x)
    seen = _survey(view, jobs)
    if seen is None:
        return Facts(view.facts.x)
    trial = _trial(view, seen, jobs) if view.moment.panel == "union" else None
    return Facts(view.facts.x, survey=HeldSurvey.of(seen), trial=trial)


def _move_node(view: Shown, click: Message) -> Moment:
    if "node" not in click:
        return view.moment
    return replace(view.moment, side=moments.toggled(_side(view), click["node"]))


def _failing_draw(view: Shown, _: Message) -> Moment:
    found = rounding.next_failing(
        view.instance, np.array(view.facts.x), _scale(view), view.moment.draw
    )
    if found is None:
        tried = rounding.draws_to_try(view.instance)
        raise InputError(f"None of {tried} draws failed, at this scale or any lower one.")
    return replace(view.moment, scale=float(found[0]), draw=found[1])


def _chart_of_draws(view: Shown, _: Jobs) -> plots.Plot:
    if view.facts.draws is None:
        raise Pending
    return plots.costs_of_draws(view.facts.draws.outcomes)


def _chart_of_failures(view: Shown, jobs: Jobs) -> plots.Plot:
    x = np.array(view.facts.x)

    def work(problem: Instance, control: Control) -> list[rounding.FailureRate]:
        return rounding.failure_rates(problem, x, control)

    rates = jobs.value("failures", view.instance, work, view.facts.x, seconds=_CHART_SECONDS)
    return plots.failure_by_scale(rates)


SCREEN = Screen(
    "rounding",
    "Rounding",
    Moment,
    Facts,
    facts,
    show,
    {"move_node": _move_node, "failing_draw": _failing_draw},
    complete=_complete,
    charts={"costs_of_draws": _chart_of_draws, "failure_by_scale": _chart_of_failures},
    own_x=lambda view: view.facts.x,
)
