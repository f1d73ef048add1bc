"""Stage 5: from the rounded solution to the best design, its edges, and the bounds on its cost."""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from markupsafe import Markup

from fgc_core.analysis.bounds import TITLES, Bound, relax
from fgc_core.document.document import BOUND_ORIGINS, Document, Prices
from fgc_core.figures import looks
from fgc_core.figures.numbers import in_full, number, percent, with_unit
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs, Pending, is_small
from fgc_core.model.control import Control
from fgc_core.model.instance import BUILT, Instance
from fgc_core.model.money import money
from fgc_core.model.wording import counted
from fgc_core.panels import charts, designs
from fgc_core.panels.markup import (
    button,
    figures,
    folded,
    installed_only,
    join,
    note,
    prose,
    row_of,
    say,
)
from fgc_core.screens import covers, design_steps, moments, repair, repair_form, weak_places
from fgc_core.screens.frames import Frame, Picture
from fgc_core.screens.screen import Edges, Effect, Point, Screen, View, indicator, point

_PANELS = {"steps": "From the rounding", "best": "Edges to buy", "bounds": "Bounds"}
_ADDS = {"capacity": "capacities alone", "robust": "Chekuri and Jain", "knapsack": "with covers"}


@dataclass(frozen=True)
class Moment:
    """Step 0 is the rounded solution."""

    panel: str = moments.one_of("best", "steps", "bounds")
    step: int = moments.number(0, of_problem=True)


@dataclass(frozen=True)
class Facts:
    chosen: Edges
    lower_bound: float
    is_optimal: bool
    lp_bound: float | None = None
    directed_bound: float | None = None
    proof: str = ""  # "running", "stopped", or nothing
    kept_bound: str = ""  # a sentence on a bound that the document brought
    points: tuple[Point, ...] = ()  # the optima of the three LPs, for that tab
    plan: repair.Plan | None = None
    prices: Prices | None = None  # for a network with built links that is no repair yet
    today: weak_places.Today | None = None
    rounded: Edges | None = None  # the paper's rounded solution
    was_certain: bool = False  # whether the paper's scale left nothing to chance
    steps: tuple[design_steps.Step, ...] | None = None  # from there to `chosen`, once known


Shown = View[Moment, Facts]


def _optimum_of(name: str, problem: Instance, control: Control) -> Bound:
    return relax(problem, name, control)


def facts(moment: Moment, document: Document, jobs: Jobs) -> Facts:
    instance, kept = document.instance, document.kept_bound
    result, is_repair = solves.traced(jobs, instance), repair.is_planned(document)
    rounding, pruned = None if is_repair else result.rounding, None
    if rounding is not None and (moment.panel == "steps" or is_small(instance)):
        pruned = design_steps.without_spares(jobs, instance, result)
    best = solves.best(jobs, document, seconds=0.8)
    if best is None or best.chosen is None:
        raise Pending
    proof, points = solves.proof_of(jobs, instance), []
    if moment.panel == "bounds":
        solves.optimum(jobs, instance)  # the third LP, which a stopped solve may lack
        for name in list(TITLES)[:-1]:
            points.append(point(jobs.value(name, instance, partial(_optimum_of, name)).x))
    bound, said = max(best.lower_bound or 0.0, result.lp_bound or 0.0), ""
    if kept is not None and best.status != "optimal" and bound < kept.bound <= (best.cost or 0):
        said = (
            f"The bound {number(kept.bound)} is kept with this graph, from "
            f"{BOUND_ORIGINS[kept.origin]}. This server has not proved it."
        )
    is_list = moment.panel == "best" or (moment.panel == "steps" and rounding is None)
    return Facts(
        chosen=best.chosen,
        lower_bound=bound,
        is_optimal=best.status == "optimal",
        lp_bound=result.lp_bound,
        directed_bound=best.directed_bound,
        proof="running" if solves.is_searching(jobs, instance) else "stopped" if proof else "",
        kept_bound=said,
        points=(*points, point(result.x)) if points else (),
        plan=repair.plan_of(document) if is_repair and is_list else None,
        prices=document.prices if BUILT in instance.state and not is_repair else None,
        today=weak_places.weak_today(instance, jobs) if is_list else None,
        rounded=None if rounding is None else rounding.chosen,
        was_certain=result.x is not None and design_steps.is_certain(instance, result.x),
        steps=None if pruned is None else design_steps.steps_to(instance, result, pruned, best),
    )


def _prove_unasked(document: Document, jobs: Jobs) -> None:
    """Start the proof of a repair, or of a graph that was saved with a finished one."""
    instance, kept = document.instance, document.kept_bound
    is_due = repair.is_planned(document) or (kept is not None and kept.origin != "stopped")
    if not is_due or not jobs.can_prove or jobs.is_stopped or solves.proof_of(jobs, instance):
        return
    best = solves.best(jobs, document, seconds=0.8)
    is_open = best is not None and best.chosen is not None and best.status != "optimal"
    if is_open and not solves.is_searching(jobs, instance):
        solves.start_proof(jobs, instance)


