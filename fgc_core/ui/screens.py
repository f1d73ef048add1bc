"""The app as a host of the screens: the explorer, the workbench and the games."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from fgc_core.model.instance import Instance
from fgc_core.panels.markup import button, row_of
from fgc_core.screens.frames import Frame, packed
from fgc_core.screens.moments import Display
from fgc_core.screens.registry import GAMES
from fgc_core.screens.screen import Screen, View
from fgc_core.ui import browser
from fgc_core.ui.state import session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor


class OnScreen(NamedTuple):
    """What a page shows, for Export and for Add to lesson."""

    screen: Screen[Any, Any]
    view: View[Any, Any]
    display: Display = Display()

    @property
    def frame(self) -> Frame:
        return self.screen.show(self.view).displayed(self.display)


Showing = Callable[[], OnScreen]  # called only when a dialog needs it; may raise Pending


def showing(screen: Screen[Any, Any], instance: Instance, moment: Any = None) -> Showing:
    """A screen that has no facts, for a page that draws its own picture."""
    view = View(
        instance, screen.facts_type(), moment or screen.moment(), session.visitor().jobs, str
    )
    return lambda: OnScreen(screen, view)


def on_screen(visitor: Visitor) -> OnScreen:
    display = Display() if visitor.tab in GAMES else visitor.choices[Display]
    return OnScreen(*visitor.explorer.view(visitor.document, visitor.tab), display)


def preview(key: str, frame: Frame) -> None:
    """One frame to look at, with nothing to press."""
    still = replace(frame, back=None, next=None)
    browser.mount("player", key, packed([still], "", click="") | {"is_complete": True})


def play(frames: Sequence[Frame], version: object, **picture_fields: Any) -> None:
    browser.mount("player", "player", packed(frames, str(hash(version)), **picture_fields))


@handles("copy_pin")
def _copy_pin(visitor: Visitor, message: Message) -> None:
    visitor.edit(replace(visitor.document, pin=visitor.documents[message["of"]].document.pin))


def render() -> Showing:
    visitor = session.visitor()
    document, display = visitor.document, visitor.choices[Display]
    frames = visitor.explorer.frames(document, visitor.tab)
    if visitor.tab == "changes" and document.pin is None:
        pinned = {
            key: held.instance.name
            for key, held in list(visitor.documents.items())
            if held.document.pin
        }
        others = (
            button(f"Compare with the pin of {name or 'a graph'}", {"op": "copy_pin", "of": key})
            for key, name in pinned.items()
        )
        frames[0].actions += row_of(*others)
    options = None if visitor.tab in GAMES else vars(display)
    play(
        frames,
        (document, display),
        camera=visitor.opened.history.now.frame,
        movable=True,
        options=options,
    )
    return lambda: on_screen(visitor)
