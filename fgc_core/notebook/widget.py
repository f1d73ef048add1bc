"""An anywidget that hosts a workspace. Its browser half is web/widget.js."""

import json
import time
from contextlib import suppress
from dataclasses import replace
from typing import Any

import anywidget
import numpy as np
import traitlets
from cachetools import LRUCache
from IPython.display import display

from fgc_core import web
from fgc_core.document.document import Document
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs, Pending
from fgc_core.model.errors import InputError, SolverError
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.notebook.still import StillPicture, is_unattended
from fgc_core.panels.markup import row_of, undo_and_redo
from fgc_core.screens.screen import Message
from fgc_core.solver.arguments import prepared
from fgc_core.workspace import layout, messages, parts
from fgc_core.workspace.host import Host
from fgc_core.workspace.routes import LAB, PAGES
from fgc_core.workspace.sidebar import navigation
from fgc_core.workspace.workspace import Workspace

_MOST_SECONDS = 0.1  # for which a click waits for a job
_REMEMBERED_GRAPHS = 50
_LACKING = frozenset({*LAB, *PAGES["learn"].tabs})


class ExplorerWidget(anywidget.AnyWidget):
    """What `fgc_core.explore` returns. `instance`, `p` and `q` are traits, to link or observe."""

    # Our own checks stand in for the traits' types, so that a bad value raises InputError.
    instance = traitlets.Any()
    p = traitlets.Any()
    q = traitlets.Any()

    _esm = f"export default {{ render: {web.script('widget.js')}.render }};"
    _css = web.style("widget.css")
    _page = traitlets.Unicode().tag(sync=True)
    _status = traitlets.Unicode().tag(sync=True)
    _still_class = traitlets.Unicode().tag(sync=True)

    def __init__(self, instance: Instance) -> None:
        jobs = Jobs(most_seconds=_MOST_SECONDS, needs_watching=False)
        self._workspace = Workspace(Document(instance), Host(lacking=_LACKING), jobs)
        # The workspace adds a layout to a graph. By the id of each of its graphs: that, and ours.
        self._own: LRUCache[int, tuple[Instance, Instance]] = LRUCache(_REMEMBERED_GRAPHS)
        self._note_own(instance)
        self._polls = 0
        self._still = StillPicture()
        super().__init__(_still_class=self._still.css_class)
        self.on_msg(lambda _, message, __: self._receive(message))
        self.instance = instance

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
        instance, workspace = self.instance, self._workspace
        with workspace.lock:
            if instance is not self._own_graph():
                prices = workspace.document.prices
                workspace.edit(Document(instance, prices=prices), refit=True)
                self._note_own(instance)
            self._show()
        with self.hold_trait_notifications():
            self.p, self.q = instance.p, instance.q

    @property
    def result(self) -> Result:
        """The solve on show, with its trace and its best design. It waits for the solve to end."""
        jobs = self._workspace.jobs
        while True:
            if self.comm is None:
                raise InputError("This widget is closed. Use fgc_core.solve(widget.instance).")
            with self._workspace.lock, suppress(Pending):
                jobs.asked.add(self.instance.problem_key)
                solves.with_best_design(jobs, self._workspace.document)
                if not solves.is_searching(jobs, self.instance):
                    self._show()
                    found = solves.with_best_design(jobs, self._workspace.document)
                    return replace(found, instance=self.instance)
            if (failed := jobs.watched.get("trace")) and failed.error:
                raise SolverError(failed.error)
            if jobs.is_stopped and not jobs.find("trace", (self.instance.problem_key,)):
                jobs.resume()  # other work was stopped, before this solve began
            time.sleep(0.02)

    def undo(self) -> None:
        """Take back the last change to the graph, such as an edit or a repair's offers."""
        self._change({"op": "undo"})

    def redo(self) -> None:
        """Make again the change that `undo` took back."""
        self._change({"op": "redo"})

    def close(self) -> None:
        """Remove the widget's views, and stop its solves."""
        with self._workspace.lock:
            self._workspace.jobs.forget_problem()
            super().close()

    def _note_own(self, instance: Instance) -> None:
        self._last = self._workspace.instance, instance
        self._own[id(self._workspace.instance)] = self._last

    def _own_graph(self) -> Instance:
        """The workspace's graph, without the layout that it added to draw the user's."""
        graph = self._workspace.instance
        if id(graph) not in self._own:
            drawn, own = self._last
            is_unmoved = np.array_equal(graph.layout, drawn.layout, equal_nan=True)
            self._note_own(graph.replace(layout=own.layout) if is_unmoved else graph)
        return self._own[id(graph)][1]

    def _receive(self, message: Message) -> None:
        if message["op"] == "poll":
            self._answer_poll()
            return
        self._workspace.handled[message["sender"]] = message["number"]
        self._change(message)

    def _change(self, message: Message) -> None:
        workspace = self._workspace
        with workspace.lock:
            messages.handle(workspace, message)
            self._show()
            for name, gzip in workspace.files.values():
                self.send({"name": name, "gzip": gzip, "to": message.get("sender")})
            workspace.files.clear()
        self.instance = self._own_graph()

    def _show(self) -> None:
        if self.comm is None:  # it is closed, and must start no solve
            return
        workspace = self._workspace
        shown = layout.page(workspace)
        while workspace.jobs.awaited and is_unattended():
            workspace.jobs.awaited[0].done.wait()  # no browser will ask again
            shown = layout.page(workspace)
        history = workspace.opened.history
        bar = row_of(navigation(workspace), undo_and_redo(history.past, history.future))
        above = parts.panel("bar", bar, shown.error, shown.tabs)
        page = {"parts": [above, *shown.main], "handled": workspace.handled}
        with self.hold_sync():
            self._page = json.dumps(page)
            self._show_status()
        self._still.follow(workspace.instance)

    def _show_status(self) -> None:
        html, is_working = layout.progress(self._workspace), bool(self._workspace.jobs.awaited)
        self._status = json.dumps({"html": html, "is_working": is_working, "polls": self._polls})

    def _answer_poll(self) -> None:
        """The browser asks for news while a job runs, since Colab drops what a thread sends."""
        with self._workspace.lock:
            self._polls += 1  # so that the status changes, which makes the browser ask again
            if self._workspace.jobs.has_news:
                self._show()
            else:
                self._show_status()

    def _ipython_display_(self) -> None:
        """The still picture is an output of its own: within one output, a dead view outranks it."""
        if self.comm is not None:
            data, metadata = self._repr_mimebundle_() or ({}, {})
            display(data, metadata=metadata, raw=True)
        self._still.display(self._workspace.instance)

    def __repr__(self) -> str:
        return f"<Explorer of {repr(self._own_graph())[len('<Instance ') :]}"
