"""A file that a user is about to open: its first rows, each column's role, and what it gives.

The user changes a role, or answers a question, and the file is read again with those options.
"""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from fgc_core.formats import headings, reading, registry
from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.words import STATE_WORDS
from fgc_core.formats.columns import distinct, normal
from fgc_core.formats.options import Options, checked_options
from fgc_core.formats.questions import Question
from fgc_core.formats.source import Source
from fgc_core.formats.tables import grid, node_table, table
from fgc_core.formats.tables.header import find_table
from fgc_core.model.errors import InputError
from fgc_core.model.instance import STATES, Instance

KEPT = "kept"  # the role of a column that is no part of the problem
ENDS = ("source", "target")
_SHOWN_ROWS = 4
_MOST_WORDS = 40  # of a column of states


class Column(NamedTuple):
    name: str
    cells: list[str]  # the first few
    role: str = KEPT  # the option that would name it, or "length", "rate", "built" or "forbidden"


@dataclass
class Preview:
    """As much of a file as could be made out."""

    outcome: Instance | InputError | None = None
    is_table: bool = False
    has_settings: bool = False  # its own p and q
    sheets: list[str] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    node_columns: list[Column] = field(default_factory=list)
    state_words: dict[str, str] = field(default_factory=dict)  # each with its state, or else ''

    def column_of(self, role: str) -> str | None:
        return next((c.name for c in (*self.columns, *self.node_columns) if c.role == role), None)


@dataclass(frozen=True)
class Upload:
    """A file's bytes, and all that the user has settled about reading them."""

    data: bytes
    name: str = ""
    nodes: bytes | None = None
    options: dict[str, Any] = field(default_factory=dict)
    states: dict[str, str] = field(default_factory=dict)  # for the words of the column of states

    @cached_property
    def preview(self) -> Preview:
        seen = _preview(self, self.options)
        words = seen.state_words = {w: self.states.get(w, s) for w, s in seen.state_words.items()}
        if not self.states:
            return seen
        if "" in words.values():  # a word that the user has not yet come to is not for sale
            seen.outcome = InputError("Say what each word in the column of states means.")
            return seen
        lists = {state: [w for w in words if words[w] == state] for state in ("built", "forbidden")}
        settled = _preview(self, self.options | lists | {"state": seen.column_of("state")})
        return replace(settled, state_words=words)

    def with_options(self, options: dict[str, Any]) -> "Upload":
        """With these options set. None leaves one to the reader again."""
        kept = self.options
        if options.keys() & {"sheet", "delimiter", "header", "format", "encoding"}:
            kept = {k: v for k, v in kept.items() if k not in (*ENDS, *table.ROLES)}  # old columns
        merged = {name: value for name, value in (kept | options).items() if value is not None}
        is_same_column = merged.get("state") == self.options.get("state")
        return replace(self, options=merged, states=self.states if is_same_column else {})

    def with_state(self, word: str, state: str) -> "Upload":
        """With a meaning for one word of the column of states."""
        return replace(self, states=self.states | {word: state})

    def with_role(self, name: str, role: str, of_nodes: bool = False) -> "Upload":
        """With a column in another role. The one that had that role is kept as it is."""
        seen = self.preview
        columns = seen.node_columns if of_nodes else seen.columns
        old = next((column.role for column in columns if column.name == name), KEPT)
        changes: dict[str, Any] = {}
        if old in ENDS and role in ENDS:
            changes[old] = seen.column_of(role)
        elif old == "rate" or (old == "length" and seen.column_of("rate")):
            changes["cost"] = "none"
        elif old in (*table.ROLES, "node_x", "node_y"):
            changes[old] = "none" if role == KEPT else None
        elif old in (*ENDS, "node_id"):
            changes[old] = None
        if role == "rate":
            changes["cost"] = f"{name} * {length_for(columns, name)}"
        elif role != KEPT:
            changes[role] = name
        if role in ENDS:
            other = ENDS[1 - ENDS.index(role)]
            changes.setdefault(other, seen.column_of(other))
        for axis, other in (("node_x", "node_y"), ("node_y", "node_x")):
            if role == axis and self.options.get(other) == "none":
                changes[other] = None
        return self.with_options(changes)


def length_for(columns: list[Column], rate: str) -> str | None:
    """The column of lengths that a price per length would multiply."""
    others = (column.name for column in columns if column.name != rate)
    return next(filter(headings.measures_length, others), None)


