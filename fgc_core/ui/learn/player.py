"""Playing a lesson: its steps, and what a student does to their pictures."""

from dataclasses import dataclass, replace

from markupsafe import Markup

from fgc_core import lessons
from fgc_core.analysis import rounding
from fgc_core.document.document import Document
from fgc_core.lessons import captions, exercises, file, showing, trying
from fgc_core.lessons.lesson import Lesson, Moment, Step
from fgc_core.panels.markup import button, go, join, note, row_of, say, slider, tag
from fgc_core.ui import canvas, controls, text
from fgc_core.ui.explore import sides
from fgc_core.ui.picture import Picture, Screen
from fgc_core.ui.state import arrival, session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor

_MOST_TABS = 5  # more moments than this get a slider


def available(visitor: Visitor) -> dict[str, Lesson]:
    """The lessons that can be played, the usual one first."""
    found = {"class": arrival.start_lesson, "tour": lessons.tour(), **visitor.lessons.held}
    return {name: lesson for name, lesson in found.items() if lesson is not None and lesson.steps}


@dataclass(frozen=True)
class Position:
    """Where a visitor is in a lesson. `number` and `place` count from 0."""

    name: str
    lesson: Lesson
    number: int
    place: int
    asking: bool

    @property
    def step(self) -> Step:
        return self.lesson.steps[self.number]


def position(visitor: Visitor) -> Position:
    place, choices = visitor.place, available(visitor)
    name = place.lesson if place.lesson in choices else next(iter(choices))
    number = place.slide - 1
    if not place.slide and 0 < place.step <= len(lessons.TOPICS):
        name, topic = "tour", lessons.TOPICS[place.step - 1]
        number = [step.name for step in choices[name].steps].index(topic)
    steps = choices[name].steps
    step = steps[number := min(max(number, 0), len(steps) - 1)]
    moment = min(place.moment, len(step.moments)) - 1 if place.moment else step.opens_on
    return Position(name, choices[name], number, moment, step.exercise and not place.answer)


def _first(at: Position) -> Moment:
    moment = at.step.moments[at.place]
    return exercises.unanswered(at.step, moment) if at.asking else moment


def _tried(visitor: Visitor, at: Position) -> Moment:
    """What the visitor has made of the step's moment."""
    return file.with_changes(at.step, _first(at), visitor.place.tried)


def _praise(visitor: Visitor, at: Position) -> str:
    if not at.asking or not visitor.place.tried:
        return ""
    return exercises.praise(at.step, at.step.moments[at.place], _tried(visitor, at))


@handles("try")
def _try(visitor: Visitor, message: Message) -> None:
    at = position(visitor)
    step, moment, changes = at.step, _tried(visitor, at), message.get("to", {})
    match message.get("do"):
        case "reset":
            moment = _first(at)
        case "scale":
            scale = rounding.scales(step.graph)[int(message["value"])]
            moment = trying.drawn(step, moment, scale, moment.draw)
        case "draw":
            moment = trying.drawn(step, moment, moment.scale, moment.draw + 1)
        case "fail":
            moment = trying.failing(step, moment)
        case _ if "side" in changes:
            moment = trying.with_side(step, moment, tuple(changes["side"]))
        case _ if "J" in changes:
            moment = replace(moment, J=tuple(changes["J"]))
        case _:
            moment = trying.clicked(step, moment, message.get("node"), message.get("edge"))
    visitor.go(tried=file.changes_text(_first(at), moment))


@handles("turn")
def _turn(visitor: Visitor, message: Message) -> None:
    """So that a clicker is enough, an answer and each moment come before the next step."""
    at, way = position(visitor), message["way"]
    if way > 0 and at.asking and not _praise(visitor, at):
        visitor.go(answer=True)
    elif visitor.place.present and not at.asking and 0 <= at.place + way < len(at.step.moments):
        visitor.go(moment=at.place + way + 1)
    elif 0 <= at.number + way < len(at.lesson.steps):
        visitor.go(lesson=at.name, slide=at.number + way + 1)


