"""Playing a lesson, and leaving it for the explorer."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from markupsafe import Markup

from fgc_core.document import own_x
from fgc_core.document.document import Document
from fgc_core.jobs.jobs import Pending
from fgc_core.lessons import playing
from fgc_core.panels.markup import button, join, menu, note, row_of, to_frame
from fgc_core.screens import check, moments
from fgc_core.screens.explorer import key_of
from fgc_core.screens.frames import Frame
from fgc_core.screens.registry import GAMES, SCREENS
from fgc_core.ui import screens
from fgc_core.ui.screens import OnScreen, Showing
from fgc_core.ui.state import session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.routes import PAGES, Shell
from fgc_core.ui.state.visitor import Visitor


def _on_screen(visitor: Visitor) -> OnScreen:
    lesson, at = visitor.lessons.playing(visitor.choices[playing.Moment])
    slide, view, _ = playing.view_at(lesson, at, visitor.jobs)
    return OnScreen(SCREENS[slide.screen], view, playing.step_at(lesson, at).display)


@handles("leave_lesson")
def _leave(visitor: Visitor, _: Message) -> None:
    """To the step's own screen, if that has the same x there. Otherwise its x is the visitor's."""
    screen, view, _display = _on_screen(visitor)
    x, key = screen.own_x(view), key_of(screen, view.moment)
    visitor.open(document := Document(view.instance))
    visitor.choices.change(Shell, from_lesson=True)
    is_same = x is None
    if x is not None and any(
        screen.name in PAGES[page].tabs for page in ("explore", "workbench", "play")
    ):
        with suppress(Pending):
            there, found = visitor.explorer.view(visitor.document, key)
            is_same = there is screen and np.allclose(screen.own_x(found) or (), x, atol=1e-7)
    if x is not None and not is_same:
        visitor.edit(own_x.started_from(document, check.as_typed(x)))
        side = check.Moment(side=tuple(sorted(getattr(view.moment, "side", ()))))
        key = (
            key_of(screen, replace(view.moment, target="own", failed=()))
            if screen.name == "adversary"
            else key_of(check.SCREEN, side)
        )
    visitor.go_to_frame("problem" if screen.name == "weak" else key)


@handles("back_to_lesson")
def _back(visitor: Visitor, _: Message) -> None:
    visitor.choices.change(Shell, from_lesson=False)
    visitor.go("learn", "lesson")


@handles("pick_step")
def _pick_step(visitor: Visitor, message: Message) -> None:
    visitor.apply(visitor.explorer.handle(visitor.document, "", to_frame(message["value"])))


def contents(visitor: Visitor) -> Markup:
    """For the sidebar: which lesson, and its steps."""
    if visitor.tab == "mine":
        return join()
    lesson, at = visitor.lessons.playing(visitor.choices[playing.Moment])

    def key(name: str, number: int = 1) -> str:
        return playing.key_of(playing.Moment(name, number))

    titles = {
        key(name): each.title or "Untitled" for name, each in visitor.lessons.playable.items()
    }
    steps = {key(at.lesson, i): f"{i}. {step.title}" for i, step in enumerate(lesson.steps, 1)}
    return join(
        menu("Lesson", {"op": "pick_step"}, titles, key(at.lesson)) if len(titles) > 1 else None,
        menu("Step", {"op": "pick_step"}, steps, key(at.lesson, at.number)),
        button("Present", {"op": "present", "on": True}),
        None
        if at.lesson == "mine"
        else button("Copy all to my lesson", {"op": "draft", "do": "copy"}),
    )


def _frame(visitor: Visitor, wanted: playing.Moment) -> Frame:
    lesson, at = visitor.lessons.playing(wanted)
    frame, slides = playing.frame_at(lesson, at, visitor.jobs), playing.step_at(lesson, at).slides
    is_game = bool(slides) and slides[0].screen in GAMES and frame.next is None
    frame.actions = row_of(
        button(
            "Play the games" if is_game else "Explore this graph", {"op": "leave_lesson"}, is_game
        )
        if slides
        else None,
        button("Reset the picture", to_frame(playing.key_of(replace(at, tried=""))))
        if at.tried
        else None,
    )
    if wanted.lesson not in ("", at.lesson):
        words = "The lesson that this link names is not in this browser. Open its file; until then,"
        frame.panel = note(f"{words} here is {lesson.title or 'another'}.", "warning") + frame.panel
    return frame


def render() -> Showing | None:
    visitor = session.visitor()
    frames = [_frame(visitor, visitor.choices[playing.Moment])]
    for key in filter(None, (frames[0].next, frames[0].back, *frames[0].ahead)):
        with visitor.jobs.peeking(), suppress(Pending):
            frames.append(_frame(visitor, moments.from_text(playing.Moment, key.partition("?")[2])))
    screens.play(frames, (id(visitor.lessons.draft), id(visitor.lessons.opened)))
    return (lambda: _on_screen(visitor)) if frames[0].pictures else None
