"""The graph alone, beside the lab's tools."""

from fgc_core.figures.looks import Look
from fgc_core.figures.scene import scene
from fgc_core.model.instance import Instance
from fgc_core.ui import browser, session
from fgc_core.workspace.parts import Part


def draw(instance: Instance, look: Look) -> None:
    opened = session.workspace().opened
    is_own = instance == opened.instance
    camera = opened.history.now.camera if is_own else instance.key
    data = {"scene": scene(instance, look).to_dict(), "camera": camera, "movable": is_own}
    browser.show(Part("canvas", "canvas", data))
