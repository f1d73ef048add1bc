"""Screens worked out ahead, for the player in the browser (web/player.js)."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup

from fgc_core.figures.looks import Look
from fgc_core.figures.scene import scene
from fgc_core.model.instance import Instance


@dataclass
class Picture:
    instance: Instance
    look: Look = field(default_factory=Look)
    heading: str = ""
    click: str = ""  # the op that a click on a node or an edge sends


@dataclass
class Frame:
    """One moment of a screen. `back`, `next`, `play` and `replay` are the keys of other frames."""

    key: str
    pictures: Sequence[Picture]
    panel: Markup
    head: Markup = field(default_factory=Markup)  # above the pictures and the panel
    chart: Markup = field(default_factory=Markup)  # under the player's buttons
    back: str | None = None
    next: str | None = None
    play: str | None = None  # where Play goes on to, after `seconds`
    replay: str | None = None  # where Play starts again, at the end
    seconds: float = 1.5
    next_label: str = "Next →"
    count: str = ""


def packed(frames: Sequence[Frame], version: str, **picture_fields: Any) -> dict[str, Any]:
    """As JSON values. Most nodes and edges look the same from frame to frame, and are sent once."""
    pool: dict[str, int] = {}

    def pack(picture: Picture) -> dict[str, Any]:
        drawing = scene(picture.instance, picture.look).to_dict()
        for part in ("nodes", "edges"):
            drawing[part] = [pool.setdefault(json.dumps(item), len(pool)) for item in drawing[part]]
        camera = picture.instance.replace(p=1, q=0).key[:12]
        own = {
            "scene": drawing,
            "camera": camera,
            "heading": picture.heading,
            "click": picture.click,
        }
        return own | picture_fields

    packs = [vars(frame) | {"pictures": list(map(pack, frame.pictures))} for frame in frames]
    return {"frames": packs, "pool": list(pool), "version": version}
