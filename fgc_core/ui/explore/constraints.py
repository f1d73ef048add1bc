"""The violated knapsack-cover inequalities: each with its numbers put in, and the LP they make."""

from markupsafe import Markup

from fgc_core.figures import charts, looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import in_full
from fgc_core.lessons.lesson import Moment
from fgc_core.model.results import Result
from fgc_core.panels import loop
from fgc_core.panels.markup import button, figures, go, join, note, prose, row_of, say
from fgc_core.solver.lp.loop import PLAIN_ROUNDS
from fgc_core.solver.lp.warm_start import has_many_rows_per_cut
from fgc_core.solver.problem import Problem
from fgc_core.ui import controls, text
from fgc_core.ui.explore import sides, stepper
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session

_PANELS = {"inequality": "Inequality", "lp": "The LP and the algorithm"}
_CAPTURED_ROWS = 40
_LEAP = f"To save hundreds of rounds, rows that are not shown came in after round {PLAIN_ROUNDS}."


def render(result: Result) -> Picture:
    assert result.trace
    visitor, trail = session.visitor(), stepper.of_violated(result)
    number, place = trail.at(visitor.place)
    step = result.trace[number]
    top = join(stepper.bar(visitor, trail, "Violated cut"), controls.tabs("panel", _PANELS))
    if step.violated:
        row, code = step.violated[place], f"result.trace[{number}].x"
        words, picture = sides.explain(result.instance, step.x, row.side, code, row)
        picture.look.title = f"a violated inequality in round {number + 1}"
        side = node_list(result.instance, row.side, 3)
        words = figures({"[Side|side] R": side, "Bound so far": in_full(step.objective)}) + words
    else:
        picture = lp_of_round(result, number)
        words = join(
            figures({"[LP] bound": in_full(step.objective)}),
            note(prose("The [oracle] finds nothing violated, so this [x] is optimal."), "good"),
            row_of(button("See the design", go(view="design"))),
        )
    if step.number > PLAIN_ROUNDS and has_many_rows_per_cut(Problem.of(result.instance)):
        top += say(_LEAP, "small")
    if controls.chosen("panel", _PANELS) == "lp":
        text.panel("stepped", top, _program(result, number, place, picture))
        return picture
    text.panel("stepped", top, words)
    if not step.violated:
        controls.plot(charts.climb(result.trace), "bound")
    return picture


def lp_of_round(result: Result, number: int) -> Picture:
    assert result.trace
    look = looks.lp_values(result.trace[number].x)
    look.title = f"the LP's x in round {number + 1}"
    return Picture(look, f"look = looks.lp_values(result.trace[{number}].x)")


def _program(result: Result, number: int, place: int, picture: Picture) -> Markup:
    """The rows up to the one on show. It tells the picture how to be a step of a lesson."""
    assert result.trace
    instance, step = result.instance, result.trace[number]
    added = [(earlier, row) for earlier in result.trace[:number] for row in earlier.violated]
    added += [(step, row) for row in step.violated[: place + 1]]
    newest = step.violated[place] if step.violated else None
    moments = [
        Moment(instance.p, instance.q, f"Round {at.number}", tuple(at.x.tolist()), row.side, row.J)
        for at, row in added[-_CAPTURED_ROWS:]
    ]
    if newest is None:
        moments.append(Moment(instance.p, instance.q, "The end", tuple(step.x.tolist())))
    picture.show, picture.moments = "loop", tuple(moments)
    told = f"The bound so far is {in_full(step.objective)}."
    if result.oracle != "paper":
        told += (
            " On a graph this large, the solver skips cuts that cannot be violated, and drops "
            "idle rows."
        )
    return join(
        loop.algorithm(loop.running_line(newest)),
        loop.program(instance, [row for _, row in added], newest is not None),
        say(told, "small"),
    )
