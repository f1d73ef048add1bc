"""Frames as one HTML file that needs no network, and prints as a handout."""

import json
from collections.abc import Callable, Sequence

from markupsafe import escape

from fgc_core import web
from fgc_core.figures.scene import MAX_EDGES
from fgc_core.jobs.jobs import Pending
from fgc_core.screens.frames import Frame, packed

_MOST_FRAMES, _MOST_DRAWN_EDGES = 700, 60_000  # the second counts each edge once a frame


def with_linked(
    frames: Sequence[Frame], frame_at: Callable[[str], Frame], depth: int = 2
) -> list[Frame]:
    """These frames, and as many as fit of those that are a few clicks from them, nearest first."""

    def weight(frame: Frame) -> int:
        return sum(min(picture.instance.num_edges, MAX_EDGES) for picture in frame.pictures)

    found, latest = {frame.key: frame for frame in frames}, list(frames)
    room, most = _MOST_DRAWN_EDGES, len(frames) + _MOST_FRAMES
    for _ in range(depth):
        # Every frame gets its first link before any gets its second.
        links = [[key for key in frame.links if key not in found] for frame in latest]
        ranked = sorted(
            ((i, key) for keys in links for i, key in enumerate(keys)), key=lambda r: r[0]
        )
        latest = []
        for key in dict.fromkeys(key for _, key in ranked):
            if room <= 0 or len(found) >= most:
                break
            try:
                latest.append(found.setdefault(key, frame_at(key)))
            except Pending:
                continue
            room -= weight(latest[-1])
    return list(found.values())


def to_html(
    title: str,
    frames: Sequence[Frame],
    printed: Sequence[str],
    printed_with_answers: Sequence[str] | None = None,
) -> str:
    """It opens on the first frame. The handout has the frames with these keys."""
    data = packed(frames, "", click="") | {
        "is_complete": True,
        "printed": printed,
        "printed_heads": printed_with_answers is not None,  # a step's title, not the stages' tabs
        "printed_with_answers": printed_with_answers or printed,
    }
    text = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    return web.asset("offline.html").format(
        TITLE=escape(title or "FGC Explorer"),
        STYLE=web.style("offline.css"),
        SCRIPT=f"{web.script('offline.js')}.start({text});",
        ANSWERS="" if printed_with_answers else "hidden",
    )
