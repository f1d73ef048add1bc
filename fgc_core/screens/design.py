"""Stage 5: the best design known, the edges to buy, and the bounds that it is held against."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np
from markupsafe import Markup

from fgc_core.analysis.bounds import TITLES, Bound, relax
from fgc_core.document.document import BOUND_ORIGINS, Document, Prices
from fgc_core.figures import looks
from fgc_core.figures.numbers import in_full, number, percent, with_unit
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs, Pending
from fgc_core.model.control import Control
from fgc_core.model.instance import BUILT, Instance
from fgc_core.model.money import money
from fgc_core.model.wording import counted
from fgc_core.panels import charts, designs
from fgc_core.panels.markup import button, figures, join, note, prose, row_of, say
from fgc_core.screens import covers, moments, repair, repair_form, weak_places
from fgc_core.screens.frames import Frame, Picture
from fgc_core.screens.screen import Edges, Effect, Point, Screen, View, indicator, point

_PANELS = {"best": "Edges to buy", "bounds": "Bounds"}
_ADDS = {"capacity": "capacities alone", "robust": "Chekuri and Jain", "knapsack": "with covers"}


@dataclass(frozen=True)
class Moment:
    panel: str = moments.one_of(*_PANELS)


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


Shown = View[Moment, Facts]


def _optimum_of(name: str, problem: Instance, control: Control) -> Bound:
    return relax(problem, name, control)


def facts(moment: Moment, document: Document, jobs: Jobs) -> Facts:
    instance, kept = document.instance, document.kept_bound
    result, best = solves.traced(jobs, instance), solves.best(jobs, document, seconds=0.8)
    if best is None or best.chosen is None:
        raise Pending
    is_repair, proof = repair.is_planned(document), solves.proof_of(jobs, instance)
    points = []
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
    return Facts(
        chosen=best.chosen,
        lower_bound=bound,
        is_optimal=best.status == "optimal",
        lp_bound=result.lp_bound,
        directed_bound=best.directed_bound,
        proof="running" if solves.is_searching(jobs, instance) else "stopped" if proof else "",
        kept_bound=said,
        points=(*points, point(result.x)) if points else (),
        plan=repair.plan_of(document) if is_repair and moment.panel == "best" else None,
        prices=document.prices if BUILT in instance.state and not is_repair else None,
        today=weak_places.weak_today(instance, jobs) if moment.panel == "best" else None,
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
    return math.fsum(view.instance.price[list(view.facts.chosen)])


def show(view: Shown) -> Frame:
    frame = (
        _bounds(view) if view.moment.panel == "bounds" and view.facts.points else _purchases(view)
    )
    found, buttons = view.facts, []
    if not found.is_optimal and found.proof != "running":
        buttons.append(
            button("Go on proving" if found.proof else "Prove optimal", {"op": "prove"}, True)
        )
    if view.moment.panel == "best":
        buttons.append(button("Download the edges to buy", {"op": "save_design"}))
    frame.tabs, frame.actions = view.tabs("panel", _PANELS), join(row_of(*buttons), frame.actions)
    return frame


def _verdict(view: Shown) -> Markup:
    instance, found, cost = view.instance, view.facts, _cost(view)
    values = {"Cost": with_unit(number(cost), instance.cost_unit)}
    if found.plan is not None:
        values["Cost"] = money(cost, instance.cost_unit)
    count = counted(sum(instance.state[e] != BUILT for e in found.chosen), "edge")
    if found.is_optimal:
        if found.lp_bound is not None:
            values["LP bound"] = in_full(found.lp_bound)
        words = f"Proved optimal: no design costs less. It is feasible, with {count} to buy."
        if found.plan is not None:
            words = "Proved optimal among the offers."
            more = (
                f"Those are {repair.offers_in_words(instance)}. More offers, under Other prices, "
                "may give a cheaper plan."
            )
            return join(figures({"Cost": values["Cost"]}), note(words, "good"), say(more, "small"))
        return join(figures(values), note(words, "good"), _how_proved(found, cost))
    values["Lower bound"] = (in_full if found.plan is None else money)(found.lower_bound)
    if found.lower_bound:
        values["[Gap|gap]"] = percent(max(cost / found.lower_bound - 1, 0))
    return join(
        figures(values),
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
    words = f"The LP rules out only costs under {in_full(found.lp_bound)}. "
    return say(words + "Further bounds and a full search ruled out the rest.", "small")


def _why_higher(view: Shown) -> Markup | None:
    found, prices = view.facts, view.instance.price
    if found.lp_bound is None or covers.are_equal(found.lp_bound, found.lower_bound):
        return None
    words = f"The lower bound is above the LP's {in_full(found.lp_bound)}"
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
    how = say(
        "The search starts from a feasible draw, then swaps edges and drops spare ones.", "small"
    )
    more = join(found.prices and repair_form.invitation(instance, found.prices))
    bought = designs.purchases(instance, found.chosen)
    return view.frame(look, _verdict(view), today, bought, None if more else how, actions=more)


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
    if found.directed_bound is not None:
        bounds["Directed cuts"] = found.directed_bound
        parts.append(
            say(
                "The bound from directed cuts is not from the paper, and holds only at p = 1.",
                "small",
            )
        )
    if not found.is_optimal and not covers.are_equal(max(bounds.values()), found.lower_bound):
        bounds["After further search"] = found.lower_bound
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
    ladder = charts.ladder(bounds, {name: cost})
    return Frame(
        pictures, join(ladder, *parts), actions=row_of(covers.SAMPLE_BUTTON if is_equal else None)
    )


def _prove(document: Document, _: Moment, jobs: Jobs, __: object) -> Effect:
    if not solves.is_searching(jobs, document.instance):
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
    on_open=_prove_unasked,
    own_x=lambda view: indicator(view.instance, view.facts.chosen),
)
