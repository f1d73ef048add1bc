"""The lessons that a visitor has: the one they are writing, and the last one they opened."""

from dataclasses import dataclass, field
from typing import Any

from fgc_core.lessons import file
from fgc_core.lessons.lesson import Lesson
from fgc_core.ui.state.document import new_id

NAMES = ("mine", "opened")
_UNDO_STEPS = 50


@dataclass
class Lessons:
    held: dict[str, Lesson] = field(default_factory=dict)
    earlier: list[Lesson] = field(default_factory=list)  # drafts, for Undo
    _unsaved: dict[str, dict[str, Any]] = field(default_factory=dict)

    @property
    def draft(self) -> Lesson:
        return self.held.get("mine", Lesson())

    def keep(self, name: str, lesson: Lesson) -> None:
        """Hold a lesson, and have the browser keep it."""
        self.held[name] = lesson
        self._unsaved[name] = {"id": name, "key": new_id(), "text": file.dumps(lesson)}

    def edit(self, draft: Lesson) -> None:
        if draft != self.draft:
            self.earlier = [*self.earlier[-_UNDO_STEPS:], self.draft]
            self.keep("mine", draft)

    def undo(self) -> None:
        if self.earlier:
            self.keep("mine", self.earlier.pop())

    def restore(self, name: str, text: str) -> None:
        """Take what the browser kept, or what another tab has just saved. May raise InputError."""
        if name in NAMES:
            self.held[name] = file.loads(text)
            self._unsaved.pop(name, None)

    def to_save(self, confirmed: dict[str, str]) -> list[dict[str, Any]]:
        return [
            entry for name, entry in self._unsaved.items() if confirmed.get(name) != entry["key"]
        ]