def _cost(view: Shown) -> float:
    return design_steps.cost(view.instance, view.facts.chosen)


def show(view: Shown) -> Frame:
    found, panel, titles = view.facts, view.moment.panel, dict(_PANELS)
    if found.rounded is None:  # a repair, or a solve that was stopped before the rounding
        del titles["steps"]
    if panel not in titles or (panel == "bounds" and not found.points):
        panel = "best"
    view = replace(view, moment=replace(view.moment, panel=panel))
    frame, buttons = {"steps": _step, "best": _purchases, "bounds": _bounds}[panel](view), []
    if panel == "best" and found.rounded is not None:
        frame.back = view.key(panel="steps", step=len(found.steps or ()))
    if not found.is_optimal and found.proof != "running":
        label = "Go on proving" if found.proof else "Prove optimal"
        buttons.append(installed_only(button(label, {"op": "prove"}, True)))
    if panel != "bounds":
        buttons.append(button("Download the edges to buy", {"op": "save_design"}))
    frame.tabs = view.tabs("panel", titles, step=0)
    whose = say("For the best design:", "small") if panel == "steps" else None
    frame.actions = join(whose, row_of(*buttons), frame.actions)
    return frame


def _scale(view: Shown, now: float) -> Markup | None:
    found = view.facts
    if found.rounded is None or found.lp_bound is None:
        return None
    rounded = design_steps.cost(view.instance, found.rounded)
    return charts.cost_scale(found.lp_bound, _cost(view), rounded, now)


def _step(view: Shown) -> Frame:
    instance, found, steps = view.instance, view.facts, view.facts.steps or ()
    assert found.rounded is not None
    place = min(view.moment.step, len(steps))
    look, title, words = design_steps.start(instance, found.rounded, found.was_certain)
    if place:
        before = design_steps.design_after(found.rounded, steps[: place - 1])
        look, title, words = design_steps.change(instance, before, steps[place - 1])
    cost = design_steps.cost(instance, design_steps.design_after(found.rounded, steps[:place]))
    is_last = place == len(steps)
    following = view.key(panel="best", step=0) if is_last else view.key(step=place + 1)
    return view.frame(
        look,
        say(title, "lead"),
        _scale(view, cost),
        words,
        _outlook(view, place),
        back=view.key(step=place - 1) if place else None,
        next=following,
        next_label="Next: the edges to buy →" if is_last else "Next: improve it →",
        count=f"Step {place} of {len(steps)}" if place else "",
    )


def _outlook(view: Shown, place: int) -> Markup | None:
    """What is still to come after this step, or what all the steps came to."""
    instance, found = view.instance, view.facts
    if found.steps is None or found.rounded is None:
        return None
    if place < len(found.steps):
        return None if place else note("The next steps are not the paper's. They lower the cost.")
    standing = "No design costs less." if found.is_optimal else "No cheaper design is known."
    if not found.steps:
        return note(f"No edge is spare. {standing}", "good")
    spare = sum(len(step.dropped) for step in found.steps if step.origin == "spare")
    ways = [f"dropping {counted(spare, 'spare edge')}"] if spare else []
    ways += dict.fromkeys(design_steps.way_of(s) for s in found.steps if s.origin != "spare")
    first, last = (designs.cost_of(instance, edges) for edges in (found.rounded, found.chosen))
    return note(f"So {first} became {last}, by {', then '.join(ways)}. {standing}", "good")


def _verdict(view: Shown) -> Markup:
    instance, found, cost = view.instance, view.facts, _cost(view)
    values = {"Cost": with_unit(number(cost), instance.cost_unit)}
    if found.plan is not None:
        values["Cost"] = money(cost, instance.cost_unit)
    scale = _scale(view, cost)
    count = counted(sum(instance.state[e] != BUILT for e in found.chosen), "edge")
    if found.is_optimal:
        if found.lp_bound is not None and scale is None:
            values["LP bound"] = in_full(found.lp_bound)
        words = f"Proved optimal: no design costs less. It is feasible, with {count} to buy."
        if found.plan is not None:
            words = "Proved optimal among the offers."
            more = (
                f"It was chosen from {repair.offers_in_words(instance)}. More offers, under Other "
                "prices, may give a cheaper plan."
            )
            return join(figures({"Cost": values["Cost"]}), note(words, "good"), say(more, "small"))
        return join(figures(values), scale, note(words, "good"), _how_proved(found, cost))
    if scale is None or not covers.are_equal(found.lp_bound or 0.0, found.lower_bound):
        values["Lower bound"] = (in_full if found.plan is None else money)(found.lower_bound)
    if found.lower_bound:
        values["[Gap|gap]"] = percent(max(cost / found.lower_bound - 1, 0))
    return join(
        figures(values),
        scale,
        note(f"Checked feasible, with {count} to buy. A cheaper design may exist.", "good"),
        _why_higher(view),
        note("The proof was stopped. Its best design and bound are kept.", "warning")
        if found.proof == "stopped"
        else None,
        note(found.kept_bound) if found.kept_bound else None,
    )


