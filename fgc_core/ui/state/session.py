"""One visitor's graph, and its history of changes."""

import threading
import uuid
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

import streamlit as st

from fgc_core import samples
from fgc_core.figures.layout import placed
from fgc_core.model.instance import Instance
from fgc_core.ui.state.pool import Job

start_graph: Instance | None = None  # set by `fgc app FILE`
_T = TypeVar("_T")
_HISTORY_STEPS, _HISTORY_EDGES = 300, 3_000_000


@dataclass(frozen=True)
class Version:
    instance: Instance
    frame: str  # the canvas refits its view when this changes, and only then


@dataclass
class Document:
    """Its methods never call Streamlit, which may end a run at any such call."""

    now: Version
    past: list[Version] = field(default_factory=list)
    future: list[Version] = field(default_factory=list)
    jobs: dict[str, Job] = field(default_factory=dict)
    scratch: dict[str, Any] = field(default_factory=dict)  # views' state, for this problem only
    handled: dict[str, int] = field(default_factory=dict)  # each canvas's last message
    lock: threading.Lock = field(default_factory=threading.Lock)  # two runs can overlap
    id: str = field(default_factory=lambda: uuid.uuid4().hex)
    restored: bool = False
    complaint: str = ""  # shown above the page until the graph changes

    def change(self, instance: Instance, refit: bool = False) -> None:
        """Make this the current graph, as one step that can be undone."""
        instance = placed(instance)
        if instance == self.now.instance:
            return
        self.past.append(self.now)
        self.future.clear()
        del self.past[: -min(_HISTORY_STEPS, 2 + _HISTORY_EDGES // (instance.num_edges + 1))]
        self._show(Version(instance, uuid.uuid4().hex if refit else self.now.frame))

    def undo(self) -> None:
        self._move(self.past, self.future)

    def redo(self) -> None:
        self._move(self.future, self.past)

    def _move(self, source: list[Version], target: list[Version]) -> None:
        if source:
            target.append(self.now)
            self._show(source.pop())

    def _show(self, version: Version) -> None:
        if version.instance.problem_key != self.now.instance.problem_key:
            self.forget(*self.jobs)
            self.scratch.clear()
        self.now, self.complaint = version, ""

    def forget(self, *slots: str) -> None:
        """Stop and drop these jobs."""
        for slot in slots:
            if job := self.jobs.pop(slot, None):
                job.stop.set()


def first_graph() -> Instance:
    return start_graph or samples.sample(samples.OPENING)


def document() -> Document:
    if "document" not in st.session_state:
        st.session_state.document = Document(Version(placed(first_graph()), "first"))
    found: Document = st.session_state.document
    return found


def current() -> Instance:
    return document().now.instance


def change(instance: Instance) -> None:
    document().change(instance)


def load(instance: Instance) -> None:
    """Replace the graph with another."""
    document().change(instance, refit=True)


def scratch(name: str, make: Callable[[], _T]) -> _T:
    """An object that a view keeps until the problem changes."""
    kept = document().scratch
    if name not in kept:
        kept[name] = make()
    return cast(_T, kept[name])


def scoped(name: str) -> str:
    """A widget key that lasts as long as the current problem, so no choice outlives its result."""
    return f"{name}_{current().problem_key[:12]}"
