"""What a new visitor sees while the runtime loads. It is worked out when the site is built."""

import json
from typing import Any

from fgc_core.site.host import Visitor
from fgc_core.workspace.host import Host

_MOST_FRAMES, _MOST_CHARACTERS = 60, 700_000


def first_page(host: Host) -> dict[str, Any]:
    """The `page` at the site's bare address, and `players` with the frames that Next leads to."""
    posted: list[dict[str, Any]] = []
    visitor = Visitor(host, lambda text: posted.append(json.loads(text)), lambda: False)

    def page_after(mail: dict[str, Any]) -> dict[str, Any]:
        visitor.receive(mail)
        while visitor.work():
            pass
        return next(data for data in reversed(posted) if data["part"] == "end")

    page = page_after({"hello": {"page": "explore", "bare": True}})
    players: list[dict[str, Any]] = []
    key, characters = _player(page)["frames"][0]["next"], 0
    while key is not None and len(players) < _MOST_FRAMES and characters < _MOST_CHARACTERS:
        message = {"op": "frame", "key": key, "number": len(players) + 1}
        player = _player(page_after({"sender": "build", "messages": [message]}))
        frame = player["frames"][0]
        # A key may be only a screen's name, which the frame spells out. Both must find it.
        player["frames"] = [frame, frame | {"key": key}] if frame["key"] != key else [frame]
        players.append(player)
        key, characters = frame["next"], characters + len(json.dumps(player))
    return {"page": page, "players": players}


def _player(page: dict[str, Any]) -> dict[str, Any]:
    return next(data for piece, _, data in page["main"] if piece == "player")
