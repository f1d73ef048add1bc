"""The near-minimum cuts that the oracle checked."""

from collections.abc import Hashable

from markupsafe import Markup

from fgc_core.analysis.cut_survey import Survey, survey
from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import fraction
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.results import Result, Round
from fgc_core.model.wording import counted
from fgc_core.panels import all_cuts
from fgc_core.panels.inequality import slack, verdict
from fgc_core.panels.markup import Line, figures, go, listing, note, prose, say
from fgc_core.paper.cuts import demand
from fgc_core.paper.separation import judge_by_capacity, worst_cover
from fgc_core.ui import controls, text
from fgc_core.ui.explore import constraints, sides, stepper
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session, solving

_PANELS = {"list": "List", "all": "Why these suffice", "inequality": "Inequality"}
_LISTED = 50  # cuts in one stretch of the list


def render(result: Result) -> Picture:
    assert result.trace
    visitor, instance, trail = session.visitor(), result.instance, stepper.of_checked(result)
    number, place = trail.at(visitor.place)
    step, bar = result.trace[number], stepper.bar(visitor, trail, "Cut")
    if not step.sides.size:
        words = "No cut is light enough to be violated, so this x is optimal."
        text.panel("stepped", bar, note(words, "good"))
        return constraints.lp_of_round(result, number)
    side, capacity = step.sides.at(place).tolist(), float(step.capacities[place])
    look = looks.cut(instance, step.x, side)
    look.title = f"a cut of capacity {fraction(capacity, 4)} in round {number + 1}"
    picture = Picture(look, f"look = looks.cut(instance, result.trace[{number}].x, {side})")
    heading = {"[Capacity|capacity]": fraction(capacity, 4), "Needed, p(p+q)": demand(instance)}
    top, panel = bar + controls.tabs("panel", _PANELS), controls.chosen("panel", _PANELS)
    if panel == "all":
        text.panel("stepped", top)
        return _all_cuts(result, number, side)
    if panel == "inequality":
        words, picture = sides.explain(instance, step.x, side, f"result.trace[{number}].x")
    else:
        words = _verdict(result, step, place) + _listing(result, number, place)
        words += say(_coverage(result, step), "small")
    text.panel("stepped", top, figures(heading), words)
    return picture


def surveyed(result: Result, x: Floats, name: Hashable, step: Round | None = None) -> Survey | None:
    """Every cut at this x, or a sample that holds those of a round, by default the last."""
    assert result.trace
    listed = (step or result.trace[-1]).sides

    def work(control: Control) -> Survey:
        given = [tuple(sorted(listed.at(i).tolist())) for i in range(listed.size)]
        return survey(result.instance, x, given, control)

    found: Survey | None = solving.computed("survey", result.instance, work, name)
    return found


def _all_cuts(result: Result, number: int, current: list[int]) -> Picture:
    assert result.trace
    instance, step, visitor = result.instance, result.trace[number], session.visitor()
    side = visitor.shown["side"] = sides.picked(visitor) or tuple(sorted(current))
    words, picture = sides.explain(instance, step.x, side, f"result.trace[{number}].x")
    if found := surveyed(result, step.x, number, step):
        chart = all_cuts.chart(instance, found, side, lambda cut: sides.pick(cut.side))
        total = all_cuts.count_of_cuts(instance.num_nodes)
        listed = say(f"The oracle listed {step.checked:,} of the {total} cuts.", "small")
        text.panel("all_cuts", chart, listed, words)
    picture.look.title = "why near-minimum cuts suffice"
    picture.click, picture.show = "move_node", "all-cuts"
    return picture


def _verdict(result: Result, step: Round, place: int) -> Markup:
    if place >= len(step.violated):
        return note("This cut meets every inequality.", "good")
    if judge_by_capacity(result.instance, step.capacities[place]) == "violated":
        return note(prose("Too little capacity: violated even with [J] empty."), "bad")
    return note(prose("Enough capacity, yet a [knapsack cover] is violated."), "bad")


def _coverage(result: Result, step: Round) -> str:
    ran = "The paper's oracle" if result.oracle == "paper" else "The fast oracle"
    told = [f"{ran} checked {counted(step.checked, 'cut')} in round {step.number}."]
    if step.sides.size < step.checked:
        told.append(f"The first {step.sides.size:,} are kept.")
    if result.trace_truncated:
        told.append("The trace was cut to save memory.")
    if result.oracle != "paper":
        told.append("It skips cuts that cannot be violated, so some near-minimum ones are missing.")
    elif judge_by_capacity(result.instance, step.capacities.min()) == "violated":
        told.append("It stops at a minimum cut that is under p(p+q).")
    return " ".join(told)


def _listing(result: Result, number: int, current: int) -> Markup:
    """The stretch of the list that holds the current cut: violated ones first, then by capacity."""
    assert result.trace
    instance, step = result.instance, result.trace[number]
    first = current - current % _LISTED
    places = range(first, min(first + _LISTED, step.sides.size))

    def line(place: int) -> Line:
        side = step.sides.at(place).tolist()
        worst = worst_cover(instance, x, side)
        cells = (
            f"{place + 1}. {node_list(instance, side, 2)}",
            fraction(float(step.capacities[place])),
            fraction(slack(worst), 2, glyphs=False),
            verdict(worst),
        )
        crossing = instance.crossing(side)[:60].tolist()
        return Line(cells, crossing, go(round=number + 1, cut=place + 1))

    x, key = step.x.tolist(), ("cuts", instance.key, result.oracle, number, first)
    lines = list(session.visitor().memo(key, lambda: [line(place) for place in places]))
    lines[current - first] = lines[current - first]._replace(current=True)
    if first:
        lines.insert(0, Line(("Earlier cuts…", "", "", ""), send=go(round=number + 1, cut=first)))
    if places.stop < step.sides.size:
        later = go(round=number + 1, cut=places.stop + 1)
        lines.append(Line(("Later cuts…", "", "", ""), send=later))
    headings = ("[Side|side]", "Capacity", "[Slack|slack]", "")
    return listing(map(prose, headings), lines)
