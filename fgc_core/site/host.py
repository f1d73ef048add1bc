"""The static site as a host. It runs in a web worker (web/site/worker.js), with no threads."""

import json
import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from fgc_core.document import file
from fgc_core.jobs.job import Job
from fgc_core.jobs.jobs import Jobs, Largest
from fgc_core.jobs.one_thread import PutBack, Queue
from fgc_core.lessons import file as lesson_file
from fgc_core.screens.screen import Message
from fgc_core.workspace import arrival, keeping, layout, messages, parts
from fgc_core.workspace.host import Host
from fgc_core.workspace.routes import LAB
from fgc_core.workspace.sidebar import sidebar
from fgc_core.workspace.workspace import Workspace

LARGEST = Largest(nodes=60, edges=250)
_LACKING = frozenset({*LAB, "dual", "shrink", "proofs", "png", "pyvis"})
_REMARK = (
    "This runs in your browser. The installed app also has exact search, certificates and the lab."
)
_PATIENCE = 0.5  # seconds for which the old screen stays, in the hope that the new one is ready


def host_of(start: dict[str, str]) -> Host:
    """`start` has the text of the `graph` or the `lesson` that the site opens on, or neither."""
    host = Host(lacking=_LACKING, remark=_REMARK, has_routes=False)
    if "graph" in start:
        host.start_document = file.from_token(start["graph"])
    if "lesson" in start:
        host.class_lesson = lesson_file.loads(start["lesson"].encode())
    return host


class Visitor:
    """The workspace of one tab. The worker calls `receive`, and `work` until nothing is left.

    `post` sends JSON to the page. A running job calls `let_mail_in`, during which the worker may
    call `receive`. A browser that cannot do that returns True if mail is waiting.
    """

    workspace: Workspace

    def __init__(
        self, host: Host, post: Callable[[str], object], let_mail_in: Callable[[], object]
    ) -> None:
        self._host, self._post, self._let_mail_in = host, post, let_mail_in
        self._queue = Queue(self._pause)
        self._mail: Message = {}
        self._unsent: dict[str, Any] | None = None  # a page that still lacks a job's value
        self._unsent_since = 0.0
        self._status = ""

    def receive(self, mail: Message) -> None:
        if "hello" in mail:
            jobs = Jobs(scheduler=self._queue, needs_watching=False)
            jobs.can_prove, jobs.largest = self._host.offers("proofs"), LARGEST
            host = replace(self._host, url=mail["hello"].get("url", ""))
            self.workspace = arrival.welcome(mail["hello"], host, jobs)
        for message in mail.get("messages", ()):
            if message["op"] == "upload" and message["data"] is not None:
                message["data"] = bytes.fromhex(message["data"])
        self._mail = mail
        messages.receive(self.workspace, mail)
        self._tell("start", keeping.after_messages(self.workspace, mail.get("kept", {})))
        self._unsent_since = time.monotonic()
        self._show()

    def work(self) -> bool:
        """Run the next job, and show what comes of it. False if there was none."""
        job = self._queue.next_job
        if job is not None:
            self._run(job)
        return job is not None

    def _run(self, job: Job) -> None:
        self._queue.run(job)
        if self.workspace.jobs.has_news:
            self._show()

    def _show(self) -> None:
        workspace = self.workspace
        shown, opened = layout.page(workspace), layout.dialog(workspace)
        lines = {"error": shown.error, "tabs": shown.tabs}
        above = [parts.panel(key, html) for key, html in lines.items() if html]
        is_kept = bool(workspace.opened.token) and not self._mail.get("refused")
        self._unsent = {
            "above": above,
            "main": shown.main,
            "aside": shown.aside,
            "sidebar": [parts.panel("sidebar", sidebar(workspace, is_kept))],
            "exits": [parts.panel("exits", layout.exits(workspace))],
            "dialog": opened and {"title": opened[0].title, "is_wide": opened[0].is_wide},
            "in_dialog": opened[1] if opened else [],
        } | keeping.after_showing(workspace, self._mail.get("kept", {}))
        if all(job.in_background for job in workspace.jobs.awaited):
            self._send_page()

    def _send_page(self) -> None:
        self._status = layout.progress(self.workspace)
        more = {"status": self._status, "is_working": bool(self.workspace.jobs.awaited)}
        self._tell("end", (self._unsent or {}) | more)
        self._unsent = None

    def _pause(self) -> None:
        if self._unsent is not None:
            if time.monotonic() - self._unsent_since > _PATIENCE:
                self._send_page()
        elif self._status != (status := layout.progress(self.workspace)):
            self._status = status
            self._tell("status", {"status": status})
        if self._let_mail_in():
            raise PutBack
        if job := self._queue.urgent_job:
            self._run(job)

    def _tell(self, part: str, data: dict[str, Any]) -> None:
        self._post(json.dumps({"part": part, **data}, separators=(",", ":")))
