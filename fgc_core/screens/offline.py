"""Frames as one HTML file that needs no network, and prints as a handout."""

import json
from collections.abc import Callable, Sequence

from markupsafe import escape

from fgc_core import web
from fgc_core.figures.scene import MAX_EDGES
from fgc_core.jobs.jobs import Pending
from fgc_core.screens.frames import Frame, packed

_WORDS = 60  # a frame's words take about as much time and room as this many edges
_ROOM = 40_000


def weight(frame: Frame) -> int:
    """About what a frame costs to work out and to hold, as a number of edges."""
    return _WORDS + sum(min(picture.instance.num_edges, MAX_EDGES) for picture in frame.pictures)


def with_linked(
    frames: Sequence[Frame], frame_at: Callable[[str], Frame], room: int = _ROOM
) -> list[Frame]:
    """These frames, and those a click or two from them whose weights fit the room, nearest first.

    Back and Next lead only to frames that are among them.
    """
    found, latest = {frame.key: frame for frame in frames}, list(frames)
    origins: dict[str, Frame] = {}
    for _ in range(2):
        # Every frame gets its first link before any gets its second.
        links = [
            (rank, key, frame)
            for frame in latest
            for rank, key in enumerate(key for key in frame.links if key not in found)
        ]
        latest = []
        for _, key, origin in sorted(links, key=lambda link: link[0]):
            if room <= 0 or key in found:
                continue
            try:
                found[key], origins[key] = frame_at(key), origin
            except Pending:
                continue
            latest.append(found[key])
            room -= weight(found[key])
    for key, frame in found.items():
        lead_back(frame, origins.get(key), found)
    return list(found.values())


def lead_back(frame: Frame, origin: Frame | None, recorded: dict[str, Frame]) -> None:
    """Where Back or Next would leave the recorded frames, have it go by the frame that led here."""
    if frame.back is not None and frame.back not in recorded:
        frame.back = origin.key if origin else None
    if frame.next is not None and frame.next not in recorded:
        frame.next, frame.next_label = origin.next if origin else None, "Next →"
    if frame.play not in recorded:
        frame.play = None
    if frame.replay not in recorded:
        frame.replay = None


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
