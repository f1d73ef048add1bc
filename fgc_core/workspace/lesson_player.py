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
from fgc_core.screens.registry import GAMES
from fgc_core.screens.screen import Message
from fgc_core.workspace import parts
from fgc_core.workspace.dialogs import copying
from fgc_core.workspace.messages import handles
from fgc_core.workspace.routes import Shell, page_of_screen
from fgc_core.workspace.showing import on_screen
from fgc_core.workspace.workspace import Workspace

_ORIGINS = {"mine": " (my draft)", "opened": " (from a file)"}  # lessons may share a title


@handles("leave_lesson")
def _leave(workspace: Workspace, _: Message) -> None:
    """To the step's own screen, if that has the same x there. Otherwise its x is the user's."""
    screen, view, _display = on_screen(workspace)
    x, key = screen.own_x(view), key_of(screen, view.moment)
    workspace.open(document := Document(view.instance))
    workspace.choices.change(Shell, from_lesson=True)
    is_same = x is None
    if x is not None and page_of_screen(screen.name):
        with suppress(Pending):
            there, found = workspace.explorer.view(workspace.document, key)
            is_same = there is screen and np.allclose(screen.own_x(found) or (), x, atol=1e-7)
    if x is not None and not is_same:
        workspace.edit(own_x.started_from(document, check.as_typed(x)))
        side = check.Moment(side=tuple(sorted(getattr(view.moment, "side", ()))))
        key = (
            key_of(screen, replace(view.moment, target="own", failed=()))
            if screen.name == "adversary"
            else key_of(check.SCREEN, side)
        )
    workspace.go_to_frame("problem" if screen.name == "weak" else key)


@handles("back_to_lesson")
def _back(workspace: Workspace, _: Message) -> None:
    workspace.choices.change(Shell, from_lesson=False)
    workspace.go("learn", "lesson")


@handles("pick_step")
def _pick_step(workspace: Workspace, message: Message) -> None:
    workspace.apply(workspace.explorer.handle(workspace.document, "", to_frame(message["value"])))


def contents(workspace: Workspace) -> Markup:
    """For the sidebar: which lesson, and its steps."""
    if workspace.tab == "mine":
        return join()
    lesson, at = workspace.lessons.playing(workspace.choices[playing.Moment])

    def key(name: str, number: int = 1) -> str:
        return playing.key_of(playing.Moment(name, number))

    titles = {
        key(name): (each.title or "Untitled") + _ORIGINS.get(name, "")
        for name, each in workspace.lessons.playable.items()
    }
    steps = {key(at.lesson, n): title for n, title in enumerate(lesson.contents, 1)}
    return join(
        menu("Lesson", {"op": "pick_step"}, titles, key(at.lesson)) if len(titles) > 1 else None,
        menu("Step", {"op": "pick_step"}, steps, key(at.lesson, at.number)),
        button("Present", {"op": "present", "on": True}),
        None if at.lesson == "mine" else copying.DIALOG.button(workspace),
    )


def _frame(workspace: Workspace, wanted: playing.Moment) -> Frame:
    lesson, at = workspace.lessons.playing(wanted)
    frame, slides = playing.frame_at(lesson, at, workspace.jobs), playing.step_at(lesson, at).slides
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


def part(workspace: Workspace) -> parts.Part:
    """The lesson's frame on show, with those that are a press away."""
    frames = [_frame(workspace, workspace.choices[playing.Moment])]
    for key in filter(None, (frames[0].next, frames[0].back, *frames[0].ahead)):
        with workspace.jobs.peeking(), suppress(Pending):
            frames.append(
                _frame(workspace, moments.from_text(playing.Moment, key.partition("?")[2]))
            )
    return parts.player(frames, (id(workspace.lessons.draft), id(workspace.lessons.opened)))
