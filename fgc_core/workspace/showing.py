"""The open screen: as a part for the player, and as what Export and Add to lesson take."""

from dataclasses import replace
from typing import Any, NamedTuple

from fgc_core.lessons import playing
from fgc_core.model.instance import Instance
from fgc_core.panels.markup import button, row_of
from fgc_core.screens import problem
from fgc_core.screens.frames import Frame
from fgc_core.screens.moments import Display
from fgc_core.screens.registry import GAMES, SCREENS
from fgc_core.screens.screen import Message, Screen, View
from fgc_core.workspace import parts
from fgc_core.workspace.messages import handles
from fgc_core.workspace.routes import LAB
from fgc_core.workspace.workspace import Workspace


class OnScreen(NamedTuple):
    screen: Screen[Any, Any]
    view: View[Any, Any]
    display: Display = Display()

    @property
    def frame(self) -> Frame:
        return self.screen.frame(self.view).displayed(self.display)


def plain(screen: Screen[Any, Any], instance: Instance, moment: Any = None) -> OnScreen:
    """A screen that needs no facts, to stand for a page that draws its own picture."""
    return OnScreen(screen, View(instance, screen.facts_type(), moment or screen.moment(), str))


def has_picture(workspace: Workspace) -> bool:
    if workspace.tab == "lesson":
        lesson, at = workspace.lessons.playing(workspace.choices[playing.Moment])
        return bool(playing.step_at(lesson, at).slides)
    if workspace.tab in LAB:
        return workspace.in_the_lab is not None
    return workspace.tab != "mine"


def on_screen(workspace: Workspace) -> OnScreen:
    """What the page shows, if `has_picture`. Raises Pending while any of it is worked out."""
    if workspace.tab in LAB:
        shown: OnScreen = workspace.in_the_lab
        return shown
    if workspace.tab == "edit":
        return plain(problem.SCREEN, workspace.instance)
    if workspace.tab == "lesson":
        lesson, at = workspace.lessons.playing(workspace.choices[playing.Moment])
        slide, view, _ = playing.view_at(lesson, at, workspace.jobs)
        screen, display = SCREENS[slide.screen], playing.step_at(lesson, at).display
    else:
        screen, view = workspace.explorer.view(workspace.document, workspace.tab)
        display = Display() if workspace.tab in GAMES else workspace.choices[Display]
    view = screen.completed(view, workspace.jobs)
    with workspace.jobs.peeking():  # so that a job that is still running raises Pending
        return OnScreen(screen, screen.completed(view, workspace.jobs), display)


def part(workspace: Workspace) -> parts.Part:
    """The open screen's frame, with those that are a press away."""
    document, display = workspace.document, workspace.choices[Display]
    frames = workspace.explorer.frames(document, workspace.tab)
    if workspace.tab == "changes" and document.pin is None:
        frames[0].actions += _other_pins(workspace)
    has_menu = workspace.tab not in (*GAMES, "edit")
    return parts.player(
        frames,
        (document, display),
        camera=workspace.opened.history.now.camera,
        movable=True,
        options=vars(display) if has_menu else None,
    )


def _other_pins(workspace: Workspace) -> str:
    """A button for each other open graph that has a pinned solve."""
    buttons = [
        button(
            f"Compare with the pin of {held.instance.name or 'a graph'}",
            {"op": "copy_pin", "of": key},
        )
        for key, held in list(workspace.documents.items())
        if held.document.pin
    ]
    return row_of(*buttons)


@handles("copy_pin")
def _copy_pin(workspace: Workspace, message: Message) -> None:
    pin = workspace.documents[message["of"]].document.pin
    workspace.edit(replace(workspace.document, pin=pin))