@handles("leave_lesson")
def _leave(visitor: Visitor, message: Message) -> None:
    at = position(visitor)
    moment = _tried(visitor, at)
    visitor.open(Document(at.step.instance_at(moment)))
    view, _, panel = showing.SHOWS[at.step.show].view.partition("/")
    visitor.go(message.get("page", "explore"), view=view, from_lesson=True)
    visitor.go(panel=panel)
    if view == "rounding":
        visitor.go(scale=moment.scale, draw=moment.draw, **sides.pick(moment.side)["to"])


def _bar(at: Position, asking: bool) -> Markup:
    last = at.number == len(at.lesson.steps) - 1
    back = {
        "data_repeat": "",
        "data_keys": "ArrowLeft ArrowUp PageUp",
        "aria_disabled": str(not at.number).lower(),
    }
    onward = {"data_repeat": "", "data_keys": "ArrowRight ArrowDown PageDown Space"}
    onward["aria_disabled"] = str(last and not asking).lower()
    return row_of(
        button("← Back", {"op": "turn", "way": -1}, False, **back),
        button("Show the answer" if asking else "Next →", {"op": "turn", "way": 1}, True, **onward),
        f"{at.number + 1} of {len(at.lesson.steps)}",
    )


def _moments(at: Position) -> Markup | None:
    moments = at.step.moments
    if len(moments) < 2 or at.asking:
        return None
    if len(moments) > _MOST_TABS:
        label = moments[at.place].label or f"{at.place + 1} of {len(moments)}"
        return slider(label, at.place + 1, 1, len(moments), {"op": "go", "field": "moment"})
    tabs = (
        tag(
            "button",
            m.label or f"{i + 1}",
            send=go(moment=i + 1),
            role="tab",
            aria_selected=str(i == at.place).lower(),
        )
        for i, m in enumerate(moments)
    )
    return tag("div", *tabs, css="fgc-tabs", role="tablist")


def _exits(at: Position, changed: bool) -> Markup:
    ending = at.name == "tour" and at.number == len(at.lesson.steps) - 1
    return row_of(
        button("Play the games", {"op": "leave_lesson", "page": "play"}, True) if ending else None,
        button("Hunt the gap", go("lab", tool="hunt", from_lesson=True))
        if at.step.show == "crossing"
        else None,
        button("Explore this graph", {"op": "leave_lesson"}),
        button("Reset the picture", {"op": "try", "do": "reset"}) if changed else None,
    )


def _missing(visitor: Visitor, at: Position) -> Markup | None:
    if visitor.place.lesson in ("", at.name):
        return None
    words = "The lesson that this link names is not in this browser. Open its file; until then,"
    return note(f"{words} here is {at.lesson.title or 'another'}.", "warning")


def contents(visitor: Visitor) -> Markup:
    """For the sidebar: which lesson, and its steps."""
    at, choices = position(visitor), available(visitor)
    titles = {name: lesson.title or "Untitled" for name, lesson in choices.items()}
    steps = {str(i): f"{i}. {step.title}" for i, step in enumerate(at.lesson.steps, 1)}
    return join(
        controls.menu("Lesson", "lesson", titles, at.name) if titles.keys() - {at.name} else None,
        controls.menu("Step", "slide", steps, str(at.number + 1)),
        button("Present", go(present=True)),
    )


def render() -> Screen:
    visitor = session.visitor()
    at = position(visitor)
    step, moment, praise = at.step, _tried(visitor, at), _praise(visitor, at)
    instance, (look, panel) = step.instance_at(moment), showing.shown(step, at.place, moment)
    changed = moment != _first(at)
    if praise:  # a red verdict would read as a wrong answer
        panel = note(praise, "good") + tag("div", panel, css="fgc-panel fgc-answered")
    left, right = controls.split()
    with right:
        text.panel(
            "lesson",
            _missing(visitor, at),
            _bar(at, at.asking and not praise),
            say(step.title, "lead"),
            captions.rendered(step.caption),
            captions.rendered(step.answer) if step.answer and (praise or not at.asking) else None,
            _moments(at),
            panel if changed or not at.asking else None,
            _exits(at, changed),
        )
    with left:
        heading = f"{instance.name or 'Graph'}: p = {instance.p}, q = {instance.q}"
        canvas.draw(instance, look, click="try", frame=step.graph.key, heading=heading)
    earlier = step.moments[: at.place] if step.show == "loop" else ()
    return Screen(instance, Picture(look, "", show=step.show, moments=(*earlier, moment)))
