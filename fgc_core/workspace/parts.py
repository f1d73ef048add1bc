"""What a host is given to show: parts, each of which one piece of web/ draws."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from fgc_core.panels import markup
from fgc_core.screens.frames import Frame, packed


class Part(NamedTuple):
    """Under one `key`, focus and scrolling outlast a change of the data."""

    piece: str  # "panel", "player", "recent", "upload", or in the app "plot"
    key: str
    data: dict[str, Any]


def panel(key: str, *children: object) -> Part:
    return Part("panel", f"panel_{key}", {"html": str(markup.join(*children))})


def player(frames: Sequence[Frame], version: object, **picture_fields: Any) -> Part:
    """The first frame is on show. The player forgets earlier frames when `version` changes."""
    return Part("player", "player", packed(frames, str(hash(version)), **picture_fields))


def still(key: str, frame: Frame) -> Part:
    """One frame to look at, with nothing to press."""
    alone = replace(frame, back=None, next=None)
    return Part("player", key, packed([alone], "", click="") | {"is_complete": True})


def upload(slot: str, label: str) -> Part:
    """A place to choose a file. The host sends it as the message `upload`, with this slot."""
    return Part("upload", f"upload_{slot}", {"slot": slot, "label": label})