def _preview(upload: Upload, given: dict[str, Any]) -> Preview:
    seen, source, draft = Preview(), None, None
    cells: dict[str, dict[int, Any]] = {}
    try:
        source = Source(upload.data, upload.name, checked_options(given))
        seen.sheets = list(source.book or ())
        found = reading.parsed(source, upload.nodes)
        if isinstance(found, Draft):
            draft, cells = found, dict(found.columns)
            seen.has_settings = "p" in found.fields
        seen.outcome = reading.finished(found, source)
    except InputError as error:
        seen.outcome = error
    if source is None:
        return seen
    with suppress(InputError):  # the outcome tells of it
        seen.is_table = registry.format_of(source) is grid.TABLE
        if seen.is_table:
            seen.columns = _table_columns(source, draft)
        elif draft is not None and draft.origin != "saved":
            seen.columns = _draft_columns(draft, cells)
    with suppress(InputError):
        seen.node_columns = _node_columns(upload, source, draft)
    if draft is not None:
        seen.state_words = _state_words(seen, draft, cells)
    return seen


def _first_cells(rows: list[Any], at: int) -> list[str]:
    return [str(row[at]) if at < len(row) else "" for _, row in rows[:_SHOWN_ROWS]]


def _chosen_roles(options: Options, names: list[str]) -> dict[str, str]:
    """The roles that the options give, which hold even if the reading stopped before them."""
    return {name: role for role, name in table.by_name(options, names).items() if name in names}


def _table_columns(source: Source, draft: Draft | None) -> list[Column]:
    found = find_table(source.grid[0], source.options)
    roles = _chosen_roles(source.options, found.names)
    if draft is None:
        with suppress(InputError):
            roles |= zip(table.pick_ends(found, source.options), ENDS, strict=True)
    else:
        roles |= {h: draft.roles[name] for h, name in draft.headings.items() if name in draft.roles}
    return [
        Column(name, _first_cells(found.rows, at), roles.get(name, KEPT))
        for at, name in enumerate(found.names)
    ]


def _draft_columns(draft: Draft, cells: dict[str, dict[int, Any]]) -> list[Column]:
    """A graph file's edges as a table. Its format fixes the ends."""
    rows = range(min(_SHOWN_ROWS, len(draft.source)))
    ends = [Column(end, getattr(draft, end)[:_SHOWN_ROWS], end) for end in ENDS]
    return ends + [
        Column(name, [str(column.get(e, "")) for e in rows], draft.roles.get(name, KEPT))
        for name, column in cells.items()
    ]


def _node_columns(upload: Upload, source: Source, draft: Draft | None) -> list[Column]:
    """The table of nodes if there is one, or else their attributes if a question is about those."""
    options = source.options
    asked = {role: getattr(options, role) for role in ("node_id", "node_x", "node_y")}
    roles = {normal(name): role for role, name in asked.items() if name}
    roles |= draft.node_roles if draft else {}
    if upload.nodes is not None or (draft is not None and draft.has_node_table):
        listing = source if upload.nodes is None else node_table.node_source(upload.nodes, options)
        header, *rows = node_table.node_rows(listing)
        named = [(name, _first_cells(rows, at)) for at, name in enumerate(distinct(header[1]))]
    elif draft is not None and draft.origin != "saved":
        nodes = list(draft.nodes.values())[:_SHOWN_ROWS]
        named = [(key, [str(data.get(key, "")) for data in nodes]) for key in draft.node_columns]
    else:
        named = []
    return [Column(name, cells, roles.get(normal(name), KEPT)) for name, cells in named]


def _state_words(seen: Preview, draft: Draft, cells: dict[str, dict[int, Any]]) -> dict[str, str]:
    """Each word in the column of states, with its state if the word is one of ours."""
    name = seen.column_of("state")
    if name is None and isinstance(seen.outcome, Question) and seen.outcome.option == "built":
        name = next((name for name in cells if normal(name) == "state"), None)
    if name is None or (column := cells.get(draft.headings.get(name, name))) is None:
        return {}
    seen.columns = [c._replace(role="state") if c.name == name else c for c in seen.columns]
    words = [*dict.fromkeys(map(str, column.values()))]
    if len(words) > _MOST_WORDS:
        return {}
    known = {w: STATES[STATE_WORDS[normal(w)]] if normal(w) in STATE_WORDS else "" for w in words}
    return known | ({"": "open"} if len(column) < len(draft.source) else {})
