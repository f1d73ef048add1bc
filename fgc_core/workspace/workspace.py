"""All that is held for one user: a browser's tab, or a widget.

Nothing here calls its host, which may be interrupted at any call. So a change is never half made.
"""

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast

from cachetools import LRUCache

from fgc_core import web
from fgc_core.document.document import Document, KeptBound, edges_key
from fgc_core.jobs.jobs import Jobs
from fgc_core.lessons import playing
from fgc_core.model.instance import Instance
from fgc_core.screens import moments
from fgc_core.screens.editor import outcome as editor
from fgc_core.screens.explorer import Explorer
from fgc_core.screens.screen import Effect
from fgc_core.workspace.host import Host
from fgc_core.workspace.lessons import Lessons
from fgc_core.workspace.open_document import OpenDocument, new_id
from fgc_core.workspace.routes import LESSON_TABS, PAGES, page_of_screen
from fgc_core.workspace.uploads import Uploads

_T = TypeVar("_T")
_DOCUMENTS, _MEMOS = 12, 200  # the browser's shelf has the graphs before these


class Workspace:
    def __init__(self, first: Document, host: Host | None = None, jobs: Jobs | None = None) -> None:
        self.host = host or Host()
        self.id = new_id()  # known to this tab alone, which names it to get here after a reload
        self.opened = OpenDocument(first)
        self.documents: LRUCache[str, OpenDocument] = LRUCache(_DOCUMENTS)
        self.jobs = jobs or Jobs()
        self.jobs.on_bound = self._keep_bound
        self.explorer = Explorer(self.jobs)
        self.choices = self.explorer.choices
        self.page = "explore"
        self.tabs = {name: next(iter(page.tabs)) for name, page in PAGES.items()}
        self.lessons = Lessons(self.host.class_lesson)
        self.dialog = ""
        self.zoomed_to: list[float] | None = None  # the picture's window, as the dialog opened
        self.export_preview: tuple[object, str] | None = None  # what it was made from, and itself
        self.error = ""  # shown above the page until the next edit or move
        self.uploads = Uploads()
        self.in_the_lab: Any = None  # the OnScreen that stands for what the host drew there
        self.wanted_files: set[str] = set()  # the labels of the download buttons just pressed
        self.files: dict[str, tuple[str, str]] = {}  # made, and not yet confirmed by the browser
        self.handled: dict[str, int] = {}  # the last message from each load of the page
        self.lock = threading.RLock()  # two runs can overlap
        self._memos: LRUCache[Hashable, Any] = LRUCache(_MEMOS)

    @property
    def document(self) -> Document:
        return self.opened.whole

    @property
    def instance(self) -> Instance:
        return self.opened.instance

    @property
    def tab(self) -> str:
        return self.tabs[self.page]

    @property
    def moment(self) -> Any:
        return self.choices[PAGES[self.page].tabs[self.tab].moment]

    @property
    def shows_lesson(self) -> bool:
        return self.tab in LESSON_TABS

    def go(self, page: str, tab: str = "") -> None:
        """To a page, at this tab or else at the one where it was left."""
        with self.lock:
            self.page, self.error = page, ""
            if tab in PAGES[page].tabs and self.host.offers(tab):
                self.tabs[page] = tab

    def go_to_frame(self, key: str) -> None:
        name, _, query = key.partition("?")
        if name == "lesson":
            self.choices.keep(moments.from_text(playing.Moment, query))
            self.go("learn", "lesson")
        elif page := page_of_screen(screen := self.explorer.go(key, "")):
            self.go(page, screen)

    def apply(self, effect: Effect) -> None:
        if effect.document is not None:
            self.edit(effect.document, effect.refit)
        if effect.other_document is not None:
            self.open(effect.other_document)
        if effect.moment is not None:
            self.choices.keep(effect.moment)
            self.error = ""
        if effect.key:
            self.go_to_frame(effect.key)
        if effect.file is not None:
            self.files[new_id()] = effect.file[0], web.packed_file(*effect.file)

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
        """Change the present document's graph, as one step that can be undone."""
        self.edit(self.document.with_instance(instance), refit)

    def undo(self) -> None:
        with self._changing():
            self.opened.history.undo()

    def redo(self) -> None:
        with self._changing():
            self.opened.history.redo()

    @contextmanager
    def _changing(self) -> Iterator[None]:
        with self.lock:
            opened, before = self.opened, self.opened.document
            yield
            self.error = ""
            self.choices.change(editor.Moment, report=None, refusal="")
            if opened is not self.opened:
                self.choices.change(editor.Moment, question=None)
            self.explorer.follow(before, self.opened.document, opened is self.opened)

    def _keep_bound(self, instance: Instance, bound: KeptBound) -> None:
        """Called when a proof ends, by which time another document may be in use."""
        for opened in {self.opened, *list(self.documents.values())}:
            if opened is self.opened or edges_key(opened.instance) == edges_key(instance):
                opened.keep_bound(instance, bound)

    def memo(self, key: Hashable, make: Callable[[], _T]) -> _T:
        """An object that a page keeps between runs, and finds again after a visit elsewhere."""
        with self.lock:
            if key not in self._memos:
                self._memos[key] = make()
            return cast(_T, self._memos[key])
