"""Stage 2: each round of the cutting-plane loop, with the cuts that the oracle checked.

A round has three beats: a violated constraint is found, it joins the LP, and x moves to meet it.
The first round that needs a cover opens with an introduction, in which J is bought edge by edge.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from markupsafe import Markup

from fgc_core.analysis.cut_survey import Survey, measured, survey
from fgc_core.document.document import Document
from fgc_core.figures import looks, plots
from fgc_core.figures.algebra import node_list
from fgc_core.figures.numbers import in_full
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs, Pending
from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality, Round
from fgc_core.model.wording import counted
from fgc_core.panels import all_cuts, charts, cut_list, inequality, loop
from fgc_core.panels.markup import button, note, prose, row_of, say, tabs
from fgc_core.paper.separation import judge_by_capacity
from fgc_core.screens import moments, picked_cut
from fgc_core.screens.frames import Frame
from fgc_core.screens.held_survey import HeldSurvey
from fgc_core.screens.screen import Cover, Message, Point, Screen, Side, View, point

FIND, ADD, SOLVE = 1, 2, 3
PANELS = {"": "Violated", "list": "Cuts checked", "all": "Why these suffice"}
_ONLY_CAPACITY = "This cut has the least [capacity], and too little, so no other is checked."
_LOOKS_FULL = (
    "But it relies on a part of a safe edge, which counts for a lot and cannot be built. The "
    "paper has a way to expose that."
)
_INTRO_SECONDS = 3.0
_PLAY_SECONDS, _FULL_ROUNDS, _OPENING_ROUNDS, _SUMMARIES = 30, 6, 2, 14


@dataclass(frozen=True)
class Moment:
    """Round 0 is the first LP, before any cut is checked. `until` sums up several rounds.

    `intro` is a step of the introduction to covers: 1 with J empty, and 2 with one edge in it.
    """

    panel: str = moments.one_of(*PANELS)
    round: int = moments.number(1, of_problem=True)
    cut: int = moments.number(1, of_problem=True)
    beat: int = moments.number(FIND, FIND, SOLVE, of_problem=True)
    until: int = moments.number(0, of_problem=True)
    J: str = moments.text(of_problem=True)
    intro: int = moments.number(0, most=2, of_problem=True)
    side: tuple[int, ...] = moments.indices("nodes", of_problem=True)


@dataclass(frozen=True)
class Facts:
    """One round. `violated` and then `holding` are the cuts that were checked, as far as kept."""

    number: int
    bounds: tuple[float, ...]  # of all rounds
    x: Point
    violated: tuple[Cover, ...] = ()
    holding: tuple[Side, ...] = ()
    checked: int = 0
    earlier: tuple[Cover, ...] = ()  # the last few rows added before
    earlier_count: int = 0
    next_x: Point | None = None
    next_number: int = 0
    added_count: int = 0  # by the rounds from this one up to that one
    previous_cuts: int = 0  # listed by the round before
    remark: str = ""  # on the oracle and the trace
    survey: HeldSurvey | None = None
    listed: HeldSurvey | None = None  # the cuts in the part of the list that is on show
    first_cover: int = 0  # the first round whose cut has enough capacity, and yet is violated
    intro_steps: int = 0  # that introduce covers in that round

    @property
    def sides(self) -> list[Side]:
        return [*(cover.side for cover in self.violated), *self.holding]


Shown = View[Moment, Facts]


def facts(moment: Moment, document: Document, jobs: Jobs) -> Facts:
    result = solves.traced(jobs, document.instance)
    trace = result.trace
    if not trace:
        raise Pending
    at = min(moment.round, len(trace)) - 1
    if not moment.round:  # a list opens on the first round that has more than its minimum cut
        at = next((i for i, r in enumerate(trace) if r.sides.size > 1), 0) if moment.panel else 0
    step, later = trace[at], min(max(moment.until, at + 1), len(trace) - 1)
    earlier = [row for before in trace[:at] for row in before.violated]
    remarks = {
        "This oracle skips cuts that cannot be violated, and idle rows leave the LP.": result.oracle
        != "paper",
        "The trace was shortened to save memory.": result.trace_truncated,
        "The solve was stopped after this round.": result.x is None and step is trace[-1],
    }
    first = next((each for each in trace if _needs_cover(document.instance, each)), None)
    return Facts(
        number=at + 1,
        bounds=tuple(each.objective for each in trace),
        x=point(step.x),
        violated=tuple(map(Cover.of, step.violated)),
        holding=tuple(
            tuple(sorted(step.sides.at(i).tolist()))
            for i in range(
                len(step.violated), step.sides.size if moment.panel or moment.cut > 1 else 0
            )
        ),
        checked=step.checked,
        earlier=tuple(map(Cover.of, earlier[-loop.MOST_ROWS :])),
        earlier_count=len(earlier),
        next_x=point(trace[later].x) if later > at else None,
        next_number=later + 1,
        added_count=sum(len(each.violated) for each in trace[at:later]),
        previous_cuts=trace[at - 1].sides.size if at else 0,
        remark=" ".join(words for words, holds in remarks.items() if holds),
        first_cover=first.number if first else 0,
        intro_steps=min(len(first.violated[0].J), 2) if first else 0,
    )


def _needs_cover(instance: Instance, step: Round) -> bool:
    if not step.violated or not step.violated[0].J:
        return False
    return not Cover(step.violated[0].side).at(instance, step.x).is_violated


def _fitted(moment: Moment, found: Facts) -> Moment:
    """With a round, a cut and a step of the introduction that this solve has."""
    if not moment.round and not moment.panel:
        return replace(moment, cut=1, intro=0)
    place = max(min(moment.cut, len(found.sides)), 1)
    has_intro = (found.number, place, moment.beat) == (found.first_cover, 1, FIND)
    intro = min(moment.intro, found.intro_steps) if has_intro and not moment.panel else 0
    return replace(moment, round=found.number, cut=place, intro=intro)


def show(view: Shown) -> Frame:
    view = replace(view, moment=_fitted(view.moment, view.facts))
    moment, found = view.moment, view.facts
    is_start, place = not moment.round, moment.cut
    if is_start:
        frame = _start(view)
    elif moment.panel and found.sides:
        frame = _checked(view) if moment.panel == "list" else _sufficiency(view)
    elif found.sides and (found.violated or place > 1) and moment.beat == FIND:
        frame = _find(view)
    elif found.violated:
        frame = _solve(view) if moment.beat == SOLVE and found.next_x else _add(view)
    else:
        frame = _end(view)
    is_solved = moment.beat == SOLVE and not moment.panel and found.next_x is not None
    frame.round = found.next_number if is_solved else found.number
    frame.chart = charts.bound_by_round(found.bounds, frame.round)
    frame.tabs = tab_row(view, view.moment)
    frame.count = "" if is_start else f"Round {found.number} of {len(found.bounds)}"
    return _linked(view, frame)


def tab_row(view: View[Any, Any], moment: Moment | None) -> Markup:
    """The stage's tabs, which keep the round and the cut. Without a moment, that of the covers."""
    keys = {title: f"violated#panel={panel}" for panel, title in PANELS.items()}
    if moment is not None:
        for panel, title in PANELS.items():
            same = replace(
                moment, panel=panel, round=max(moment.round, 1), beat=FIND, until=0, intro=0
            )
            keys[title] = f"violated?{moments.to_text(same)}"
    sends = {title: view.link(key) for title, key in (keys | {"Why covers?": "covers"}).items()}
    return tabs(sends, "Why covers?" if moment is None else PANELS[moment.panel])


