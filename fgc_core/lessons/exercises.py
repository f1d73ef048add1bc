"""What an exercise hides, and which tries answer it."""

from dataclasses import replace

from fgc_core.analysis import failures
from fgc_core.lessons.lesson import Moment, Step
from fgc_core.lessons.showing import SHOWS, bought
from fgc_core.model.instance import Instance
from fgc_core.model.tolerances import SAME_COST
from fgc_core.paper.feasibility import meets_cut
from fgc_core.paper.inequality import knapsack_cover
from fgc_core.solver import find_witness


def unanswered(step: Step, moment: Moment) -> Moment:
    """Without what an exercise asks for: the edges to buy, or else the side and J."""
    if SHOWS[step.show].edges == "buy":
        return replace(moment, chosen=())
    return replace(moment, side=moment.side if step.graph.num_nodes == 2 else (), J=())


def praise(step: Step, answer: Moment, tried: Moment) -> str:
    """Words for a try that does what the exercise's answer does, and otherwise none."""
    instance, kind = step.instance_at(answer), SHOWS[step.show].edges or step.show
    if kind not in _GOALS:
        return ""
    reaches, words = _GOALS[kind]
    if not (reaches(instance, answer) and reaches(instance, tried)):
        return ""
    if kind == "buy":
        mine, theirs = (instance.price[bought(instance, m)].sum() for m in (tried, answer))
        return words if mine <= theirs * (1 + SAME_COST) else ""
    return words


def _is_feasible(instance: Instance, moment: Moment) -> bool:
    return find_witness(instance, bought(instance, moment)) is None


def _is_broken(instance: Instance, moment: Moment) -> bool:
    alive = set(bought(instance, moment)) - set(moment.J)
    return failures.connectivity(instance, alive)[0] < instance.p


def _is_thin(instance: Instance, moment: Moment) -> bool:
    return bool(moment.side) and not meets_cut(instance, bought(instance, moment), moment.side)


def _is_violated(instance: Instance, moment: Moment) -> bool:
    x = moment.x or ()
    return bool(moment.side) and knapsack_cover(instance, x, moment.side, moment.J).is_violated


_GOALS = {
    "buy": (_is_feasible, "Right: it is feasible, and as cheap as the answer."),
    "fail": (_is_broken, "Right: that breaks it, at the shaded cut."),
    "cut": (_is_thin, "Right: this cut is too thin."),
    "cover": (_is_violated, "Right: x violates this inequality."),
}
