"""What a page has on its canvas, which is also what Export saves."""

from dataclasses import dataclass, field

from fgc_core.figures.looks import Look
from fgc_core.lessons.lesson import Moment
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result


@dataclass
class Picture:
    look: Look = field(default_factory=Look)
    code: str = "look = looks.Look()"  # Python for the same look, from `instance` and `result`
    click: str = ""  # the op that a click on the canvas sends
    show: str = ""  # its kind as a step of a lesson, and its moments, where the look cannot tell
    moments: tuple[Moment, ...] = ()
    panes: dict[str, "Picture"] = field(default_factory=dict)  # by title, if it has several parts


@dataclass
class Screen:
    instance: Instance
    picture: Picture
    result: Result | None = None
