"""The rounding lab: draws at any scale, and why they rarely break a cut."""

from dataclasses import dataclass, replace
from typing import Any

from markupsafe import Markup

from fgc_core.analysis import cut_survey, failing_draws, rounding
from fgc_core.analysis.bounds import relax
from fgc_core.figures import charts, looks
from fgc_core.lessons.lesson import Moment
from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.panels import rounding as panels
from fgc_core.panels.markup import button, go, join, row_of, slider
from fgc_core.ui import controls, text
from fgc_core.ui.explore import sides
from fgc_core.ui.explore.cuts import surveyed
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session, solving
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor

_DRAWS = 100  # at each scale, for the charts
_POINTS = {"paper": "Round the paper's LP", "capacity": "Round LP (1)"}
_PANELS = {"draw": "A draw", "cut": "One cut", "union": "All cuts", "cost": "Cost"}


@dataclass(frozen=True)
class _Setup:
    """What is being rounded."""

    instance: Instance
    x: Floats
    point: str
    scale: float

    @property
    def y(self) -> Floats:
        return failing_draws.probabilities(self.instance, self.x, self.scale)

    def moment(self, **more: Any) -> tuple[Moment]:
        plain = Moment(self.instance.p, self.instance.q, x=tuple(self.x.tolist()), scale=self.scale)
        return (replace(plain, **more),)


def _set_scale(visitor: Visitor, scale: float, **more: Any) -> None:
    """The paper's scale depends on the graph, so the place holds it as 0."""
    at_paper = scale == rounding.scales(visitor.instance)[-1]
    visitor.go(scale=0.0 if at_paper else float(scale), **more)


@handles("scale")
def _scale(visitor: Visitor, message: Message) -> None:
    _set_scale(visitor, rounding.scales(visitor.instance)[int(message["value"])])


@handles("draw_again")
def _draw_again(visitor: Visitor, message: Message) -> None:
    setup: _Setup | None = visitor.shown.get("rounding")
    if setup is None or not message.get("failing"):
        visitor.go(draw=visitor.place.draw + 1)
    elif found := failing_draws.next_failing(
        setup.instance, setup.x, setup.scale, visitor.place.draw
    ):
        _set_scale(visitor, found[0], draw=found[1])
    else:
        raise InputError(failing_draws.none_found(setup.instance))


def render(result: Result) -> Picture:
    instance, x, point = result.instance, result.x, controls.switch("point", _POINTS)
    if point == "capacity":
        weaker = solving.computed("capacity", instance, lambda c: relax(instance, "capacity", c))
        x = weaker and weaker.x
    if x is None:
        return Picture()
    scales = rounding.scales(instance)
    setup = session.visitor().shown["rounding"] = _Setup(
        instance, x, point, session.place().scale or scales[-1]
    )
    notch = min(range(len(scales)), key=lambda i: abs(scales[i] - setup.scale))
    label = panels.scale_label(instance, setup.scale)
    text.panel(
        "scale",
        slider(label, notch, 0, len(scales) - 1, {"op": "scale"}),
        controls.tabs("panel", _PANELS),
    )
    shows = {"draw": _draw, "cut": _one_cut, "union": _all_cuts, "cost": _cost}
    picture = shows[controls.chosen("panel", _PANELS)](result, setup)
    source = "result.x" if point == "paper" else "relax(instance, 'capacity').x"
    picture.code = (
        "from fgc_core.analysis import rounding\nfrom fgc_core.analysis.bounds import relax\n"
        f"draw = rounding.draw(instance, {source}, {setup.scale}, "
        f"{session.place().draw})\n{picture.code}"
    )
    return picture


def _trials(setup: _Setup) -> list[rounding.Trials] | None:
    def work(control: Control) -> list[rounding.Trials]:
        return rounding.trials(setup.instance, setup.x, _DRAWS, control)

    found: list[rounding.Trials] | None = solving.computed(
        "trials", setup.instance, work, setup.point
    )
    return found


def _one_draw(setup: _Setup) -> tuple[Markup, Picture]:
    seed = session.place().draw
    draw = rounding.draw(setup.instance, setup.x, setup.scale, seed)
    buttons = row_of(
        button("Draw again", {"op": "draw_again"}, data_repeat=True),
        button("Show a failing draw", {"op": "draw_again", "failing": True}),
    )
    look = looks.draw(draw.y, draw.chosen, draw.witness)
    look.title = f"one draw at scale {setup.scale:.3g}"
    code = "look = looks.draw(draw.y, draw.chosen, draw.witness)"
    why = draw.witness and row_of(
        button("Why this cut?", go(panel="cut", **sides.pick(draw.witness.side)["to"]))
    )
    words = join(buttons, panels.one_draw(setup.instance, draw.y, draw.chosen, draw.witness), why)
    return words, Picture(
        look, code, show="rounding", moments=setup.moment(chosen=draw.chosen, draw=seed)
    )


def _draw(_: Result, setup: _Setup) -> Picture:
    words, picture = _one_draw(setup)
    text.panel("rounding", words)
    if trials := _trials(setup):
        controls.plot(charts.feasible_share(trials), "feasible-draws")
    return picture


def _cost(result: Result, setup: _Setup) -> Picture:
    words, picture = _one_draw(setup)
    text.panel("rounding", words)
    if trials := _trials(setup):
        controls.plot(
            charts.draw_costs(trials, float(setup.instance.price @ setup.x)), "cost-of-draws"
        )
    return picture


def _one_cut(result: Result, setup: _Setup) -> Picture:
    instance, visitor, y = setup.instance, session.visitor(), setup.y
    side = sides.picked(visitor)
    if not side:
        survey = surveyed(result, setup.x, setup.point)
        if survey is None:
            return Picture(looks.lp_values(y, "y"), "look = looks.lp_values(draw.y, 'y')")
        side = cut_survey.likeliest_to_fail(instance, y, survey.cuts)
    visitor.shown["side"] = side
    text.panel("rounding", panels.one_cut(instance, setup.x, y, side))
    look = looks.cut_chances(instance, y, side)
    look.title = "one cut's chance of failing"
    return Picture(look, "", "move_node", show="chance", moments=setup.moment(side=side))


def _all_cuts(result: Result, setup: _Setup) -> Picture:
    instance, y, draws = setup.instance, setup.y, failing_draws.draws_to_try(setup.instance)
    look = looks.lp_values(y, "y")
    look.title = f"each edge's chance at scale {setup.scale:.3g}"
    if survey := surveyed(result, setup.x, setup.point):

        def work(_: Control) -> tuple[list[cut_survey.CapacityClass], int]:
            failed = failing_draws.observed_failures(instance, setup.x, setup.scale, draws)
            return cut_survey.union_bound(instance, y, survey.cuts), failed

        if found := solving.computed("union", instance, work, setup.point, setup.scale):
            text.panel("rounding", panels.union(survey, found[0], found[1], draws))
    return Picture(
        look, "look = looks.lp_values(draw.y, 'y')", show="union", moments=setup.moment()
    )
