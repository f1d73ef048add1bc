"""A lesson as frames for the player. Next takes each question, slide and line of the route."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from markupsafe import Markup

from fgc_core.jobs.jobs import Jobs, Waiting
from fgc_core.lessons import captions, exercises, version_1
from fgc_core.lessons.lesson import Lesson, Slide, Step
from fgc_core.model.errors import InputError
from fgc_core.panels.markup import button, join, note, row_of, say, tabs, tag, to_frame, unmarked
from fgc_core.screens import heading, moments, offline, problem
from fgc_core.screens.frames import Frame
from fgc_core.screens.registry import SCREENS
from fgc_core.screens.screen import Message, View

_MOST_TABS = 5
_SOLVED = "Next: the lesson's answer →"


@dataclass(frozen=True)
class Moment:
    """`number` counts steps, and `moment` a step's slides or lines. `tried` is a student's try."""

    lesson: str = moments.text()
    number: int = moments.number(1)
    moment: int = moments.number(1)
    answer: bool = False
    tried: str = moments.text()


def key_of(at: Moment) -> str:
    return f"lesson?{moments.to_text(at)}"


def _length(step: Step) -> int:
    return max(len(captions.lines(step.caption)), 1) if step.is_in_lines else len(step.slides)


def sequence(lesson: Lesson, name: str = "") -> Iterator[Moment]:
    for number, step in enumerate(lesson.steps, 1):
        if step.exercise:
            yield Moment(name, number)
        yield from (Moment(name, number, i + 1, step.exercise) for i in range(_length(step)))


def fitted(lesson: Lesson, at: Moment) -> Moment:
    """The nearest moment that the lesson has."""
    number = min(max(at.number, 1), len(lesson.steps))
    step = lesson.steps[number - 1]
    moment = min(max(at.moment, 1), _length(step))
    return replace(
        at, number=number, moment=moment, answer=step.exercise and (at.answer or moment > 1)
    )


def step_at(lesson: Lesson, at: Moment) -> Step:
    return lesson.steps[at.number - 1]


def view_at(
    lesson: Lesson, at: Moment, jobs: Jobs
) -> tuple[Slide, View[Any, Any], exercises.Goal | None]:
    """The slide on show, with what the student has changed, and its goal while it is a question."""
    step = step_at(lesson, at)

    def view_of(slide: Slide, moment: Any) -> View[Any, Any]:
        def tried_key(other: Any) -> str:
            return key_of(
                replace(at, tried="" if other == slide.moment else f"?{moments.to_text(other)}")
            )

        instance = step.instance_at(slide)
        view = View(instance, slide.facts, moments.fitted(moment, instance), tried_key)
        return SCREENS[slide.screen].completed(view, jobs)

    # A proof may have more lines than slides.
    slide, goal = step.slides[min(at.moment, len(step.slides)) - 1], exercises.GOALS.get(step.goal)
    if step.exercise and not at.answer:
        slide, goal = exercises.question(slide, view_of(slide, slide.moment))
    moment = version_1.tried(at.tried, slide.moment) if at.tried.startswith("{") else slide.moment
    if at.tried.startswith("?"):
        with suppress(InputError):
            moment = moments.from_text(type(moment), at.tried[1:])
    return slide, view_of(slide, moment), goal


def acted(lesson: Lesson, at: Moment, jobs: Jobs, message: Message) -> str:
    """The key of the frame that a click on the picture, or a screen's own action, leads to."""
    if not step_at(lesson, at).slides:
        return key_of(at)
    slide, view, _ = view_at(lesson, at, jobs)
    action = SCREENS[slide.screen].actions.get(message["op"])
    return view.key_of(action(view, message)) if action else key_of(at)


def frame_at(lesson: Lesson, at: Moment, jobs: Jobs) -> Frame:
    at = fitted(lesson, at)
    step = step_at(lesson, at)
    is_asking = step.exercise and not at.answer
    frame = _screen(lesson, at, jobs) if step.slides else Frame([], Markup())
    next_label = "Next →"
    if is_asking:
        next_label = _SOLVED if frame.next_label == _SOLVED else "Show the answer"
    if step.is_in_lines:
        frame = Frame([replace(picture, click="") for picture in frame.pictures], _text(step, at))
    way, turnings = _way_through(lesson, at.number), _turnings(lesson, at)
    order = [each for each in sequence(lesson, at.lesson) if each.number in way]
    place = order.index(replace(at, tried=""))
    following = key_of(order[place + 1]) if place + 1 < len(order) else None
    is_long = len(step.slides) > _MOST_TABS and not is_asking and not step.proof
    return Frame(
        frame.pictures,
        frame.panel,
        frame.chart,
        join(tag("div", say(step.title, "lead"), _offered(turnings), css="fgc-title"), frame.head),
        key=key_of(at),
        back=key_of(order[place - 1]) if place else None,
        next=following,
        play=following if is_long and at.moment < len(step.slides) else None,
        replay=key_of(replace(at, moment=1, tried="")) if is_long else None,
        ahead=frame.ahead,
        links=[*(key for key in frame.links if key.startswith("lesson?")), *turnings],
        next_label=next_label,
        count=_count(lesson, at.number),
    )


def _last_on_route(lesson: Lesson, number: int) -> int:
    return max(each for each in lesson.route if each <= number)


