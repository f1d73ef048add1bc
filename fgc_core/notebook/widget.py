"""An anywidget that hosts the screens. Its browser half is web/widget.js."""

import json
import threading
import time
from contextlib import suppress
from dataclasses import replace
from typing import Any

import anywidget
import traitlets

from fgc_core import web
from fgc_core.document.document import Document
from fgc_core.figures.positions import drawable
from fgc_core.figures.svg import to_svg
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs, Pending
from fgc_core.model import editing
from fgc_core.model.errors import InputError, SolverError
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.panels.markup import hint, join, note
from fgc_core.screens import status
from fgc_core.screens.explorer import Explorer
from fgc_core.screens.frames import packed
from fgc_core.screens.moments import Display
from fgc_core.screens.screen import Effect, Message
from fgc_core.solver.arguments import prepared

_PATIENCE, _REFRESH_SECONDS = 0.1, 0.25


class ExplorerWidget(anywidget.AnyWidget):
    """What `fgc_core.explore` returns."""

    _esm = f"export default {{ render: {web.script('widget.js')}.render }};"
    _css = web.style("widget.css")
    _frames = traitlets.Unicode().tag(sync=True)
    _status = traitlets.Unicode().tag(sync=True)

    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self._instance, self._document = instance, Document(drawable(instance))
        self._explorer = Explorer(Jobs(_PATIENCE))
        self._screen, self._error = "problem", ""
        self._handled: dict[str, int] = {}  # the last message from each view of the widget
        self._lock = threading.RLock()
        self._is_following = False
        self.on_msg(lambda _, message, __: self._receive(message))
        self._show()

    @property
    def instance(self) -> Instance:
        return self._instance

    @instance.setter
    def instance(self, graph: Any) -> None:
        """A networkx graph has no p and q of its own, and keeps the widget's."""
        settings = () if isinstance(graph, Instance) else (self.p, self.q)
        with self._lock:
            self._take(prepared(graph, *settings))
            self._show()

    @property
    def p(self) -> int:
        return self._instance.p

    @p.setter
    def p(self, value: int) -> None:
        self.instance = self._instance.replace(p=value)

    @property
    def q(self) -> int:
        return self._instance.q

    @q.setter
    def q(self, value: int) -> None:
        self.instance = self._instance.replace(q=value)

    @property
    def result(self) -> Result:
        """The solve on show, with its trace and its best design. It waits for the solve to end."""
        jobs = self._explorer.jobs
        while True:
            with self._lock, suppress(Pending):
                jobs.asked.add(self._instance.problem_key)
                jobs.keep_alive()
                solves.with_best_design(jobs, self._document)
                if not solves.is_searching(jobs, self._instance):
                    self._show()
                    return replace(
                        solves.with_best_design(jobs, self._document), instance=self._instance
                    )
            if (failed := jobs.watched.get("trace")) and failed.error:
                raise SolverError(failed.error)
            time.sleep(0.02)

    def _take(self, instance: Instance, edited: Document | None = None) -> None:
        before, drawn = self._document, drawable(instance)
        self._instance, self._error = instance, ""
        self._document = replace(edited or Document(drawn, prices=before.prices), instance=drawn)
        self._explorer.follow(before, self._document)

    def _receive(self, message: Message) -> None:
        with self._lock:
            self._handled[message["sender"]], self._error = message["number"], ""
            try:
                self._apply(self._effect(message), message["sender"])
            except InputError as error:
                self._error = str(error)
            self._show()

    def _effect(self, message: Message) -> Effect:
        if message["op"] != "flip":
            return self._explorer.handle(self._document, self._screen, message)
        instance, e = self._document.instance, message.get("edge")
        if e is None:
            return Effect()
        return Effect(
            self._document.with_instance(editing.set_edges(instance, e, safe=not instance.safe[e]))
        )

    def _apply(self, effect: Effect, sender: str) -> None:
        if (edited := effect.document) is not None:
            self._take(edited.instance.replace(layout=self._instance.layout), edited)
        if effect.moment is not None:
            self._explorer.choices.keep(effect.moment)
        if effect.key:
            self._screen = self._explorer.go(effect.key, self._screen)
        if effect.file is not None:
            self.send({"name": effect.file[0], "gzip": web.packed_file(*effect.file), "to": sender})

    def _show(self) -> None:
        explorer, display = self._explorer, self._explorer.choices[Display]
        explorer.jobs.begin_showing()
        frames = explorer.frames(self._document, self._screen)
        if self._screen == "problem":
            frames[0].pictures[0].click = "flip"
            frames[0].panel += hint("Click an edge to make it safe, or unsafe.")
        data = packed(frames, str(hash((self._document, display))), options=vars(display))
        with self.hold_sync():
            self._frames = json.dumps(data | {"handled": self._handled})
            self._show_status()
        if explorer.jobs.awaited and not self._is_following:
            self._is_following = True
            threading.Thread(target=self._follow_jobs, daemon=True).start()

    def _show_status(self) -> None:
        error = note(self._error, "bad") if self._error else None
        self._status = str(join(error, status.status(self._explorer.jobs)))

    def _follow_jobs(self) -> None:
        """Runs beside the notebook's cells for as long as the screen waits for a job."""
        jobs = self._explorer.jobs
        while True:
            time.sleep(_REFRESH_SECONDS)
            with self._lock:
                jobs.keep_alive()
                if jobs.has_news:
                    self._show()
                self._show_status()
                if not jobs.awaited:
                    self._is_following = False
                    return

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """With a still picture, for a notebook that is viewed with no kernel."""
        bundle = super()._repr_mimebundle_(**options)
        data, metadata = bundle or ({}, {})
        return {**data, "image/svg+xml": to_svg(self._instance), "text/plain": repr(self)}, metadata

    def __repr__(self) -> str:
        return f"<Explorer of {repr(self._instance)[len('<Instance ') :]}"
