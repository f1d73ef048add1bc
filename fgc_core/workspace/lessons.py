"""The lessons that a user has: the one they are writing, and the last one they opened."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from fgc_core import lessons
from fgc_core.document.history import History
from fgc_core.lessons import file, playing
from fgc_core.lessons.lesson import Lesson
from fgc_core.workspace.open_document import new_id

_UNDO_STEPS = 50


@dataclass
class Lessons:
    class_lesson: Lesson = field(default_factory=Lesson)  # the host's, for every user
    history: History[Lesson] = field(default_factory=lambda: History(Lesson()))
    opened: Lesson = field(default_factory=Lesson)
    _unsaved: dict[str, dict[str, Any]] = field(default_factory=dict)

    @property
    def draft(self) -> Lesson:
        return self.history.now

    @property
    def held(self) -> dict[str, Lesson]:
        """By their names in links and in the browser's storage."""
        return {"mine": self.draft, "opened": self.opened}

    @property
    def playable(self) -> dict[str, Lesson]:
        """The usual one first."""
        found = {"class": self.class_lesson, "tour": lessons.tour(), **self.held}
        return {name: lesson for name, lesson in found.items() if lesson.steps}

    def playing(self, wanted: playing.Moment) -> tuple[Lesson, playing.Moment]:
        """The lesson that a moment names, or else the usual one, and its nearest moment."""
        found = self.playable
        name = wanted.lesson if wanted.lesson in found else next(iter(found))
        return found[name], playing.fitted(found[name], replace(wanted, lesson=name))

    def open(self, lesson: Lesson) -> None:
        self.opened = lesson
        self._save("opened")

    def edit(self, draft: Lesson) -> None:
        if draft != self.draft:
            self.history.push(draft, _UNDO_STEPS)
            self._save("mine")

    def undo(self) -> None:
        self.history.undo()
        self._save("mine")

    def redo(self) -> None:
        self.history.redo()
        self._save("mine")

    def _save(self, name: str) -> None:
        self._unsaved[name] = {"id": name, "key": new_id(), "text": file.dumps(self.held[name])}

    def restore(self, name: str, text: str) -> None:
        """Take what the browser kept, or what another tab has just saved. May raise InputError."""
        if name == "mine":
            self.history.now = file.loads(text)
        elif name == "opened":
            self.opened = file.loads(text)
        self._unsaved.pop(name, None)

    def to_save(self, confirmed: Mapping[str, str]) -> list[dict[str, Any]]:
        return [
            entry for name, entry in self._unsaved.items() if confirmed.get(name) != entry["key"]
        ]