def _x_code(number: int) -> str:
    return f"result.trace[{number - 1}].x"


def _start(view: Shown) -> Frame:
    look = looks.lp_values(np.array(view.facts.x))
    look.title = "the first LP's x"
    words = (
        "Suppose that an edge can be bought in part: a fraction [x] of it, for that fraction of "
        "its cost. Widths and labels now show x.",
        "The cheapest x that meets a list of constraints is quick to find. That is a linear "
        "program, or [LP]. At first its list only asks for enough edges at each single node.",
    )
    cost = prose(
        "This x costs {}. Every design meets those constraints too, so none costs less.",
        in_full(view.facts.bounds[0]),
    )
    parts = say("Start with fractions", "lead"), *(say(prose(each)) for each in words), note(cost)
    return view.frame(look, *parts, x_code=_x_code(1), next_label="Next: check the cuts →")


def _selected(view: Shown) -> tuple[Side, Cover | None]:
    """The chosen cut, and the oracle's inequality on it if it is violated."""
    found, at = view.facts, view.moment.cut - 1
    return found.sides[at], found.violated[at] if at < len(found.violated) else None


def _usual(view: Shown) -> Cover | None:
    """The inequality on show until the user picks a J. The introduction has a part of its J."""
    cover = _selected(view)[1]
    if cover is not None and view.moment.intro:
        return Cover(cover.side, cover.J[: view.moment.intro - 1])
    return cover


