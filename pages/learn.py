"""Lessons: the tour or a teacher's, and the one being written."""

from fgc_core.ui import controls, shell
from fgc_core.ui.learn import drafting, player
from fgc_core.ui.screens import Showing

PARTS = {
    "lesson": ("Play a lesson", player.render),
    "mine": ("My lesson", drafting.render),
}


def render() -> Showing | None:
    return PARTS[controls.page_tabs({key: title for key, (title, _) in PARTS.items()})][1]()


if __name__ == "__main__":
    shell.run()
