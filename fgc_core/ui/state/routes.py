"""The app's pages, their tabs, and the record of the choices on each."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from fgc_core.lessons import playing
from fgc_core.model import limits
from fgc_core.model.choices import FAMILIES
from fgc_core.screens import moments
from fgc_core.screens.registry import GAMES, SCREENS, STAGES, WORKBENCH
from fgc_core.ui.edit import outcome


@dataclass(frozen=True)
class Shell:
    present: bool = False
    from_lesson: bool = False


@dataclass(frozen=True)
class Draft:
    edited: int = moments.number(0)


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
    family_seeds: int = moments.number(5, 1, 100)
    method_seconds: int = moments.number(20, 1, 600)


@dataclass(frozen=True)
class Hunt:
    hunt_mine: bool = False
    hunt_nodes: int = moments.number(6, 2, 14)
    hunt_edges: int = moments.number(16, 1, 62)
    hunt_seconds: int = moments.number(30, 1, 600)
    hunt_seed: int = moments.number(0, most=limits.MAX_SEED)


class Page(NamedTuple):
    title: str
    icon: str
    key: str  # under which an address names the tab
    tabs: Mapping[str, type]  # the first is the usual one


def _moments(*names: str) -> dict[str, type]:
    return {name: SCREENS[name].moment for name in names}


PAGES = {
    "explore": Page("Explore the solve", "hub", "view", _moments(*STAGES, "covers")),
    "edit": Page(
        "Edit the graph",
        "edit",
        "table",
        dict.fromkeys(("edges", "nodes", "tag", "plan", "keys"), outcome.Moment),
    ),
    "workbench": Page("Workbench", "build", "view", _moments(*WORKBENCH)),
    "learn": Page("Tour and lessons", "school", "part", {"lesson": playing.Moment, "mine": Draft}),
    "play": Page("Try it yourself", "extension", "game", _moments(*GAMES)),
    "lab": Page(
        "Research lab", "science", "tool", {"sweep": Sweep, "compare": Compare, "hunt": Hunt}
    ),
}
SCREEN_PAGES = ("explore", "workbench", "play")


def page_of_screen(name: str) -> str:
    return next(page for page in SCREEN_PAGES if name in PAGES[page].tabs)
