"""Version 1 of the lesson, whose steps had a kind and moments in place of screens and facts."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from fgc_core.document.fields import Fields, refuse_unknown
from fgc_core.lessons.lesson import Slide
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.panels.loop import MOST_ROWS
from fgc_core.screens import (
    adversary,
    moments,
    own_cut,
    own_design,
    problem,
    rounding,
    rounds,
    tight,
)
from fgc_core.screens.screen import Cover, Point

STEP_KEYS = "show", "moments", "opens_on"
_MOMENT_KEYS = "x", "side", "J", "chosen", "crossed", "scale", "draw", "p", "q", "label"
_WITHOUT_X = ("graph", "design", "failure", "cut")
_CUT_PANELS = {
    "values": "capacity",
    "inequality": "inequality",
    "choices": "choices",
    "all-cuts": "all",
}
_ROUNDING_PANELS = {"rounding": "draw", "chance": "cut", "union": "union"}
_KINDS = (*_WITHOUT_X, *_CUT_PANELS, *_ROUNDING_PANELS, "loop", "crossing")


@dataclass(frozen=True)
class _Moment:
    x: Point
    side: tuple[int, ...]
    J: tuple[int, ...]
    chosen: tuple[int, ...]
    crossed: tuple[tuple[int, ...], ...]
    scale: float
    draw: int


def slides(step: Fields, graph: Instance, most: int) -> tuple[Slide, ...]:
    kind, items = step.one_of("show", _KINDS), step.items("moments", most) or [{}]
    given = [Fields(item, f"{step.where}, moment {n}") for n, item in enumerate(items, 1)]
    old = [_moment(each, graph, kind not in _WITHOUT_X) for each in given]
    screens = _rounds(old, graph) if kind == "loop" else [_screen(kind, each) for each in old]
    return tuple(
        Slide(
            *screen,
            each.within("p", graph.p, 1, limits.MAX_P),
            each.within("q", graph.q, 0, limits.MAX_Q),
            each.take("label", ""),
        )
        for screen, each in zip(screens, given, strict=True)
    )


def _moment(given: Fields, graph: Instance, has_x: bool) -> _Moment:
    refuse_unknown(given.where, given.values, _MOMENT_KEYS)
    n, m = graph.num_nodes, graph.num_edges
    found = _Moment(
        x=given.point("x", m) if has_x else (),
        side=given.indices("side", n),
        J=given.indices("J", m),
        chosen=given.indices("chosen", m) if "chosen" in given.values else tuple(range(m)),
        crossed=tuple(given.indices("crossed", n, side) for side in given.items("crossed", 2)),
        scale=float(given.within("scale", 1.0, 0, 10_000)),
        draw=given.within("draw", 0, 0, limits.MAX_SEED),
    )
    if len(found.side) == n or not all(0 < len(side) < n for side in found.crossed):
        raise given.fault("side", list(found.side), "some of the nodes, not none or all")
    if has_x and not set(found.J) <= set(graph.crossing(found.side).tolist()):
        raise given.fault("J", list(found.J), "edges that cross the cut around 'side'")
    return found


def _screen(kind: str, old: _Moment) -> tuple[str, Any, Any]:
    if kind in _CUT_PANELS:
        return "cut", own_cut.Facts(old.x), own_cut.Moment(_CUT_PANELS[kind], old.side, old.J)
    if kind in _ROUNDING_PANELS:
        moment = rounding.Moment(
            _ROUNDING_PANELS[kind], "paper", old.scale or 1e-9, old.draw, old.side
        )
        return "rounding", rounding.Facts(old.x), moment
    if kind == "crossing":
        facts = tight.Facts(old.x, tuple(map(Cover, old.crossed)), None)
        return "tight", facts, tight.Moment(int(len(old.crossed) == 2), old.side)
    if kind == "failure":
        return "adversary", adversary.Facts(old.chosen), adversary.Moment(failed=old.J)
    if kind == "graph":
        return "problem", problem.Facts(), problem.Moment()
    return (
        "buy",
        own_design.Facts(),
        own_design.Moment("cut" if kind == "cut" else "buy", old.chosen, old.side),
    )


def _rounds(old: Sequence[_Moment], graph: Instance) -> list[tuple[str, Any, Any]]:
    """Each moment added one row, and those with one x were a round. One without a side ended it."""
    groups = [list(group) for _, group in groupby(old, lambda each: (each.x, bool(each.side)))]
    bounds = tuple(float(graph.price @ group[0].x) for group in groups)
    found, earlier = list[tuple[str, Any, Any]](), tuple[Cover, ...]()
    for number, group in enumerate(groups, 1):
        covers = tuple(Cover(each.side, each.J) for each in group if each.side)
        facts = rounds.Facts(
            number,
            bounds,
            group[0].x,
            covers,
            earlier=earlier[-MOST_ROWS:],
            earlier_count=len(earlier),
        )
        found += [
            ("violated", facts, rounds.Moment("", number, i + 1, rounds.ADD))
            for i in range(len(group))
        ]
        earlier += covers
    return found


def tried(written: str, moment: Any) -> Any:
    """The moment with what a student had changed, which a link of version 1 held as JSON."""
    try:
        old = json.loads(written)
        old |= dict.fromkeys(("covered", "failed"), old["J"]) if "J" in old else {}
        query = {
            k: "-".join(str(i + 1) for i in v) if isinstance(v, list) else v
            for k, v in old.items()
            if k != "J"
        }
        return moments.changed(moment, query)
    except (ValueError, TypeError, RecursionError, InputError):
        return moment
