"""Frames as one HTML file that needs no network, and prints as a handout."""

import json
from collections.abc import Sequence

from markupsafe import escape

from fgc_core import web
from fgc_core.screens.frames import Frame, packed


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
        "printed_with_answers": printed_with_answers or printed,
    }
    text = json.dumps(data).replace("<", "\\u003c")
    return web.asset("offline.html").format(
        TITLE=escape(title or "FGC Explorer"),
        STYLE=web.style("offline.css"),
        SCRIPT=f"{web.script('offline.js')}.start({text});",
        ANSWERS="" if printed_with_answers else "hidden",
    )
