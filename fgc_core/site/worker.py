"""What web/site/worker.js calls, once Python has started in the browser."""

import json
from collections.abc import Awaitable, Callable

from pyodide.ffi import can_run_sync, run_sync

from fgc_core.site.host import Visitor, host_of


def start(
    opening: str,
    post: Callable[[str], object],
    next_turn: Callable[[], Awaitable[bool]],
    has_mail: Callable[[], bool],
) -> tuple[Callable[[str], None], Callable[[], bool]]:
    """The visitor's `receive`, which here takes JSON, and `work`."""

    def let_mail_in() -> object:
        return run_sync(next_turn()) if can_run_sync() else has_mail()

    visitor = Visitor(host_of(json.loads(opening)), post, let_mail_in)
    return lambda mail: visitor.receive(json.loads(mail)), visitor.work
