"""A grid of cells as an edge table: find its header and its columns."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from fgc_core.errors import InputError, counted, quoted
from fgc_core.formats import cells
from fgc_core.formats.draft import Draft, Options, normal
from fgc_core.formats.edge_values import COST_NAMES, SAFE_NAMES, find_column
from fgc_core.instance import check_size

Row = tuple[int, Sequence[Any]]  # its number in the file, and its cells
_ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("u", "v"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("source", "destination"),
    ("origin", "destination"),
    ("tail", "head"),
    ("start", "end"),
    ("node1", "node2"),
    ("node 1", "node 2"),
    ("node a", "node b"),
    ("from node", "to node"),
    ("source node", "target node"),
    ("source id", "target id"),
    ("fromnodeid", "tonodeid"),
)
_HEADINGS = {*COST_NAMES, *SAFE_NAMES, "state"}
_TITLE_ROWS = 50


@dataclass
class Table:
    """The rows under a header. Without one, the columns are named by their numbers."""

    names: list[str]
    rows: list[Row]
    has_header: bool
    skipped: int  # title rows above it


def _ends(names: Sequence[str], options: Options) -> tuple[str, str] | None:
    """The two columns that name an edge's ends, if this is a header."""
    known = {normal(name): name for name in names[::-1]}
    for usual in (*_ENDS, ("", "")):
        first, second = options.source or usual[0], options.target or usual[1]
        if first and second and normal(first) in known and normal(second) in known:
            return known[normal(first)], known[normal(second)]
    return None


def filled(row: Row) -> int:
    return sum(cell != "" for cell in row[1])


def _is_header(row: Row, below: Sequence[Row]) -> bool:
    """Whether a row with no known names for the ends is a header all the same."""
    for place, cell in enumerate(row[1]):
        column = [other[1][place] for other in below[:20] if place < len(other[1])]
        numeric = bool(column) and all(map(cells.is_number, column))
        bare = normal(cell).split(" (")[0]
        if (bare in _HEADINGS and bare not in cells.TAG_WORDS) or (
            numeric and len(column) > 1 and _is_word(cell) and _all_words(row)
        ):
            return True
    return False


def _is_word(cell: Any) -> bool:
    text = normal(cell)
    return bool(text) and not cells.is_number(cell) and text not in ("nan", "inf", "na", "n/a")


def _all_words(row: Row) -> bool:
    words = [cell for cell in row[1] if cell != ""]
    return all(map(_is_word, words)) and cells.is_safe(words[-1]) is None


def header_place(rows: list[Row], options: Options) -> int | None:
    """The first row that names both ends of an edge."""
    top = enumerate(rows[:_TITLE_ROWS])
    return next((i for i, row in top if _ends(list(map(str, row[1])), options)), None)


def find_table(rows: list[Row], options: Options) -> Table:
    """Split the rows, none of them empty, into titles, header and body."""
    if not rows:
        raise InputError("The file is empty. Give one edge a row: source,target,cost,safe.")
    top = rows[:_TITLE_ROWS]
    start = header_place(rows, options)
    has_header = options.header is not False
    if start is None or not has_header:
        start = next((i for i, row in enumerate(top) if filled(row) > 1), 0)
        has_header = options.header or (has_header and _is_header(rows[start], rows[start + 1 :]))
    body = rows[start + has_header :]
    names = [str(cell) for cell in rows[start][1]] if has_header else []
    width = max((len(row[1]) for row in body), default=0)
    names += [""] * (min(width, 10_000) - len(names))
    names = [name or f"column {place}" for place, name in enumerate(names, 1)]
    return Table(names, body, bool(has_header), start)


def _numbered(name: str | None, names: list[str]) -> str | None:
    """A column asked for by its number, from 1, is looked up by its name."""
    if name and name.isdecimal() and name not in names and 0 < cells.as_float(name) <= len(names):
        return names[int(name) - 1]
    return name


def by_name(options: Options, names: list[str]) -> dict[str, str | None]:
    return {k: _numbered(getattr(options, k), names) for k in ("source", "target", "cost", "safe")}


def pick_ends(table: Table, options: Options) -> tuple[str, str]:
    names, asked = table.names, by_name(options, table.names)
    if ends := _ends(names, options):
        return ends
    source, target = (find_column(names, asked[end], ()) for end in ("source", "target"))
    if source is not None and target is not None:
        return source, target
    taken = {source, target, asked["cost"], asked["safe"]}
    taken |= {find_column(names, None, usual) for usual in (COST_NAMES, SAFE_NAMES, ("state",))}
    for place, name in enumerate(names):
        if all(
            normal("".join(map(str, row[place : place + 1]))) in ("safe", "unsafe")
            for _, row in table.rows[:50]
        ):
            taken |= {name} if table.rows else set()
    free = [name for name in names if name not in taken]
    needed = (source is None) + (target is None)
    if len(free) < needed:
        raise InputError(
            f"Row {table.rows[0][0] if table.rows else 1}: found no two columns for the ends of an "
            f"edge among {', '.join(map(quoted, names[:8]))}. Use the header "
            "source,target,cost,safe, or set the option 'delimiter'."
        )
    if table.has_header and len(free) > needed:
        raise InputError(
            f"It is unclear which of {', '.join(map(quoted, free[:8]))} hold the ends of an edge. "
            "Name them source and target, or pick them with the options 'source' and 'target'."
        )
    return source or free.pop(0), target or free.pop(0)