def _find(view: Shown) -> Frame:
    found, (side, cover), intro = view.facts, _selected(view), view.moment.intro
    mentions_j = bool(cover and cover.J) or 0 < found.first_cover <= found.number
    mentions_j = mentions_j and intro != 1
    look, words, row = picked_cut.explained(view, found.x, side, _usual(view), mentions_j)
    look.title = f"{look.title} in round {found.number}"
    next_label, remark = "Next: add it →" if cover else "Next →", None
    if intro:
        next_label = "Next: try an edge →" if intro == 1 else "Next: and the rest →"
        if intro == 2 and cover and len(cover.J) == 2:
            next_label = "Next: and another →"
    if intro and not row.J:
        remark = say(_LOOKS_FULL)
    elif cover and not cover.J and found.checked == 1:
        remark = say(prose(_ONLY_CAPACITY), "small")
    elif row.is_violated and found.number == found.first_cover:
        remark = say(prose("Such a constraint is a [knapsack cover]: the paper's main idea."))
    is_own = cover is not None and row.J != cover.J and not intro
    back = button("Show the oracle's constraint", view.to(J="")) if is_own else None
    return view.frame(
        look,
        say(_heading_of_find(view, row), "lead"),
        words,
        remark,
        row_of(*_other_cuts(view), back),
        picked_cut.HINT if mentions_j or row.J else None,
        click=picked_cut.CLICK,
        x_code=_x_code(found.number),
        next_label=next_label,
    )


def _heading_of_find(view: Shown, row: Inequality) -> str:
    if view.moment.intro:
        return "Pretend that an edge is bought" if row.J else "This cut looks full. Is it?"
    if _selected(view)[1] is None:
        return "A cut that is strong enough"
    if row.is_violated:
        return "1. Find a cut that x leaves too weak"
    return "This J holds, but another on this cut is violated"


def _toggle_j(view: Shown, click: Message) -> Moment:
    if not view.facts.sides:
        return view.moment
    fitted = replace(view, moment=_fitted(view.moment, view.facts))
    row = picked_cut.picked(fitted, view.facts.x, _selected(fitted)[0], _usual(fitted))
    return picked_cut.clicked(view, row, click)


def _other_cuts(view: Shown) -> list[object]:
    count, place = len(view.facts.violated), view.moment.cut
    if count < 2 or place > count or view.moment.intro:
        return []
    earlier, later = (view.to(cut=(place + way - 1) % count + 1, J="") for way in (-1, 1))
    return [
        button("‹", earlier, aria_label="Earlier cut", data_keys="ArrowUp", data_repeat=True),
        f"Violated cut {place:,} of {count:,}",
        button("›", later, aria_label="Later cut", data_keys="ArrowDown", data_repeat=True),
    ]


def _cover(view: Shown) -> Cover:
    return _selected(view)[1] or view.facts.violated[0]


def _add(view: Shown) -> Frame:
    instance, found, cover = view.instance, view.facts, _cover(view)
    look = looks.inequality(instance, np.array(found.x), cover.side, cover.J)
    look.title = f"the constraint that round {found.number} adds"
    count = len(found.violated)
    words = "From now on x must meet this new row, marked in the list."
    if count > 1:
        words = (
            f"This cut's row is marked. The round's {counted(count - 1, 'other violated cut')} "
            "add theirs too."
        )
    new = [*(other for other in found.violated[: loop.MOST_ROWS] if other != cover), cover]
    old, rows = ([each.at(instance, found.x) for each in part] for part in (found.earlier, new))
    return view.frame(
        look,
        say("2. Add its constraint to the LP", "lead"),
        inequality.picture(instance, np.array(found.x), rows[-1]),
        say(words),
        loop.program(instance, old, rows, found.earlier_count + count),
        x_code=_x_code(found.number),
        next_label="Next: solve again →",
    )


