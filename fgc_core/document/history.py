"""Undo and redo."""

from dataclasses import dataclass, field
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass
class History(Generic[T]):
    now: T
    past: list[T] = field(default_factory=list)
    future: list[T] = field(default_factory=list)

    def push(self, value: T, most_steps: int) -> None:
        self.past.append(self.now)
        del self.past[:-most_steps]
        self.future.clear()
        self.now = value

    def undo(self) -> None:
        self._move(self.past, self.future)

    def redo(self) -> None:
        self._move(self.future, self.past)

    def _move(self, source: list[T], target: list[T]) -> None:
        if source:
            target.append(self.now)
            self.now = source.pop()