def _guess_roles(table: Table, ends: tuple[str, str], options: Options) -> dict[str, str]:
    """Without a header, the columns after the ends are cost, tag and state, where they fit."""
    asked = by_name(options, table.names)
    roles = {name: role for role in ("cost", "safe") if (name := asked[role])}
    for place, name in enumerate(table.names):
        column = [
            row[1][place] for row in table.rows[:200] if row[1][place:] and row[1][place] != ""
        ]
        if name in ends or name in roles or not column:
            continue
        tags = all(cells.is_safe(cell) is not None for cell in column)
        if "cost" not in roles.values() and (not tags or all(map(cells.is_number, column))):
            roles[name] = "cost"
        elif "safe" not in roles.values() and any(cells.is_safe(c) is not None for c in column):
            roles[name] = "safe"
        elif all(normal(cell) in cells.STATE_WORDS for cell in column):
            roles[name] = "state"
    return roles


def edge_draft(table: Table, options: Options) -> tuple[Draft, Options]:
    """One edge a row. Returns the draft, and the options with columns given by name."""
    check_size(0, len(table.rows))
    draft, names = Draft(unit="Row"), table.names
    ends = pick_ends(table, options)
    if ends[0] == ends[1]:
        raise InputError(f"Source and target are both {quoted(ends[0])}. Pick two columns.")
    asked = by_name(options, names)
    if table.skipped:
        draft.notices.append(f"Skipped {counted(table.skipped, 'title row')} above the table.")
    if not table.has_header:
        roles = {ends[0]: "source", ends[1]: "target"} | _guess_roles(table, ends, options)
        told = ", ".join(f"{name} as {role}" for name, role in roles.items() if name in names)
        draft.notices.append(f"No header row was found: read {told}.")
        names, ends = [roles.get(name, name) for name in names], ("source", "target")
        asked = {role: role if name in table.names else name for role, name in asked.items()}
    elif not _ends(names, options) and not (options.source and options.target):
        draft.notices.append(f"Edges run from {quoted(ends[0])} to {quoted(ends[1])}.")
    keys = [normal(name) for name in names]
    for key in {*map(normal, ends), *_HEADINGS}:
        if keys.count(key) > 1:
            raise InputError(f"Two columns are named {quoted(key)}. Rename or delete one of them.")
    _fill(draft, table, names, names.index(ends[0]), names.index(ends[1]))
    if not draft.source and not draft.nodes:
        raise InputError("The table has a header but no rows. Add one row for each edge.")
    return draft, Options(cost=asked["cost"], safe=asked["safe"], decimal=options.decimal)


def _fill(draft: Draft, table: Table, names: list[str], source: int, target: int) -> None:
    others = [(place, name) for place, name in enumerate(names) if place not in (source, target)]
    unnamed = table.has_header and names[-1] == f"column {len(names)}"
    for _, name in others:
        if find_column([name], None, COST_NAMES):
            draft.columns[name] = {}  # an empty cost column is an error, not a reason to cost 1
    for row in table.rows:
        number, values = row[0], [*row[1], *[""] * (len(names) - len(row[1]))]
        u, v = node_name(values[source]), node_name(values[target])
        if u and not v and filled(row) == 1:
            draft.nodes.setdefault(u, {})
            draft.notices.append(f"Row {number} holds only {quoted(u)}: read as a node.")
        elif (
            table.has_header
            and u == names[source]
            and list(map(str, row[1])) == names[: len(row[1])]
        ):
            draft.notices.append(f"Row {number} repeats the header: skipped.")
        elif unnamed and values[-1] != "":
            raise InputError(
                f"Row {number} has more cells than the header, ending in {quoted(values[-1])}. Put "
                "quotes around a value that holds the delimiter, or give the column a name."
            )
        else:
            draft.add_edge(u, v, {name: values[place] for place, name in others}, place=number)
            if u not in draft.nodes or v not in draft.nodes:
                draft.nodes |= {u: {}, v: {}}
                check_size(len(draft.nodes), 0)
    if len(draft.notices) > 12:
        draft.notices[10:] = [f"{len(draft.notices) - 10} more rows are not edges."]


def node_name(cell: Any) -> str:
    """A spreadsheet holds the node 7 as 7.0."""
    whole = isinstance(cell, float) and math.isfinite(cell) and cell == int(cell)
    return str(int(cell)) if whole else cells.unshielded(str(cell))