def _how_proved(found: Facts, cost: float) -> Markup | None:
    if found.lp_bound is None or covers.are_equal(found.lp_bound, cost):
        return None
    words = "The LP rules out only costs under its bound. "
    return say(
        words + "A stronger bound, or a search where that fell short, ruled out the rest.", "small"
    )


def _why_higher(view: Shown) -> Markup | None:
    found, prices = view.facts, view.instance.price
    if found.lp_bound is None or covers.are_equal(found.lp_bound, found.lower_bound):
        return None
    words = "The lower bound is above the LP's"
    if (prices == prices.round()).all() and found.lower_bound <= math.ceil(found.lp_bound):
        return say(
            f"{words}, because all costs are whole numbers, and so is any design's.", "small"
        )
    if found.directed_bound and found.lower_bound <= math.ceil(found.directed_bound):
        return say(f"{words}. It comes from directed cuts: see Bounds.", "small")
    return say(
        f"{words}: further bounds and search ruled out every design between the two.", "small"
    )


def _purchases(view: Shown) -> Frame:
    instance, found = view.instance, view.facts
    today = weak_places.today_in_words(instance, found.today) if found.today else None
    if found.plan is not None:
        look, words, actions = repair.shown(instance, found.plan, found.chosen)
        return view.frame(look, _verdict(view), today, words, actions=actions)
    look = looks.design(found.chosen)
    look.title = f"a design of cost {designs.cost_of(instance, found.chosen)}"
    more = Markup()
    if found.prices is not None:
        more = repair.page_button() + repair_form.invitation(instance, found.prices)
    bought = designs.purchases(instance, found.chosen)
    return view.frame(look, _verdict(view), today, bought, actions=more)


def _bounds(view: Shown) -> Frame:
    instance, found, pictures, bounds = view.instance, view.facts, [], {}
    for (name, title), x in zip(TITLES.items(), found.points, strict=False):
        value = bounds[f"{title}: {_ADDS[name]}"] = float(instance.price @ x)
        look = looks.lp_values(np.array(x))
        look.title = f"{title}: {in_full(value)}"
        pictures.append(Picture(instance, look, look.title))
    (weakest, *_, strongest), cost = bounds.values(), _cost(view)
    words = "Each LP has more constraints than the one before, so its bound is at least as high."
    if is_equal := covers.are_equal(weakest, strongest):
        words = (
            "On this graph the three LPs give the same bound: the extra constraints add nothing."
        )
    parts = [say(words)]
    if found.is_optimal and strongest:
        ratio = number(cost / strongest, 5)
        parts.append(
            say(prose("The optimum is {} times the paper's bound: its [integrality gap].", ratio))
        )
    elif not found.is_optimal:
        parts.append(
            note(f"The optimum lies between {number(found.lower_bound)} and {number(cost)}.")
        )
    name, look = "Proved optimum" if found.is_optimal else "Best design", looks.design(found.chosen)
    look.title = f"{name}: {in_full(cost)}"
    pictures.append(Picture(instance, look, look.title))
    costs = {name: cost}
    if found.rounded is not None:
        costs["The paper's rounded solution"] = design_steps.cost(instance, found.rounded)
    panel = join(charts.ladder(bounds, costs), *parts, _further_bounds(found, strongest))
    return Frame(pictures, panel, actions=row_of(covers.SAMPLE_BUTTON if is_equal else None))


def _further_bounds(found: Facts, papers: float) -> Markup | None:
    lines, highest = [], max(papers, found.directed_bound or 0.0)
    if found.directed_bound is not None:
        lines.append(f"Directed cuts give {in_full(found.directed_bound)}. They need p = 1.")
    if not found.is_optimal and not covers.are_equal(highest, found.lower_bound):
        lines.append(f"After further search the bound is {in_full(found.lower_bound)}.")
    return folded("Bounds that are not the paper's", *map(say, lines)) if lines else None


def _later(moment: Moment, found: Facts) -> list[Moment]:
    """The remaining steps to the best design."""
    if moment.panel != "steps":
        return []
    return [replace(moment, step=i + 1) for i in range(moment.step, len(found.steps or ()))]


def _prove(document: Document, _: Moment, jobs: Jobs, __: object) -> Effect:
    if jobs.can_prove and not solves.is_searching(jobs, document.instance):
        solves.start_proof(jobs, document.instance)
    return Effect()


SCREEN = Screen(
    "design",
    "Design",
    Moment,
    Facts,
    facts,
    show,
    edits={"prove": _prove, **repair.EDITS},
    later=_later,
    on_open=_prove_unasked,
    own_x=lambda view: indicator(view.instance, view.facts.chosen),
)
