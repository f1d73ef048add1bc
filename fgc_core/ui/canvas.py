"""The graph alone, for the pages that are no screen: the editor and the research lab."""

from typing import Any

import numpy as np

from fgc_core.figures.looks import Look
from fgc_core.figures.scene import scene
from fgc_core.model.instance import Instance
from fgc_core.ui import browser
from fgc_core.ui.state import session


def draw(instance: Instance, look: Look, editing: bool = False) -> None:
    opened, drawing = session.visitor().opened, scene(instance, look, editing)
    is_own = instance == opened.instance
    camera = opened.history.now.frame if is_own else instance.key
    data: dict[str, Any] = {"scene": drawing.to_dict(), "camera": camera, "movable": is_own}
    if editing and not drawing.omitted:
        data["editing"] = {
            "rearranged": bool((~np.isnan(instance.layout + instance.positions)).any()),
            "refusal": session.visitor().refusal,
            "edge_ids": instance.edge_ids.tolist(),
        }
    browser.mount("canvas", "canvas", data)
