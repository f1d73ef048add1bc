"""The cuts that the oracle checked in one round, a stretch at a time."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from markupsafe import Markup

from fgc_core.analysis.cut_survey import SurveyedCut
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import fraction
from fgc_core.model.instance import Instance
from fgc_core.panels import designs
from fgc_core.panels.markup import Line, figures, join, listing, note, prose
from fgc_core.paper.cuts import demand
from fgc_core.paper.separation import judge_by_capacity

_STRETCH = 50


def stretch(place: int, count: int) -> range:
    first = place - place % _STRETCH
    return range(first, min(first + _STRETCH, count))


def _verdict(instance: Instance, cut: SurveyedCut) -> Markup:
    if not cut.violated:
        return note("This cut meets every constraint.", "good")
    if judge_by_capacity(instance, cut.capacity) == "violated":
        return note("Too little capacity.", "bad")
    return note(prose("Enough capacity, yet a [knapsack cover] is violated."), "bad")


def table(
    instance: Instance,
    cuts: Sequence[SurveyedCut],
    places: range,
    current: int,
    count: int,
    send: Callable[[int], Mapping[str, Any]],
) -> Markup:
    """`cuts` stand at these `places` among `count`: violated ones first, then by capacity."""

    def line(place: int, cut: SurveyedCut) -> Line:
        state = "violated" if cut.violated else "holds" if cut.slack else "tight"
        cells = f"{place + 1}. {node_list(instance, cut.side, 2)}", fraction(cut.capacity), state
        return Line(cells, designs.lit(instance, cut.side), send(place), place == current)

    lines = list(map(line, places, cuts))
    if places.start:
        lines.insert(0, Line(("Earlier cuts…", "", ""), send=send(places.start - 1)))
    if places.stop < count:
        lines.append(Line(("Later cuts…", "", ""), send=send(places.stop)))
    cut = cuts[current - places.start]
    values = {
        "Cut": f"{current + 1:,} of {count:,}",
        "[Capacity|capacity]": fraction(cut.capacity, 4),
        "Needed": demand(instance),
    }
    return join(
        figures(values),
        _verdict(instance, cut),
        listing(("Cut", "Capacity", ""), lines, short=True),
    )
