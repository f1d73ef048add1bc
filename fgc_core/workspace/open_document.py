"""A document that is open in a tab, with its undo history and the bounds found for it."""

import uuid
from dataclasses import dataclass, replace

from fgc_core.document import file
from fgc_core.document.document import Document, KeptBound, edges_key
from fgc_core.document.history import History
from fgc_core.figures.positions import drawable
from fgc_core.model.instance import Instance

KEPT_UP_TO = 60_000  # nodes and edges; browsers give a page about 5 MB
_HISTORY_STEPS, _HISTORY_EDGES = 300, 3_000_000


def new_id() -> str:
    return uuid.uuid4().hex


@dataclass(frozen=True)
class Version:
    document: Document
    camera: str  # the canvas refits its view when this changes, and only then


def _version(document: Document, camera: str) -> Version:
    return Version(replace(document, instance=drawable(document.instance), bounds=()), camera)


class OpenDocument:
    """A bound belongs to a problem and is no edit, so bounds stay outside the history."""

    def __init__(self, document: Document, given_id: str = "") -> None:
        self.id = given_id or new_id()
        self.history = History(_version(document, new_id()))
        self._bounds: dict[tuple[str, int, int], KeptBound] = {}
        self._token: tuple[Document, str] | None = None
        for bound in document.bounds:
            self.keep_bound(document.instance, bound)

    @property
    def document(self) -> Document:
        return self.history.now.document

    @property
    def instance(self) -> Instance:
        return self.document.instance

    def edit(self, document: Document, refit: bool = False) -> None:
        """Make this the document, as one step that can be undone."""
        version = _version(document, new_id() if refit else self.history.now.camera)
        if version.document != self.document:
            room = 2 + _HISTORY_EDGES // (document.instance.num_edges + 1)
            self.history.push(version, min(_HISTORY_STEPS, room))

    def keep_bound(self, instance: Instance, found: KeptBound) -> None:
        """Keep the higher of this bound and the one before, and the newer design."""
        key = edges_key(instance), found.p, found.q
        before = self._bounds.get(key, found)
        best = max(found, before, key=lambda kept: kept.bound)
        self._bounds = self._bounds | {key: replace(best, chosen=found.chosen or before.chosen)}

    @property
    def whole(self) -> Document:
        """The document as it is saved: with the bounds that hold for its present edges."""
        if not self._bounds:
            return self.document
        edges = edges_key(self.instance)
        bounds = tuple(kept for key, kept in self._bounds.items() if key[0] == edges)
        return replace(self.document, bounds=bounds)

    @property
    def token(self) -> str:
        """The document as a link holds it; empty if it is too large for a browser to keep."""
        whole, known = self.whole, self._token
        # Equal graphs may differ in their identities, which the token also holds.
        is_known = known and known[0].instance is whole.instance
        if not known or not is_known or (known[0], known[0].bounds) != (whole, whole.bounds):
            small = whole.instance.num_edges + whole.instance.num_nodes <= KEPT_UP_TO
            known = self._token = whole, file.to_token(whole) if small else ""
        return known[1]
