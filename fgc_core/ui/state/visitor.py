"""All that the server holds for one browser tab.

Nothing here calls Streamlit, which may end a run at any such call. So a change is never half made.
"""

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast

from cachetools import LRUCache

from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.ui.state.document import Document, new_id
from fgc_core.ui.state.lessons import Lessons
from fgc_core.ui.state.place import Place
from fgc_core.ui.state.pool import Job

_T = TypeVar("_T")
_DOCUMENTS, _MEMOS = 12, 200  # the browser's shelf has the graphs before these


def _edges_of(document: Document, instance: Instance) -> Hashable:
    return document.id, hash((instance.tail.tobytes(), instance.head.tobytes()))


class Visitor:
    def __init__(self, first: Instance) -> None:
        self.id = new_id()  # known to this tab alone, which names it to get here after a reload
        self.document = Document.of(first)
        self.documents: LRUCache[str, Document] = LRUCache(_DOCUMENTS)
        self.place = Place()
        self.lessons = Lessons()
        self.baseline: Result | None = None  # a pinned solve
        self.point_before = ""  # the visitor's own x before its last change
        self.proved: set[str] = set()  # problems that a comparison solved to the optimum
        self.destination = ""  # a page to switch to
        self.dialog = ""
        self.playing = False
        self.complaint = ""  # shown above the page until the graph changes
        self.shown: dict[str, Any] = {}  # what the last run showed, for the messages that answer it
        self.jobs: dict[str, Job] = {}
        self.handled: dict[str, int] = {}  # the last message from each load of the page
        self.lock = threading.RLock()  # two runs can overlap
        self._points: LRUCache[Hashable, str] = LRUCache(_MEMOS)
        self._memos: LRUCache[Hashable, Any] = LRUCache(_MEMOS)

    @property
    def instance(self) -> Instance:
        return self.document.instance

    def go(self, page: str = "", **changes: Any) -> None:
        """Move within the page, or to another."""
        with self.lock:
            self.playing &= not page and "view" not in changes
            self.place, self.destination = self.place.moved(**changes), page or self.destination

    def open(self, instance: Instance, document_id: str = "") -> None:
        """Turn to another graph. The present one stays as it is, on the shelf."""
        document = Document.of(instance)
        document.id = document_id or document.id
        same = (held for held in self.documents.values() if held.instance == document.instance)
        self.turn_to(document if document_id else next(same, document))

    def turn_to(self, document: Document) -> None:
        with self._changing():
            self.document = self.documents[document.id] = document

    def change(self, instance: Instance, refit: bool = False) -> None:
        """Edit the present graph, as one step that can be undone."""
        with self._changing():
            self.document.change(instance, refit)

    def undo(self) -> None:
        with self._changing():
            self.document.undo()

    def redo(self) -> None:
        with self._changing():
            self.document.redo()

    @contextmanager
    def _changing(self) -> Iterator[None]:
        """Afterwards, let go of the choices and the work that only the graph before gave sense."""
        with self.lock:
            before, document = self.instance, self.document
            yield
            after, self.complaint = self.instance, ""
            if after.problem_key != before.problem_key:
                self.place, self.playing = self.place.without("problem"), False
                self.shown.clear()
                self.forget(*(slot for slot, job in self.jobs.items() if job.of_problem))
            if _edges_of(document, before) != _edges_of(self.document, after):
                self._carry_point(document, before)

    def _carry_point(self, document: Document, before: Instance) -> None:
        """The visitor's own x follows an edit, edge by edge, and is there again after Undo."""
        points = self._points
        points[_edges_of(document, before)] = written = self.place.x
        carried = points.get(_edges_of(self.document, self.instance), "")
        if written and not carried and document is self.document:
            values: dict[str, list[str]] = {}
            for e, value in zip(range(before.num_edges), written.split(","), strict=False):
                values.setdefault(before.edge_name(e), []).append(value)
            names = map(self.instance.edge_name, range(self.instance.num_edges))
            carried = ",".join((values.get(name) or ["0"]).pop(0) for name in names)
        self.place, self.point_before = self.place.without("edges").moved(x=carried), ""

    def forget(self, *slots: str) -> None:
        """Stop and drop these jobs."""
        for slot in slots:
            if job := self.jobs.pop(slot, None):
                job.stop.set()

    def memo(self, key: Hashable, make: Callable[[], _T]) -> _T:
        """An object that a page keeps between runs, and finds again after a visit elsewhere."""
        with self.lock:
            if key not in self._memos:
                self._memos[key] = make()
            return cast(_T, self._memos[key])

    def scratch(self, name: Hashable, make: Callable[[], _T]) -> _T:
        """A memo for the present problem."""
        return self.memo((name, self.instance.problem_key), make)

    def discard(self, name: Hashable) -> None:
        """Drop a memo of the present problem."""
        with self.lock:
            self._memos.pop((name, self.instance.problem_key), None)
