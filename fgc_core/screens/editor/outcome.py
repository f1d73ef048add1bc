"""What the editor holds beside the document, and what one of its messages leads to."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from fgc_core.document.document import Document
from fgc_core.screens import moments
from fgc_core.screens.screen import Message

TABS = {
    "edges": "Edges",
    "nodes": "Nodes",
    "tag": "Make safe",
    "plan": "Offer links",
    "keys": "Shortcuts",
}


@dataclass(frozen=True)
class OpenQuestion:
    """A paste that waits for an answer."""

    paste: Message  # with the answers so far
    words: str
    offers: Sequence[tuple[str, Mapping[str, Any]]]  # each button's label and answer


@dataclass(frozen=True)
class Report:
    """What the last edit did."""

    words: str
    can_be_undone: bool  # an edit that changed nothing is no step, and Undo would take another


@dataclass(frozen=True)
class Moment:
    """The boxes hold text as it was typed. It is read when a button uses it."""

    table: str = moments.one_of(*TABS)
    first_row: int = moments.number(0)
    safe_share: str = "0.3"
    tag_seed: str = "0"
    longest_safe: str = ""  # blank for the median length
    tag_column: str = ""
    safe_values: str = "[]"  # a JSON list of that column's cells
    twin_factor: str = "3"
    nearest: str = "3"
    question: OpenQuestion | None = moments.unwritten(None)  # noqa: RUF009
    report: Report | None = moments.unwritten(None)  # noqa: RUF009
    refusal: str = moments.unwritten("")  # of what was typed on the canvas


@dataclass(frozen=True)
class EditorState:
    document: Document
    moment: Moment = Moment()


@dataclass(frozen=True)
class Outcome:
    """A field that is left out changes nothing."""

    document: Document | None = None
    refit: bool = False  # whether the picture is to be fitted to the graph again
    report: str = ""  # on what was done; it stands beside Undo until the next change
    refusal: str = ""  # of text that was typed on the canvas, where it is shown
    moment: Moment | None = None
    question: OpenQuestion | None = None
    ends_question: bool = False


Edit = Callable[[EditorState, Message], Outcome]
