"""The four pages, their tabs, and the record of the choices on each."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from fgc_core.lessons import playing
from fgc_core.model import limits
from fgc_core.model.choices import FAMILIES
from fgc_core.screens import moments
from fgc_core.screens.registry import GAMES, SCREENS, STAGES, WORKBENCH


@dataclass(frozen=True)
class Shell:
    present: bool = False
    from_lesson: bool = False


@dataclass(frozen=True)
class Draft:
    edited: int = moments.number(0)
    is_begun: bool = moments.unwritten(False)  # so the sidebar offers Add to lesson


@dataclass(frozen=True)
class Sweep:
    least_p: int = moments.number(1, 1, 6)
    most_p: int = moments.number(3, 1, 6)
    least_q: int = moments.number(0, 0, 8)
    most_q: int = moments.number(3, 0, 8)
    cell: str = moments.text()  # "p-q"


@dataclass(frozen=True)
class Compare:
    compared: str = moments.one_of("graph", "family", "files")
    family: str = moments.one_of(*dict.fromkeys(("geometric", *FAMILIES)))
    family_nodes: int = moments.number(12, 4, 200)
    family_most_nodes: int = moments.number(12, 4, 200)  # if above that, a few sizes up to this
    family_seeds: int = moments.number(5, 1, 100)
    method_seconds: int = moments.number(20, 1, 600)


@dataclass(frozen=True)
class Hunt:
    hunt_mine: bool = False
    hunt_nodes: int = moments.number(6, 2, 14)
    hunt_edges: int = moments.number(16, 1, 62)
    hunt_seconds: int = moments.number(30, 1, 600)
    hunt_seed: int = moments.number(0, most=limits.MAX_SEED)


class Tab(NamedTuple):
    title: str
    moment: type


class Page(NamedTuple):
    title: str
    key: str  # under which an address names the tab
    tabs: Mapping[str, Tab]  # the first is the usual one


def _screens(*names: str) -> dict[str, Tab]:
    return {name: Tab(SCREENS[name].title, SCREENS[name].moment) for name in names}


# Only the installed app has these, and it draws them itself (ui/lab/).
LAB = {
    "sweep": Tab("Vary p and q", Sweep),
    "compare": Tab("Compare methods", Compare),
    "hunt": Tab("Hunt the gap", Hunt),
}
_LEARN = {
    "lesson": Tab("Tour and lessons", playing.Moment),
    **_screens(*GAMES),
    "mine": Tab("My lesson", Draft),
}
PAGES = {
    "explore": Page("Explore", "view", _screens(*STAGES, "covers")),
    "edit": Page("Edit", "view", _screens("edit")),
    "learn": Page("Learn", "part", _LEARN),
    "workbench": Page("Workbench", "view", _screens(*WORKBENCH) | LAB),
}
LESSON_TABS = ("lesson", "mine")  # they show a lesson's graphs, not the user's


def page_of_screen(name: str) -> str | None:
    """None for a screen that only lessons show."""
    return next((page for page in PAGES if name in PAGES[page].tabs), None)
