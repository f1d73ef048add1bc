"""What an exercise shows before its answer, and whether a try is right."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from fgc_core.lessons.lesson import Slide
from fgc_core.paper.feasibility import meets_cut
from fgc_core.screens import adversary, own_cut, own_design, problem
from fgc_core.screens.registry import SCREENS
from fgc_core.screens.screen import Point, View, indicator, is_dearer
from fgc_core.solver import find_witness

Shown = View[Any, Any]


class Goal(NamedTuple):
    is_met: Callable[[Shown], bool]
    question: str  # for a step with no caption
    right: str
    wrong: str
    is_attempted: Callable[[Shown], bool]  # whether a try has gone far enough to be called wrong


def question(slide: Slide, answer: Shown) -> tuple[Slide, Goal | None]:
    """The slide on which a student tries, and the goal, if a try can be judged."""
    name, moment, x = slide.screen, slide.moment, SCREENS[slide.screen].own_x(answer)
    if name == "violated":  # the x that has the violated cut, also once the round has moved it
        x = slide.facts.x
    if name == "adversary":
        unbroken = replace(slide, facts=replace(slide.facts, broken=None))
        return replace(unbroken, moment=replace(moment, failed=())), _if_met(_BROKEN, answer)
    if name == "buy" and moment.panel == "cut":
        uncut = replace(slide, facts=own_design.Facts(), moment=replace(moment, side=()))
        return uncut, _if_met(_THIN, answer)
    if name in ("buy", "design") and x is not None:
        chosen, asked = [e for e, value in enumerate(x) if value], own_design.Moment()
        is_feasible = find_witness(answer.instance, chosen) is None
        goal = _as_cheap(x) if is_feasible else None
        return replace(slide, screen="buy", facts=own_design.Facts(), moment=asked), goal
    if name in ("cut", "violated", "covers", "oracle", "check") and x is not None:
        panel, side = (
            moment.panel if name == "cut" else "inequality",
            (0,) * (answer.instance.num_nodes == 2),
        )
        tried = replace(
            slide, screen="cut", facts=own_cut.Facts(x), moment=own_cut.Moment(panel, side)
        )
        has_one = any(getattr(slide.facts, key, None) for key in ("violated", "cover", "answer"))
        if name == "cut":
            return tried, _if_met(_VIOLATED, answer)
        return tried, _VIOLATED if has_one else None
    return replace(slide, screen="problem", facts=problem.Facts(), moment=problem.Moment()), None


def _if_met(goal: Goal, answer: Shown) -> Goal | None:
    return goal if goal.is_met(answer) else None


def _as_cheap(answer: Point) -> Goal:
    def is_met(view: Shown) -> bool:
        chosen = own_design.bought(view)
        is_cheap = not is_dearer(view.instance, indicator(view.instance, chosen), answer)
        return is_cheap and find_witness(view.instance, chosen) is None

    return Goal(
        is_met,
        "Find the cheapest feasible design.",
        "it is feasible, and as cheap as the answer",
        "it is feasible, but a cheaper design exists",
        lambda view: find_witness(view.instance, own_design.bought(view)) is None,
    )


def _is_thin(view: Shown) -> bool:
    side = view.moment.side
    return bool(side) and not meets_cut(view.instance, own_design.bought(view), side)


def _is_violated(view: Shown) -> bool:
    cover = own_cut.picked(view)
    return cover is not None and cover.at(view.instance, view.facts.x).is_violated


def _has_side_and_j(view: Shown) -> bool:
    """A side comes first, and is only half an answer where edges can then be put in J."""
    cover = own_cut.picked(view)
    return cover is not None and (bool(cover.J) or view.moment.panel not in own_cut.PANELS_WITH_J)


def _has_used_all_failures(view: Shown) -> bool:
    can_fail = sum(not view.instance.safe[e] for e in view.facts.design)
    return len(adversary.failed_edges(view)) == min(view.instance.q, can_fail)


_THIN = Goal(
    _is_thin,
    "Find a cut that is too thin.",
    "this cut is too thin",
    "this cut has enough",
    lambda view: bool(view.moment.side),
)
_VIOLATED = Goal(
    _is_violated,
    "Find a cut, and edges J taken as bought, whose constraint this x violates.",
    "x violates this constraint",
    "x meets this constraint",
    _has_side_and_j,
)
_BROKEN = Goal(
    lambda view: adversary.connectivity_left(view)[0] < view.instance.p,
    "Which unsafe edges must fail to break this design?",
    "that breaks it",
    "it still stands",
    _has_used_all_failures,
)
# The goals that can be judged with no answer at hand, by their names in a lesson's file
GOALS = {"thin": _THIN, "violated": _VIOLATED, "broken": _BROKEN}
