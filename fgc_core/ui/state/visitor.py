"""All that the server holds for one browser tab.

Nothing here calls Streamlit, which may end a run at any such call. So a change is never half made.
"""

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeVar, cast

from cachetools import LRUCache

from fgc_core.document.document import Document
from fgc_core.model.instance import Instance
from fgc_core.ui.state.lessons import Lessons
from fgc_core.ui.state.open_document import OpenDocument, new_id
from fgc_core.ui.state.place import Place
from fgc_core.ui.state.pool import Job

if TYPE_CHECKING:
    from fgc_core.ui.edit.paste import Question

_T = TypeVar("_T")
_DOCUMENTS, _MEMOS = 12, 200  # the browser's shelf has the graphs before these


def _edges_of(opened: OpenDocument) -> Hashable:
    return opened.id, opened.instance.tail.tobytes(), opened.instance.head.tobytes()


class Visitor:
    def __init__(self, first: Document) -> None:
        self.id = new_id()  # known to this tab alone, which names it to get here after a reload
        self.opened = OpenDocument(first)
        self.documents: LRUCache[str, OpenDocument] = LRUCache(_DOCUMENTS)
        self.page = "explore"
        self.place = Place()
        self.lessons = Lessons()
        self.destination = ""  # a page to switch to
        self.dialog = ""
        self.playing = False
        self.error = ""  # shown above the page until the next edit or move
        self.question: Question | None = None  # about a paste that has two readings
        self.wanted_files: set[str] = set()  # the labels of the download buttons just pressed
        self.files: dict[str, dict[str, str]] = {}  # made, and not yet confirmed by the browser
        self.shown: dict[str, Any] = {}  # what the last run showed, for the messages that answer it
        self.jobs: dict[str, Job] = {}
        self.handled: dict[str, int] = {}  # the last message from each load of the page
        self.lock = threading.RLock()  # two runs can overlap
        self._memos: LRUCache[Hashable, Any] = LRUCache(_MEMOS)

    @property
    def document(self) -> Document:
        return self.opened.document

    @property
    def instance(self) -> Instance:
        return self.opened.instance

    def go(self, page: str = "", **changes: Any) -> None:
        """Move within the page, or to another."""
        with self.lock:
            self.playing &= not page and "view" not in changes
            self.place, self.destination = self.place.moved(**changes), page or self.destination
            self.page, self.error = page or self.page, ""

    def open(self, document: Document, given_id: str = "") -> None:
        """Turn to another document. The present one stays as it is, on the shelf."""
        fresh = OpenDocument(document, given_id)
        held = (*self.documents.values(), self.opened)
        same = (other for other in held if other.document == fresh.document)
        self.turn_to(fresh if given_id else next(same, fresh))
        for bound in document.bounds:
            self.opened.keep_bound(document.instance, bound)

    def turn_to(self, opened: OpenDocument) -> None:
        with self._changing():
            self.opened = self.documents[opened.id] = opened

    def edit(self, document: Document, refit: bool = False) -> None:
        """Change the present document, as one step that can be undone."""
        with self._changing():
            self.opened.edit(document, refit)

    def change(self, instance: Instance, refit: bool = False) -> None:
        """The same, for a change to the graph alone."""
        self.edit(self.document.with_instance(instance), refit)

    def undo(self) -> None:
        with self._changing():
            self.opened.history.undo()

    def redo(self) -> None:
        with self._changing():
            self.opened.history.redo()

    @contextmanager
    def _changing(self) -> Iterator[None]:
        """Afterwards, clear the selections and cancel the jobs for the previous graph."""
        with self.lock:
            problem, edges = self.instance.problem_key, _edges_of(self.opened)
            yield
            self.error, self.question = "", None
            if self.instance.problem_key != problem:
                self.place, self.playing = self.place.without("problem"), False
                self.shown.clear()
                self.forget(*(slot for slot, job in self.jobs.items() if job.of_problem))
            if _edges_of(self.opened) != edges:
                self.place = self.place.without("edges")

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
