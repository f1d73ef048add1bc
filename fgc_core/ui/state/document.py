"""One open graph, and its history of changes."""

import uuid
from dataclasses import dataclass, field

from fgc_core.figures._drawing import drawable
from fgc_core.formats import share
from fgc_core.model.instance import Instance

KEPT_UP_TO = 60_000  # nodes and edges; browsers give a page about 5 MB
_HISTORY_STEPS, _HISTORY_EDGES = 300, 3_000_000


def new_id() -> str:
    return uuid.uuid4().hex


@dataclass(frozen=True)
class Version:
    instance: Instance
    frame: str  # the canvas refits its view when this changes, and only then


@dataclass
class Document:
    now: Version
    id: str = field(default_factory=new_id)
    past: list[Version] = field(default_factory=list)
    future: list[Version] = field(default_factory=list)
    _encoded: tuple[str, str] = ("", "")  # an instance's key, and its token

    @classmethod
    def of(cls, instance: Instance) -> "Document":
        return cls(Version(drawable(instance), new_id()))

    @property
    def instance(self) -> Instance:
        return self.now.instance

    @property
    def token(self) -> str:
        """The graph as a share link holds it; empty if it is too large for a browser to keep."""
        instance, (key, token) = self.instance, self._encoded
        if key != instance.key:
            small = instance.num_edges + instance.num_nodes <= KEPT_UP_TO
            token = share.encode(instance) if small else ""
            self._encoded = instance.key, token
        return token

    def change(self, instance: Instance, refit: bool = False) -> None:
        """Make this the graph, as one step that can be undone."""
        instance = drawable(instance)
        if instance == self.instance:
            return
        self.past.append(self.now)
        self.future.clear()
        del self.past[: -min(_HISTORY_STEPS, 2 + _HISTORY_EDGES // (instance.num_edges + 1))]
        self.now = Version(instance, new_id() if refit else self.now.frame)

    def undo(self) -> None:
        self._move(self.past, self.future)

    def redo(self) -> None:
        self._move(self.future, self.past)

    def _move(self, source: list[Version], target: list[Version]) -> None:
        if source:
            target.append(self.now)
            self.now = source.pop()
