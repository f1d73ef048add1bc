"""The rounding lab: draw again, at the paper's scale or below it."""

from fgc_core.analysis import rounding
from fgc_core.figures import charts, looks
from fgc_core.figures._numbers import number
from fgc_core.figures._panels.markup import button, go, note, row_of
from fgc_core.model.results import Result
from fgc_core.ui import controls, text
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session, solving
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor

_DRAWS = 100
_CHARTS = {"share": "Feasible share", "cost": "Cost"}


@handles("scale")
def _scale(visitor: Visitor, message: Message) -> None:
    scales = rounding.scales(visitor.instance)
    chosen = scales[int(message["value"])]
    visitor.go(scale=0.0 if chosen == scales[-1] else float(chosen))


def render(result: Result) -> Picture:
    instance, x, place = result.instance, result.x, session.place()
    assert x is not None
    scales = rounding.scales(instance)
    scale = place.scale or scales[-1]
    notch = min(range(len(scales)), key=lambda i: abs(scales[i] - scale))
    draw = rounding.draw(instance, x, scale, place.draw)
    cost = f"This draw costs {number(draw.cost)}"
    verdict = note(f"{cost} and is feasible.", "good")
    if draw.witness:
        verdict = note(f"{cost} and breaks the shaded cut. {draw.witness.shortfall}.", "bad")
    label = f"y = min(1, {number(scale, 3)} · x)"
    text.panel(
        "rounding",
        controls.slider(label, notch, 0, len(scales) - 1, {"op": "scale"}),
        row_of(button("Draw again", go(draw=place.draw + 1))),
        verdict,
        controls.tabs("panel", _CHARTS),
    )
    trials = solving.computed("trials", instance, lambda c: rounding.trials(instance, x, _DRAWS, c))
    if trials is not None and controls.chosen("panel", _CHARTS) == "share":
        controls.plot(charts.feasible_share(trials), "feasible-draws")
    elif trials is not None:
        controls.plot(charts.draw_costs(trials, result.lp_bound or 0.0), "cost-of-draws")
    code = (
        "from fgc_core.analysis import rounding\n"
        f"draw = rounding.draw(instance, result.x, {scale}, {place.draw})\n"
        "look = looks.draw(draw.y, draw.chosen, draw.witness)"
    )
    return Picture(looks.draw(draw.y, draw.chosen, draw.witness), code)
