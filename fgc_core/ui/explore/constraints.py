"""The violated knapsack-cover inequalities, with their numbers put in."""

from collections.abc import Sequence

from markupsafe import Markup

from fgc_core.figures import charts, looks
from fgc_core.figures._numbers import in_full
from fgc_core.figures._panels import inequality
from fgc_core.figures._panels.markup import button, figures, go, note, prose, row_of
from fgc_core.figures.algebra import node_list
from fgc_core.model.results import Inequality, Result
from fgc_core.paper.separation import prefix_covers, worst_cover
from fgc_core.ui import controls, text
from fgc_core.ui.explore import stepper
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session
from fgc_core.ui.state.place import pair


def render(result: Result) -> Picture:
    assert result.trace
    visitor, trail = session.visitor(), stepper.of_violated(result)
    number, place = trail.at(visitor.place)
    step, bar = result.trace[number], stepper.bar(visitor, trail, "Violated cut")
    if not step.violated:
        text.panel(
            "stepped",
            bar,
            figures({"[LP] bound": in_full(step.objective)}),
            note(prose("The [oracle] finds nothing violated, so this [x] is optimal."), "good"),
            row_of(button("See the design", go(view="design"))),
        )
        controls.plot(charts.climb(result.trace), "bound")
        return lp_of_round(result, number)
    row = step.violated[place]
    side = node_list(result.instance, row.side, 3)
    words, picture = explain(result, number, row.side, row)
    heading = figures({"[Side|side] R": side, "Bound so far": in_full(step.objective)})
    text.panel("stepped", bar, heading, words)
    return picture


def lp_of_round(result: Result, number: int) -> Picture:
    assert result.trace
    look = looks.lp_values(result.trace[number].x)
    look.title = f"the LP's x in round {number + 1}"
    return Picture(look, f"look = looks.lp_values(result.trace[{number}].x)")


def explain(
    result: Result, number: int, side: Sequence[int], row: Inequality | None
) -> tuple[Markup, Picture]:
    """One cut's inequality: the J that the visitor picked, or else `row`, or else the worst."""
    assert result.trace
    instance, x = result.instance, result.trace[number].x
    if picked := pair(session.place().J):
        row = next((r for cell, r in prefix_covers(instance, x, side) if cell == picked), row)
    row = row or worst_cover(instance, x, side)
    words = inequality.written_out(instance, x, row)
    words += inequality.choices_of_j(instance, x, row, lambda cell, _: go(J=f"{cell[0]}-{cell[1]}"))
    look = looks.inequality(instance, x, row.side, row.J)
    look.title = f"inequality (5) in round {number + 1}"
    code = f"look = looks.inequality(instance, result.trace[{number}].x, {row.side}, {row.J})"
    return words, Picture(look, code)