def _trip_with(lesson: Lesson, number: int) -> list[int]:
    """The steps of the side trip that holds this one. There are none if it is on the route."""
    trips = lesson.trips_from(_last_on_route(lesson, number))
    return next((trip for trip in trips if number in trip), [])


def _way_through(lesson: Lesson, number: int) -> set[int]:
    """The steps that Back and Next go through from this one: the route, and its own side trip."""
    return {*lesson.route, *_trip_with(lesson, number)}


def _count(lesson: Lesson, number: int) -> str:
    if trip := _trip_with(lesson, number):
        return f"Side trip: {trip.index(number) + 1} of {len(trip)}"
    return f"{lesson.route.index(number) + 1} of {len(lesson.route)}"


def _turnings(lesson: Lesson, at: Moment) -> dict[str, str]:
    """The ways on besides Next, as words by their frames' keys: side trips, and the way back."""
    start = _last_on_route(lesson, at.number)
    found = {
        key_of(Moment(at.lesson, first)): f"Side trip: {lesson.steps[first - 1].trip}"
        for first, *_ in lesson.trips_from(start)
        if first > at.number
    }
    if start != at.number:
        found[key_of(Moment(at.lesson, start))] = "Return to the route"
    return found


def _offered(turnings: dict[str, str]) -> Markup | None:
    buttons = [button(words, to_frame(key)) for key, words in turnings.items()]
    return row_of(*buttons) if buttons else None


def _text(step: Step, at: Moment) -> Markup:
    """Lines that are still to come keep their room, so that nothing moves as they appear."""
    lines = captions.lines(step.caption)
    shown = len(lines) if step.exercise and not at.answer else at.moment
    parts = (
        tag("div", captions.rendered(line), css=None if i < shown or step.exercise else "fgc-later")
        for i, line in enumerate(lines)
    )
    return tag("div", *parts, captions.rendered(step.answer) if at.answer else None, css="fgc-text")


def _screen(lesson: Lesson, at: Moment, jobs: Jobs) -> Frame:
    step = step_at(lesson, at)
    try:
        slide, view, goal = view_at(lesson, at, jobs)
        frame = SCREENS[slide.screen].frame(view).displayed(step.display)
    except (IndexError, ValueError) as error:
        raise InputError(
            f"Step {at.number} does not fit its graph ({error}). Add it again."
        ) from None
    is_asking = step.exercise and not at.answer
    verdict = None
    if goal is not None and at.tried:
        if goal.is_met(view):
            verdict, frame.next_label = note(f"Right: {goal.right}.", "good"), _SOLVED
        elif goal.is_attempted(view):
            verdict = note(f"Not yet: {goal.wrong}.", "bad")
    # The written answer speaks of its own picture, and may be untrue of the student's.
    shows_answer = not step.exercise or (at.answer and not at.tried)
    for picture in frame.pictures:
        picture.click *= picture.click in SCREENS[slide.screen].actions
        picture.x_code = ""
        picture.heading = (
            picture.heading or f"{view.instance.name or 'Graph'}: p = {slide.p}, q = {slide.q}"
        )
        if is_asking and slide.screen == "buy":  # to choose, one must see every offer
            picture.look.support_only = False
    caption = step.caption or (goal.question if goal else "")
    if slide.facts == problem.Facts(has_outline=True):
        frame.head = heading.task(view.instance, is_fixed=True)
    if step.proof:
        return frame
    frame.panel = join(
        captions.rendered(caption) if caption else None,
        verdict,
        captions.rendered(step.answer) if step.answer and shows_answer else None,
        None if is_asking else _tabs(step, at),
        unmarked(frame.panel) if step.exercise or goal else frame.panel,  # marks are the student's
        tag("i", css="fgc-asking", hidden=True) if goal else None,  # hides a screen's own solution
    )
    if not is_asking:
        slides = range(1, len(step.slides) + 1)
        frame.links = [*frame.links, *(key_of(replace(at, moment=i, tried="")) for i in slides)]
    return frame


def _tabs(step: Step, at: Moment) -> Markup | None:
    labels = [slide.label for slide in step.slides]
    if len(labels) > _MOST_TABS or len(set(labels) - {""}) < max(len(labels), 2):
        return say(labels[at.moment - 1], "small") if labels[at.moment - 1] else None
    sends = {
        label: to_frame(key_of(replace(at, moment=i, tried="")))
        for i, label in enumerate(labels, 1)
    }
    return tabs(sends, labels[at.moment - 1])


def to_html(lesson: Lesson) -> str:
    """The lesson as one file, to present from a disk or to print."""
    jobs, order = Jobs(Waiting.TO_THE_END), list(sequence(lesson))

    def frame_of(key: str) -> Frame:
        frame = frame_at(lesson, moments.from_text(Moment, key.partition("?")[2]), jobs)
        return replace(frame, key=key)

    def is_printed(at: Moment) -> bool:
        step = step_at(lesson, at)
        if step.is_in_lines:
            return at.moment == _length(step)
        return len(step.slides) in (2, 3) or at.moment == 1

    printed = [at for at in order if is_printed(at)]
    questions = [key_of(at) for at in printed if not at.answer]
    answers = [key_of(at) for at in printed if at.answer == step_at(lesson, at).exercise]
    frames = offline.with_linked([frame_at(lesson, at, jobs) for at in order], frame_of)
    return offline.to_html(lesson.title, frames, questions, answers)
