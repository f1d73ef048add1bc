"""Screens worked out ahead, for the player in the browser (web/player.js)."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from markupsafe import Markup

from fgc_core.figures.looks import Look
from fgc_core.figures.scene import scene
from fgc_core.model.instance import Instance
from fgc_core.panels.markup import join
from fgc_core.screens.moments import Display


@dataclass
class Picture:
    instance: Instance
    look: Look = field(default_factory=Look)
    heading: str = ""
    click: str = ""  # the op that a click on a node or an edge sends
    x_code: str = ""  # Python for the look's x, from a traced `result`
    coins: Sequence[int] = ()  # the edges whose toss is acted out
    editing: dict[str, Any] | None = None  # what web/canvas/editor.js needs, if it can be edited


@dataclass
class Frame:
    """One moment of a screen. `back`, `next`, `play`, `replay` and `ahead` are other frames' keys.

    A lesson shows the pictures, the panel and the chart. The rest is the explorer's.
    """

    pictures: Sequence[Picture]
    panel: Markup
    chart: Markup = field(default_factory=Markup)
    head: Markup = field(default_factory=Markup)  # above the pictures and the words
    tabs: Markup = field(default_factory=Markup)  # above the panel
    actions: Markup = field(default_factory=Markup)  # under it
    table: dict[str, Any] | None = None  # for web/table.js, between the panel and the actions
    key: str = ""
    links: Sequence[str] = ()  # the frames that the controls in its words go to
    back: str | None = None
    next: str | None = None
    play: str | None = None  # where Play goes on to, after `seconds`
    replay: str | None = None  # where Play starts again, at the end
    ahead: Sequence[str] = ()  # others that are likely to be asked for
    seconds: float = 2.0
    next_label: str = "Next →"
    count: str = ""
    round: int = 0  # the one that the chart marks

    def displayed(self, display: Display) -> "Frame":
        """With the labels and the edges that were chosen in the canvas's menu."""

        def chosen(look: Look) -> Look:
            labels, support = (
                display.labels or look.label_with,
                display.support or look.support_only,
            )
            return replace(look, label_with=labels, support_only=support)

        return replace(self, pictures=[replace(p, look=chosen(p.look)) for p in self.pictures])


def packed(frames: Sequence[Frame], version: str, **picture_fields: Any) -> dict[str, Any]:
    """As JSON values. Most nodes and edges look the same from frame to frame, and are sent once."""
    pool: dict[tuple[Any, ...], int] = {}
    items: list[str] = []

    def place_of(item: dict[str, Any]) -> int:
        place = pool.setdefault(tuple(item.values()), len(pool))
        if place == len(items):
            items.append(json.dumps(item, separators=(",", ":")))
        return place

    def pack_picture(picture: Picture) -> dict[str, Any]:
        drawing = scene(picture.instance, picture.look, picture.editing is not None).to_dict()
        drawing["coins"] = list(picture.coins)
        drawing |= {part: list(map(place_of, drawing[part])) for part in ("nodes", "edges")}
        own = {"scene": drawing, "heading": picture.heading, "click": picture.click}
        if picture.editing is not None and not drawing["omitted"]:
            own["editing"] = picture.editing
        if "camera" not in picture_fields:
            own["camera"] = str(hash(picture.instance.drawn_at.tobytes()))
        return own | picture_fields

    def pack(frame: Frame) -> dict[str, Any]:
        plain = ("key", "head", "back", "next", "play", "replay", "seconds", "next_label", "count")
        return {name: getattr(frame, name) for name in plain} | {
            "pictures": list(map(pack_picture, frame.pictures)),
            "chart": join(frame.chart, frame.tabs),
            "panel": frame.panel if frame.table else join(frame.panel, frame.actions),
            "table": frame.table and {"data": frame.table, "under": frame.actions},
        }

    return {"frames": list(map(pack, frames)), "pool": items, "version": version}
