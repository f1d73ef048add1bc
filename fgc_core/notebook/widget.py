"""An anywidget that hosts the screens. Its browser half is web/widget.js."""

import json
import threading
import time
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import anywidget
import traitlets
from IPython.display import display

from fgc_core import web
from fgc_core.document.document import Document
from fgc_core.document.history import History
from fgc_core.figures.positions import drawable
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs, Pending
from fgc_core.model import editing
from fgc_core.model.errors import InputError, SolverError
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.notebook.still import StillPicture, is_unattended
from fgc_core.panels.markup import button, hint, join, note, row_of
from fgc_core.screens import status
from fgc_core.screens.explorer import Explorer
from fgc_core.screens.frames import packed
from fgc_core.screens.moments import Display
from fgc_core.screens.screen import Effect, Message
from fgc_core.solver.arguments import prepared

_PATIENCE, _UNDO_STEPS = 0.1, 50


class _Version(NamedTuple):
    instance: Instance  # as the user has it
    document: Document  # as it is drawn, with a place for each node


class ExplorerWidget(anywidget.AnyWidget):
    """What `fgc_core.explore` returns. `instance`, `p` and `q` are traits, to link or observe."""

    # Our own checks stand in for the traits' types, so that a bad value raises InputError.
    instance = traitlets.Any()
    p = traitlets.Any()
    q = traitlets.Any()

    _esm = f"export default {{ render: {web.script('widget.js')}.render }};"
    _css = web.style("widget.css")
    _frames = traitlets.Unicode().tag(sync=True)
    _status = traitlets.Unicode().tag(sync=True)
    _still_class = traitlets.Unicode().tag(sync=True)

    def __init__(self, instance: Instance) -> None:
        self._explorer = Explorer(Jobs(_PATIENCE, needs_watching=False))
        self._lock = threading.RLock()  # a kernel may deliver messages while a cell runs
        self._history = History(_Version(instance, Document(drawable(instance))))
        self._screen, self._error = "problem", ""
        self._handled: dict[str, int] = {}  # the last message from each view of the widget
        self._polls = 0
        self._still = StillPicture()
        super().__init__(_still_class=self._still.css_class)
        self.on_msg(lambda _, message, __: self._receive(message))
        self.instance = instance

    @property
    def _document(self) -> Document:
        return self._history.now.document

    @traitlets.validate("instance")
    def _check_instance(self, proposal: Any) -> Instance:
        """A networkx graph has no p and q of its own, and keeps the widget's."""
        if isinstance(proposal.value, Instance):
            return proposal.value
        return prepared(proposal.value, self.p, self.q)

    @traitlets.validate("p", "q")
    def _check_setting(self, proposal: Any) -> Any:
        name = proposal.trait.name
        return getattr(self.instance.replace(**{name: proposal.value}), name)

    @traitlets.observe("p", "q")
    def _follow_setting(self, _: Any) -> None:
        if (self.p, self.q) != (self.instance.p, self.instance.q):
            self.instance = self.instance.replace(p=self.p, q=self.q)

    @traitlets.observe("instance")
    def _follow_instance(self, _: Any) -> None:
        instance = self.instance
        with self._lock:
            if instance is not self._history.now.instance:
                self._edit(instance, Document(drawable(instance), prices=self._document.prices))
            self._show()
        with self.hold_trait_notifications():
            self.p, self.q = instance.p, instance.q

    @property
    def result(self) -> Result:
        """The solve on show, with its trace and its best design. It waits for the solve to end."""
        jobs = self._explorer.jobs
        while True:
            if self.comm is None:
                raise InputError("This widget is closed. Use fgc_core.solve(widget.instance).")
            with self._lock, suppress(Pending):
                jobs.asked.add(self.instance.problem_key)
                solves.with_best_design(jobs, self._document)
                if not solves.is_searching(jobs, self.instance):
                    self._show()
                    found = solves.with_best_design(jobs, self._document)
                    return replace(found, instance=self.instance)
            if (failed := jobs.watched.get("trace")) and failed.error:
                raise SolverError(failed.error)
            if jobs.is_stopped and not jobs.find("trace", (self.instance.problem_key,)):
                jobs.resume()  # other work was stopped, before this solve began
            time.sleep(0.02)

    def undo(self) -> None:
        """Take back the last change to the graph, such as a flipped tag or a repair's offers."""
        self._receive({"op": "undo"})

    def redo(self) -> None:
        """Make again the change that `undo` took back."""
        self._receive({"op": "redo"})

    def close(self) -> None:
        """Remove the widget's views, and stop its solves."""
        with self._lock:
            self._explorer.jobs.forget_problem()
            super().close()

    def _edit(self, instance: Instance, document: Document) -> None:
        before, self._error = self._document, ""
        self._history.push(_Version(instance, document), _UNDO_STEPS)
        self._explorer.follow(before, document)

    def _receive(self, message: Message) -> None:
        if message["op"] == "poll":
            self._answer_poll()
            return
        with self._lock:
            self._error = ""
            if "sender" in message:
                self._handled[message["sender"]] = message["number"]
            try:
                self._handle(message)
            except InputError as error:
                self._error = str(error)
            self._show()
        self.instance = self._history.now.instance

    def _handle(self, message: Message) -> None:
        if message["op"] in ("undo", "redo"):
            before = self._document
            getattr(self._history, message["op"])()
            self._explorer.follow(before, self._document)
        else:
            self._apply(self._effect(message), message["sender"])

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
        if (edited := effect.document) is not None and edited != self._document:
            instance = edited.instance.replace(layout=self.instance.layout)
            self._edit(instance, replace(edited, instance=drawable(instance)))
        if effect.moment is not None:
            self._explorer.choices.keep(effect.moment)
        if effect.key:
            self._screen = self._explorer.go(effect.key, self._screen)
        if effect.file is not None:
            self.send({"name": effect.file[0], "gzip": web.packed_file(*effect.file), "to": sender})

    def _show(self) -> None:
        if self.comm is None:  # it is closed, and must start no solve
            return
        explorer, jobs, chosen = (
            self._explorer,
            self._explorer.jobs,
            self._explorer.choices[Display],
        )
        while True:
            jobs.begin_showing()
            frames = explorer.frames(self._document, self._screen)
            if not (jobs.awaited and is_unattended()):
                break
            jobs.awaited[0].done.wait()  # no browser will ask again, so the last state is saved
        if self._screen == "problem":
            frames[0].pictures[0].click = "flip"
            frames[0].panel += hint("Click an edge to make it safe, or unsafe.")
        data = packed(frames, str(hash((self._document, chosen))), options=vars(chosen))
        with self.hold_sync():
            self._frames = json.dumps(data | {"handled": self._handled})
            self._show_status()
        self._still.follow(self._document.instance)

    def _show_status(self) -> None:
        jobs, history = self._explorer.jobs, self._history
        error = note(self._error, "bad") if self._error else None
        undo = button("Undo", {"op": "undo"}) if history.past else None
        redo = button("Redo", {"op": "redo"}) if history.future else None
        html = join(error, status.status(jobs), row_of(undo, redo) if undo or redo else None)
        self._status = json.dumps(
            {"html": html, "is_working": bool(jobs.awaited), "polls": self._polls}
        )

    def _answer_poll(self) -> None:
        """The browser asks for news while a job runs, since Colab drops what a thread sends."""
        with self._lock:
            self._polls += 1  # so that the status changes, which makes the browser ask again
            if self._explorer.jobs.has_news:
                self._show()
            else:
                self._show_status()

    def _ipython_display_(self) -> None:
        """The still picture is an output of its own: within one output, a dead view outranks it."""
        if self.comm is not None:
            data, metadata = self._repr_mimebundle_() or ({}, {})
            display(data, metadata=metadata, raw=True)
        self._still.display(self._document.instance)

    def __repr__(self) -> str:
        return f"<Explorer of {repr(self._history.now.instance)[len('<Instance ') :]}"
