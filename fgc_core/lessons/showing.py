"""What each kind of step draws and says. A new kind is one function, and one line in SHOWS.

Every function gets the step's graph at the moment's p and q, and returns a look and a panel. A
control in the panel sends `try` with the fields of the moment that it changes.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from markupsafe import Markup

from fgc_core.analysis import cut_survey, failing_draws, failures, rounding
from fgc_core.figures import looks
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import fraction, in_full
from fgc_core.lessons.lesson import Moment, Step
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import BUILT, FORBIDDEN, Instance
from fgc_core.model.results import Witness
from fgc_core.model.wording import counted
from fgc_core.panels import all_cuts, crossing, designs, inequality, loop
from fgc_core.panels import rounding as rounding_panels
from fgc_core.panels.markup import button, figures, join, note, prose, row_of, say, slider
from fgc_core.paper.cuts import capacity, demand
from fgc_core.paper.feasibility import meets_cut
from fgc_core.paper.inequality import knapsack_cover
from fgc_core.paper.separation import judge_by_capacity
from fgc_core.solver import find_witness

Shown = tuple[Look, Markup]


def _try(**changes: Any) -> dict[str, Any]:
    return {"op": "try", "to": changes}


def _hint(words: str) -> Markup:
    return say(prose(words), "small fgc-live")


def _x(moment: Moment) -> Floats:
    return np.array(moment.x)


def bought(instance: Instance, moment: Moment) -> list[int]:
    """Without `chosen`, every edge. Built ones are always in, and forbidden ones never."""
    chosen = range(instance.num_edges) if moment.chosen is None else moment.chosen
    edges = {*chosen, *np.flatnonzero(instance.state == BUILT).tolist()}
    return sorted(e for e in edges if instance.state[e] != FORBIDDEN)


@lru_cache(32)
def _surveyed(instance: Instance, x: tuple[float, ...]) -> cut_survey.Survey:
    return cut_survey.survey(instance, np.array(x))


def _graph(instance: Instance, moment: Moment) -> Shown:
    return Look(), join()


def _design(instance: Instance, moment: Moment) -> Shown:
    chosen = bought(instance, moment)
    look, verdict = looks.design(chosen), note("Feasible.", "good")
    if moment.chosen == ():
        verdict = join()
    elif witness := find_witness(instance, chosen):
        look.side, look.key = witness.side, {**look.key, "side": "too thin a cut"}
        verdict = note(f"Not feasible at the shaded side. {witness.shortfall}.", "bad")
    cost = figures({"Cost": designs.cost_of(instance, chosen)})
    return look, join(cost, verdict, _hint("Click an edge to buy it, or to give it back."))


def _failure(instance: Instance, moment: Moment) -> Shown:
    alive = set(bought(instance, moment)) - set(moment.J)
    left, side = failures.connectivity(instance, alive)
    look = looks.design(alive)
    look.marks, look.key = dict.fromkeys(moment.J, "✕"), {"faint": "not there", "mark": "failed"}
    verdict = note("It is still connected well enough.", "good")
    if left < instance.p:
        look.side = side
        verdict = note(f"Broken: {counted(left, 'edge')} left across the shaded cut.", "bad")
    counts = {
        "Failed": f"{len(moment.J)} of {instance.q}",
        "Paths left": left,
        "Needed": instance.p,
    }
    return look, join(figures(counts), verdict, _hint("Click an [unsafe] edge to fail or mend it."))


def _cut(instance: Instance, moment: Moment) -> Shown:
    chosen = bought(instance, moment)
    look, hint = looks.design(chosen), _hint("Click nodes to move them to the other [side].")
    if not moment.side:
        return look, hint
    across = [e for e in instance.crossing(moment.side).tolist() if e in chosen]
    look.side, look.marks = moment.side, dict.fromkeys(across, "")
    look.key = {**look.key, "side": "side R", "mark": "across the cut"}
    safe, unsafe = (tuple(e for e in across if instance.safe[e] == tag) for tag in (True, False))
    words = Witness(moment.side, safe, unsafe, instance.p, instance.q).shortfall
    return look, note(
        f"{words}.", "good" if meets_cut(instance, chosen, moment.side) else "bad"
    ) + hint


def _values(instance: Instance, moment: Moment) -> Shown:
    x, values = _x(moment), {"Cost of this [x]": in_full(float(instance.price @ _x(moment)))}
    hint = _hint("Click nodes to pick a [side], and see its cut's [capacity].")
    if not moment.side:
        return looks.lp_values(x), figures(values) + hint
    amount = capacity(instance, x, moment.side)
    values |= {"[Capacity|capacity]": fraction(amount), "Needed": f"{demand(instance)}"}
    enough = judge_by_capacity(instance, amount) != "violated"
    verdict = note("Enough capacity.", "good") if enough else note("Too little capacity.", "bad")
    return looks.cut(instance, x, moment.side), join(figures(values), verdict, hint)


def _inequality(instance: Instance, moment: Moment) -> Shown:
    x, hint = _x(moment), _hint("Click nodes to pick a [side], and edges across it for [J].")
    if not moment.side:
        return looks.lp_values(x), hint
    row = knapsack_cover(instance, x.tolist(), moment.side, moment.J)
    return looks.inequality(instance, x, row.side, row.J), inequality.written_out(
        instance, x, row
    ) + hint


def _choices(instance: Instance, moment: Moment) -> Shown:
    look, words = _inequality(instance, moment)
    if not moment.side:
        return look, words
    x = _x(moment)
    row = knapsack_cover(instance, x.tolist(), moment.side, moment.J)
    grid = inequality.choices_of_j(instance, x, row, lambda _, other: _try(J=other.J))
    return look, grid + note(
        inequality.Reading.of(instance, x, row).sentence, "bad" if row.is_violated else "good"
    )


def _all_cuts(instance: Instance, moment: Moment) -> Shown:
    x, survey = _x(moment), _surveyed(instance, moment.x or ())
    look = looks.cut(instance, x, moment.side) if moment.side else looks.lp_values(x)
    return look, all_cuts.chart(instance, survey, moment.side, lambda cut: _try(side=cut.side))


def _loop(instance: Instance, moment: Moment, earlier: tuple[Moment, ...] = ()) -> Shown:
    """Each moment adds the row of its side and J. One without a side is the end."""
    x = _x(moment)
    rows = [knapsack_cover(instance, x, m.side, m.J) for m in (*earlier, moment) if m.side]
    newest = rows[-1] if moment.side else None
    look = looks.inequality(instance, x, moment.side, moment.J) if newest else looks.lp_values(x)
    return look, join(
        say(f"The bound so far is {in_full(float(instance.price @ x))}."),
        loop.algorithm(loop.running_line(newest)),
        loop.program(instance, rows, newest is not None),
    )


def _scale_slider(instance: Instance, moment: Moment) -> Markup:
    scales = rounding.scales(instance)
    notch = min(range(len(scales)), key=lambda i: abs(scales[i] - moment.scale))
    label = rounding_panels.scale_label(instance, moment.scale)
    return slider(label, notch, 0, len(scales) - 1, {"op": "try", "do": "scale"})


def _rounding(instance: Instance, moment: Moment) -> Shown:
    y, chosen = (
        failing_draws.probabilities(instance, _x(moment), moment.scale),
        bought(instance, moment),
    )
    broken = find_witness(instance, chosen)
    buttons = row_of(
        button("Draw again", {"op": "try", "do": "draw"}),
        button("Show a failing draw", {"op": "try", "do": "fail"}),
    )
    words = rounding_panels.one_draw(instance, y, chosen, broken)
    return looks.draw(y, chosen, broken), join(_scale_slider(instance, moment), buttons, words)


def _chance(instance: Instance, moment: Moment) -> Shown:
    x, y = _x(moment), failing_draws.probabilities(instance, _x(moment), moment.scale)
    side = moment.side or cut_survey.likeliest_to_fail(
        instance, y, _surveyed(instance, moment.x).cuts
    )
    words = rounding_panels.one_cut(instance, x, y, side)
    return looks.cut_chances(instance, y, side), _scale_slider(instance, moment) + words


def _union(instance: Instance, moment: Moment) -> Shown:
    x, survey = _x(moment), _surveyed(instance, moment.x)
    y, draws = (
        failing_draws.probabilities(instance, x, moment.scale),
        failing_draws.draws_to_try(instance),
    )
    failed = failing_draws.observed_failures(instance, x, moment.scale, draws)
    words = rounding_panels.union(
        survey, cut_survey.union_bound(instance, y, survey.cuts), failed, draws
    )
    return looks.lp_values(y, "y"), _scale_slider(instance, moment) + words


def _crossing(instance: Instance, moment: Moment) -> Shown:
    x = _x(moment)
    look = looks.cut(instance, x, moment.side) if moment.side else looks.lp_values(x)
    if len(moment.crossed) < 2:
        return look, crossing.halves(instance, x) + _hint("Click nodes to see a [cut].")
    pair = moment.crossed[0], moment.crossed[1]
    return look, crossing.two_cuts(instance, x, pair, moment.side, lambda side: _try(side=side))


class Show(NamedTuple):
    render: Callable[[Instance, Moment], Shown]
    view: str  # the view of the explorer that is nearest to it, and after a slash its panel
    needs_x: bool = True
    nodes: bool = True  # whether a click on a node moves it to the other side
    edges: str = ""  # what a click on an edge does: "buy", "fail" or "cover"


SHOWS = {
    "graph": Show(_graph, "values", needs_x=False, nodes=False),
    "design": Show(_design, "design", needs_x=False, nodes=False, edges="buy"),
    "failure": Show(_failure, "design", needs_x=False, nodes=False, edges="fail"),
    "cut": Show(_cut, "design", needs_x=False),
    "values": Show(_values, "values"),
    "inequality": Show(_inequality, "violated", edges="cover"),
    "choices": Show(_choices, "violated", edges="cover"),
    "all-cuts": Show(_all_cuts, "cuts/all"),
    "loop": Show(_loop, "violated/lp", nodes=False),
    "rounding": Show(_rounding, "rounding", nodes=False),
    "chance": Show(_chance, "rounding/cut"),
    "union": Show(_union, "rounding/union", nodes=False),
    "crossing": Show(_crossing, "values/tight"),
}


def shown(step: Step, place: int, moment: Moment) -> Shown:
    """A step's moment at this place, or one that a student has made of it."""
    instance = step.instance_at(moment)
    if step.show == "loop":
        look, panel = _loop(instance, moment, step.moments[:place])
    else:
        look, panel = SHOWS[step.show].render(instance, moment)
    look.label_with, look.support_only, look.title = step.labels, step.support_only, step.title
    if step.exercise and SHOWS[step.show].edges == "buy":  # to choose, one must see every offer
        look.label_with, look.support_only = "cost", False
    return look, panel
