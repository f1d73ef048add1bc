"""The list of screens. A new screen is one file with a `SCREEN`, and its name in one group here."""

from importlib import import_module
from typing import Any

from fgc_core.screens.screen import Screen


def _screens(modules: str) -> dict[str, Screen[Any, Any]]:
    found = (import_module(f"{__package__}.{name}").SCREEN for name in modules.split())
    return {screen.name: screen for screen in found}


STAGES = _screens("problem rounds values rounding design")
WORKBENCH = _screens("check tight dual changes shrink")
GAMES = _screens("adversary oracle designer")
# These have no tab. Others lead to them, or lessons show them.
IN_LESSONS = STAGES | WORKBENCH | GAMES | _screens("covers weak_places own_cut own_design")
SCREENS = IN_LESSONS | _screens("editor")
