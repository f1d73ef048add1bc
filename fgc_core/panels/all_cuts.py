"""Lemma 2.2 as a chart: every cut, by its capacity and its worst slack."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from markupsafe import Markup

from fgc_core.analysis.cut_survey import Survey, SurveyedCut
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import fraction
from fgc_core.model.instance import Instance
from fgc_core.panels.charts import full_size
from fgc_core.panels.markup import join, prose, say, tag
from fgc_core.paper.cuts import demand
from fgc_core.paper.separation import judge_by_capacity

_WIDTH, _HEIGHT = 400, 250
_LEFT, _RIGHT, _TOP, _BOTTOM = 58, 390, 26, 208
_VIOLATED, _HOLDS = "#e04040", "#2f8fcb"


def count_of_cuts(n: int) -> str:
    return (
        f"{2 ** (n - 1) - 1:,}" if n <= 30 else f"about 10{_raised(int((n - 1) * math.log10(2)))}"
    )


def _raised(exponent: int) -> str:
    return str(exponent).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def power_of_n(exponent: int) -> str:
    return f"n{_raised(exponent)}"


def chart(
    instance: Instance,
    survey: Survey,
    side: Sequence[int],
    send: Callable[[SurveyedCut], Mapping[str, Any]],
) -> Markup:
    """Cuts that fall on one spot share a dot. A click on it sends send(the first of them)."""
    cuts, needed = survey.cuts, demand(instance)
    widest = max(2.6 * needed, *(cut.capacity for cut in cuts))
    low, high = min(-0.5, *(cut.slack for cut in cuts)), max(1, *(cut.slack for cut in cuts))

    def across(capacity: float) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * capacity / widest, 1)

    def down(slack: float) -> float:
        """By square roots, so that small violations stand clear of the axis."""
        top, bottom = math.sqrt(high), -math.sqrt(-low)
        share = (top - math.copysign(math.sqrt(abs(slack)), slack)) / (top - bottom)
        return round(_TOP + 8 + (_BOTTOM - _TOP - 16) * share, 1)

    spots: dict[tuple[int, int, bool], list[SurveyedCut]] = {}
    for cut in sorted(cuts, key=lambda cut: (cut.violated, len(cut.side))):
        spot = round(across(cut.capacity) / 4), round(down(cut.slack) / 4), cut.violated
        spots.setdefault(spot, []).append(cut)
    shown = {tuple(sorted(side)), tuple(sorted(set(range(instance.num_nodes)) - set(side)))}

    def dot(group: list[SurveyedCut]) -> Markup:
        cut, chosen = group[0], any(other.side in shown for other in group)
        words = f"{node_list(instance, cut.side, 4)}: capacity {fraction(cut.capacity)}, slack "
        words += fraction(cut.slack) + (f", and {len(group) - 1:,} more" if group[1:] else "")
        return tag(
            "circle",
            cx=across(cut.capacity),
            cy=down(cut.slack),
            r=7 if chosen else 4.5 if len(spots) < 150 else 2.8,
            fill=_VIOLATED if cut.violated else _HOLDS,
            stroke="currentColor" if chosen else None,
            stroke_width=2.5 if chosen else None,
            send=send(cut),
            data_tip=words,
        )

    def label(words: str, x: float, y: float, anchor: str = "middle", **more: Any) -> Markup:
        return tag("text", words, x=x, y=y, text_anchor=anchor, fill="currentColor", **more)

    def rule(x1: float, y1: float, x2: float, y2: float, dash: str | None = None) -> Markup:
        return tag("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke="#888", stroke_dasharray=dash)

    once, twice = across(needed), across(2 * needed)
    parts = [
        tag("rect", x=once, y=_TOP, width=twice - once, height=_BOTTOM - _TOP, fill="#7b5bc722"),
        rule(_LEFT, down(0), _RIGHT, down(0)),
        rule(_LEFT, _TOP, _LEFT, _BOTTOM),
        *(rule(at, _TOP, at, _BOTTOM, "4 3") for at in (once, twice)),
        label("p(p+q)", once + 4, _TOP - 7, "end"),
        label("2p(p+q)", twice - 4, _TOP - 7, "start"),
        *(label(fraction(at, 2), across(at), _BOTTOM + 16) for at in (needed, 2 * needed)),
        label(fraction(widest, 2), _RIGHT + 6, _BOTTOM + 16, "end"),
        *(label(fraction(at, 2), _LEFT - 5, down(at) + 5, "end") for at in (low, 0, high)),
        label("Capacity", (_LEFT + _RIGHT) / 2, _HEIGHT - 6),
        label("Slack (under 0: violated)", -(_TOP + _BOTTOM) / 2, 13, transform="rotate(-90)"),
        *map(dot, spots.values()),
    ]
    picture = tag(
        "svg", *parts, viewBox=f"0 0 {_WIDTH} {_HEIGHT}", font_size=14, font_family="sans-serif"
    )
    saving = tag("button", "Save", type="button", css="fgc-button", data_save="cuts.svg")
    buttons = tag("p", saving, full_size("cuts_checked"))
    return join(tag("div", picture, buttons, css="fgc-chart"), _reading(instance, survey))


def _reading(instance: Instance, survey: Survey) -> Markup:
    light = sum(judge_by_capacity(instance, cut.capacity) != "holds" for cut in survey.cuts)
    total, violated = count_of_cuts(instance.num_nodes), sum(cut.violated for cut in survey.cuts)
    count = f"Of all {total} cuts, {light:,} are lighter"
    if not survey.is_whole:
        count = (
            f"Of {total} cuts, this shows {len(survey.cuts):,}: {survey.given:,} of the lightest, "
            f"and random others. {light:,} of them are lighter"
        )
    return say(
        prose(
            "Each dot is a [cut]. One with twice the [capacity] that it needs is never violated "
            "(Lemma 2.2), so only lighter ones are checked. {}, and {} violated "
            "(red).{}",
            count,
            "1 is" if violated == 1 else f"{violated:,} are",
            tag("span", " Click a dot.", css="fgc-live"),
        )
    )