def _solve(view: Shown) -> Frame:
    instance, found, cover = view.instance, view.facts, _cover(view)
    old, new = np.array(found.x), np.array(found.next_x)
    look = looks.moved(old, new)
    last = found.next_number - 1
    look.title = f"how x moves after round {last}"
    before, after = found.bounds[found.number - 1], found.bounds[found.next_number - 1]
    cost = f"Its cost, the bound, rises from {in_full(before)} to {in_full(after)}."
    if math.isclose(before, after, rel_tol=1e-9):
        cost = f"It costs no more, so the bound stays at {in_full(after)}."
    moved = counted(len(look.marks), "edge")
    if last > found.number:
        added = counted(found.added_count, "constraint")
        words = f"These rounds find and add {added}. To meet them, x moves on {moved}. {cost}"
        parts = [say(f"Rounds {found.number} to {last}", "lead"), say(words)]
    else:
        look.side, look.key = cover.side, {**look.key, "side": "the cut's side"}
        look.covered = cover.J
        rows = "new row" if len(found.violated) == 1 else f"{len(found.violated):,} new rows"
        parts = [
            say("3. Solve the LP again", "lead"),
            inequality.picture(instance, new, cover.at(instance, new)),
            say(f"To meet the {rows} as cheaply as it can, x moves on {moved}. {cost}"),
            inequality.before_and_after(instance, old, new, cover.side, cover.J),
        ]
    return view.frame(look, *parts, x_code=_x_code(found.next_number), next_label="Next round →")


def _end(view: Shown) -> Frame:
    found = view.facts
    look = looks.lp_values(np.array(found.x))
    look.title = f"the LP's x in round {found.number}"
    checked = counted(found.checked, "cut") if found.checked else "the lightest cuts"
    return view.frame(
        look,
        say("No cut is too weak", "lead"),
        say(
            prose(
                "The search, called the [oracle], checked {} and found no violated constraint. "
                "Every other cut has too much x across it to be weak.",
                checked,
            )
        ),
        note(
            f"So this x is optimal, and no design costs under {in_full(found.bounds[-1])}.", "good"
        ),
        x_code=_x_code(found.number),
    )


def _checked(view: Shown) -> Frame:
    instance, found, place = view.instance, view.facts, view.moment.cut - 1
    x, sides = np.array(found.x), found.sides
    look = looks.cut(instance, x, sides[place])
    look.title = f"cut {place + 1} of round {found.number}"
    stretch = cut_list.stretch(place, len(sides))
    cuts = found.listed and found.listed.to_survey().cuts
    words = f"The oracle checked {counted(found.checked, 'cut')}: those with the least x across."
    if found.checked > len(sides):
        words += f" The first {len(sides):,} are listed."
    if cuts and found.checked == 1 and judge_by_capacity(instance, cuts[0].capacity) == "violated":
        words = "The oracle starts at the cut of least capacity. That one is violated, so it stops."
    table = cuts and cut_list.table(
        instance, cuts, stretch, place, len(sides), lambda i: view.to(cut=i + 1, J="", side=())
    )
    return view.frame(
        look,
        table,
        say(f"{words} {found.remark}", "small"),
        x_code=_x_code(found.number),
        next_label="Next cut →",
    )


def _listed_sides(view: Shown) -> list[Side]:
    """The cuts in the stretch of the list that holds the chosen one."""
    sides = view.facts.sides
    place = max(min(view.moment.cut, len(sides)), 1) - 1
    return [sides[i] for i in cut_list.stretch(place, len(sides))]


def _complete(view: Shown, jobs: Jobs) -> Facts:
    """With the capacities of the cuts that are listed, or with a survey of all cuts."""
    instance, found, x = view.instance, view.facts, np.array(view.facts.x)
    if view.moment.panel == "list" and found.sides:
        sides = _listed_sides(view)
        if found.listed is not None and [cut[0] for cut in found.listed.cuts] == sides:
            return found
        cuts = jobs.quick(
            "listed", instance, lambda graph, c: measured(graph, x, sides, c), found.x, *sides
        )
        return replace(found, listed=HeldSurvey.of(Survey(cuts, False, 0)) if cuts else None)
    if view.moment.panel == "all" and found.sides and found.survey is None:
        seen = jobs.optional(
            "survey",
            instance,
            lambda graph, c: survey(graph, x, found.sides, c),
            found.x,
            len(found.sides),
        )
        return replace(found, survey=HeldSurvey.of(seen) if seen else None)
    return found


def _sufficiency(view: Shown) -> Frame:
    instance, found = view.instance, view.facts
    x, side = np.array(found.x), view.moment.side or _selected(view)[0]
    look = looks.cut(instance, x, side)
    look.title = "why the cuts of least capacity suffice"
    seen = found.survey and found.survey.to_survey()
    chart = seen and all_cuts.chart(instance, seen, side, lambda cut: view.to(side=cut.side, J=""))
    stops = " The oracle stopped at the lightest cut." * (
        found.checked == 1 and bool(found.violated)
    )
    picked = say(f"Shaded: cut {node_list(instance, side, 4)}.{stops}", "small")
    return view.frame(
        look,
        chart,
        picked,
        click="move_node",
        x_code=_x_code(found.number),
        next_label="Next round →",
    )


