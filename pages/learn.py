"""Lessons: the tour or a teacher's, the one being written, and the gallery of samples."""

from fgc_core.ui import controls, shell
from fgc_core.ui.learn import drafting, gallery, player
from fgc_core.ui.picture import Screen

PARTS = {
    "lesson": ("Play a lesson", player.render),
    "mine": ("My lesson", drafting.render),
    "gallery": ("Gallery", gallery.render),
}


def render() -> Screen | None:
    return PARTS[controls.switch("part", {key: title for key, (title, _) in PARTS.items()})][1]()


if __name__ == "__main__":
    shell.run()
