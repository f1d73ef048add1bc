"""A grid of cells as titles, a header and a body."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from fgc_core.formats.assemble import cells
from fgc_core.formats.assemble.draft import normal
from fgc_core.formats.assemble.edge_values import COST_NAMES, SAFE_NAMES
from fgc_core.model.errors import InputError
from fgc_core.model.read_options import Options

GridRow = tuple[int, Sequence[Any]]  # its number in the file, and its cells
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
HEADINGS = {*COST_NAMES, *SAFE_NAMES, "state"}
_TITLE_ROWS = 50


@dataclass
class Table:
    """The rows under a header. Without one, the columns are named by their numbers."""

    names: list[str]
    rows: list[GridRow]
    has_header: bool
    skipped: int  # title rows above it


def named_ends(names: Sequence[str], options: Options) -> tuple[str, str] | None:
    """The two columns that name an edge's ends, if this is a header."""
    known = {normal(name): name for name in names[::-1]}
    for usual in (*_ENDS, ("", "")):
        first, second = options.source or usual[0], options.target or usual[1]
        if first and second and normal(first) in known and normal(second) in known:
            return known[normal(first)], known[normal(second)]
    return None


def filled(row: GridRow) -> int:
    return sum(cell != "" for cell in row[1])


def _is_header(row: GridRow, below: Sequence[GridRow]) -> bool:
    """Whether a row with no known names for the ends is a header all the same."""
    pair = re.fullmatch(r"(\D{3,}?) ?(?:1\n\1 ?2|a\n\1 ?b)", "\n".join(map(normal, row[1][:2])))
    if pair and not any(normal(c).startswith(pair[1]) for _, other in below[:20] for c in other):
        return bool(below) and _is_apart([row], below)  # such as City1 and City2
    for place, cell in enumerate(row[1]):
        column = [other[1][place] for other in below[:20] if place < len(other[1])]
        numeric = bool(column) and all(map(cells.is_number, column))
        bare = normal(cell).split(" (")[0]
        if (bare in HEADINGS and bare not in cells.TAG_WORDS) or (
            numeric and len(column) > 1 and _is_word(cell) and _all_words(row)
        ):
            return True
    return False


def _is_apart(rows: Sequence[GridRow], below: Sequence[GridRow]) -> bool:
    """Whether no name at the start of these rows comes again below."""
    names = {cell for _, row in rows for cell in row[:2]}
    return all(names.isdisjoint(row[:2]) for _, row in below)


def is_size_line(rows: Sequence[GridRow]) -> bool:
    """Whether the first row could give the numbers of nodes and edges in the others."""
    sizes = [cells.as_float(cell) for cell in rows[0][1]]
    if len(sizes) != 2 or sizes[1] != len(rows) - 1:
        return False
    return 0 < len({cell for _, row in rows[1:] for cell in row[:2]}) <= sizes[0]


def _titles(rows: list[GridRow]) -> int:
    """How many rows stand above a table that has no known header."""
    widths = [filled(row) for row in rows[:_TITLE_ROWS]]
    start = next((i for i, width in enumerate(widths) if width > 1), 0)
    wide = next((i for i, width in enumerate(widths) if width > 2), start)
    if wide > start and min(widths[wide:]) > 2:  # rows of two cells, over a table of more
        sizes = wide == start + 1 and is_size_line(rows[start:])
        if sizes or _is_apart(rows[start:wide], rows[wide:]):
            return wide
    return start


def _is_word(cell: Any) -> bool:
    text = normal(cell)
    return bool(text) and not cells.is_number(cell) and text not in ("nan", "inf", "na", "n/a")


def _all_words(row: GridRow) -> bool:
    words = [cell for cell in row[1] if cell != ""]
    return all(map(_is_word, words)) and cells.is_safe(words[-1]) is None


def header_place(rows: list[GridRow], options: Options) -> int | None:
    """The first row that names both ends of an edge."""
    top = enumerate(rows[:_TITLE_ROWS])
    return next((i for i, row in top if named_ends(list(map(str, row[1])), options)), None)


def find_table(rows: list[GridRow], options: Options) -> Table:
    """Split the rows, none of them empty, into titles, header and body."""
    if not rows:
        raise InputError("The file is empty. Give one edge a row: source,target,cost,safe.")
    start = header_place(rows, options)
    has_header = options.header is not False
    if start is None or not has_header:
        start = _titles(rows)
        has_header = options.header or (has_header and _is_header(rows[start], rows[start + 1 :]))
    body = rows[start + has_header :]
    names = [str(cell) for cell in rows[start][1]] if has_header else []
    width = max((len(row[1]) for row in body), default=0)
    names += [""] * (min(width, 10_000) - len(names))
    names = [name or f"column {place}" for place, name in enumerate(names, 1)]
    return Table(names, body, bool(has_header), start)