def _move_node(view: Shown, click: Message) -> Moment:
    if "node" not in click or not view.facts.sides:
        return view.moment
    start = (
        view.moment.side
        or view.facts.sides[min(max(view.moment.cut, 1), len(view.facts.sides)) - 1]
    )
    return replace(view.moment, side=moments.toggled(start, click["node"]))


def _linked(view: Shown, frame: Frame) -> Frame:
    """With the frames that Back, Next and Play go to. At either end the explorer takes over."""
    at, found = view.moment, view.facts
    number, last = found.number, len(found.bounds)

    def key(round: int, beat: int = FIND, cut: int = 1, until: int = 0) -> str:
        return view.key_of(Moment(at.panel, round, cut, beat, until))

    def intro_key(round: int, step: int) -> str:
        """That step of the introduction, if the round has it, and else the round's first beat."""
        has_step = round == found.first_cover and step <= found.intro_steps
        return view.key_of(Moment(round=round, intro=step if has_step else 0))

    round_before = key(number - 1, SOLVE) if number > 1 else key(0)
    if at.panel:
        cuts = len(found.sides) if at.panel == "list" else 0
        following = key(number + 1) if number < last else None
        preceding = (
            key(number - 1, cut=max(found.previous_cuts, 1) if cuts else 1) if number > 1 else None
        )
        frame.next = key(number, cut=at.cut + 1) if at.cut < cuts else following
        frame.back = key(number, cut=at.cut - 1) if cuts and at.cut > 1 else preceding
        frame.play, frame.seconds = following, max(_PLAY_SECONDS / last, 0.3)
    elif not at.round:
        frame.next = frame.play = intro_key(1, 1)
    elif at.intro:
        frame.back = intro_key(number, at.intro - 1) if at.intro > 1 else round_before
        frame.next = frame.play = intro_key(number, at.intro + 1)
        frame.seconds = _INTRO_SECONDS
    else:
        frame.back = round_before
        if number == found.first_cover:
            frame.back = intro_key(number, found.intro_steps)
        if at.beat > FIND and found.violated:
            frame.back = key(number, at.beat - 1, at.cut)
        if found.next_x is not None:
            is_last_beat = at.beat == SOLVE
            frame.next = key(number, at.beat + 1, at.cut)
            if is_last_beat:
                frame.next = intro_key(found.next_number, 1)
            frame.play, frame.seconds = frame.next, min(max(_PLAY_SECONDS / (3 * last - 1), 1.7), 4)
            if is_last_beat and last > _FULL_ROUNDS and _OPENING_ROUNDS < found.next_number < last:
                size = math.ceil((last - _OPENING_ROUNDS) / _SUMMARIES)
                until = found.next_number + size - 1 if size > 1 else 0
                frame.play = key(found.next_number, SOLVE, until=until)
            if is_last_beat and last > _FULL_ROUNDS and number > _OPENING_ROUNDS:
                frame.seconds = max(18 / min(last - _OPENING_ROUNDS, _SUMMARIES), 1.2)
    frame.replay = key(1 if at.panel else 0)
    return frame


def _later(moment: Moment, found: Facts) -> Sequence[Moment]:
    """The round's remaining beats."""
    if moment.panel or not moment.round or not found.violated or found.next_x is None:
        return ()
    first = FIND if moment.intro else moment.beat + 1
    return [replace(moment, beat=beat, J="", intro=0) for beat in range(first, SOLVE + 1)]


def _own_x(view: Shown) -> Point:
    is_solved = view.moment.beat == SOLVE and not view.moment.panel
    return (is_solved and view.facts.next_x) or view.facts.x


def _chart_of_cuts(view: Shown, _: Jobs) -> plots.Plot:
    if view.facts.survey is None:
        raise Pending
    return plots.cuts(view.instance, view.facts.survey.to_survey())


SCREEN = Screen(
    "violated",
    "Cuts and violated constraints",
    Moment,
    Facts,
    facts,
    show,
    {"move_node": _move_node, picked_cut.CLICK: _toggle_j},
    own_x=_own_x,
    complete=_complete,
    later=_later,
    charts={
        "bound_by_round": lambda view, _: plots.bound_by_round(view.facts.bounds),
        "cuts_checked": _chart_of_cuts,
    },
)
