"""A grid of cells as titles, a header and a body."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from fgc_core.formats.cells.numbers import is_counting, is_number
from fgc_core.formats.cells.words import TAG_WORDS
from fgc_core.formats.columns import COST_NAMES, SAFE_NAMES, bare, distinct, end_pairs, normal
from fgc_core.formats.headings import axis_of
from fgc_core.formats.options import Options
from fgc_core.formats.tables import own_columns
from fgc_core.formats.tables.rows import (
    TITLE_ROWS,
    GridRow,
    all_words,
    filled,
    heads_row_names,
    is_apart,
    title_count,
    units_in,
)
from fgc_core.model.errors import InputError

HEADINGS = {*COST_NAMES, *SAFE_NAMES, "state"}
NODE_NAMES = ("id", "node", "name", "label", "vertex", "node id", "city", "site", "bus")


@dataclass
class Table:
    """The rows under a header. Without one, the columns are named by their numbers."""

    names: list[str]
    rows: list[GridRow]
    has_header: bool
    skipped: int  # title rows above it
    own: own_columns.Cells  # the columns named fgc_…, which are left out of `names` and `rows`
    has_units: bool  # in a row under the header; they are now part of the names


def named_ends(names: Sequence[str], options: Options) -> list[tuple[str, str]]:
    """The pairs of columns that could be the ends: by the options, or else by their headings."""
    if options.source and options.target:
        known = {normal(name): name for name in names[::-1]}
        u, v = known.get(normal(options.source)), known.get(normal(options.target))
        return [(u, v)] if u and v else []
    asked = {normal(name) for name in (options.source, options.target) if name}
    pairs = end_pairs(names)
    return [(u, v) for u, v in pairs if asked <= {normal(v if options.target else u)}]


def _is_header(row: GridRow, below: Sequence[GridRow]) -> bool:
    """Whether a row with no known names for the ends is a header all the same."""
    pair = re.fullmatch(r"(\D{3,}?) ?(?:1\n\1 ?2|a\n\1 ?b)", "\n".join(map(normal, row[1][:2])))
    if pair and not any(normal(c).startswith(pair[1]) for _, other in below[:20] for c in other):
        return bool(below) and is_apart([row], below)  # such as Pump1 and Pump2
    for place, cell in enumerate(row[1]):
        column = [other[1][place] for other in below[:20] if place < len(other[1])]
        numeric = len(column) > 1 and all(map(is_number, column))
        if bare(cell) in HEADINGS and bare(cell) not in TAG_WORDS:
            return True
        if numeric and cell != "" and all_words(row[1]) and is_apart([row], below):
            return True
    counts = row[1][0] == "" and len(row[1]) > 3 and is_counting(row[1][1:])
    return counts or heads_row_names(row[1], below)


def _heads(row: Sequence[Any], rows: list[GridRow], options: Options) -> bool:
    """Whether a row names both ends. `u v 3`, or `node1 node2` over node3, is only an edge."""
    if not (pairs := named_ends(list(map(str, row)), options)):
        return False
    rest = [cell for cell in row if cell != "" and cell not in pairs[0]]
    sure = options.header or options.source or normal(pairs[0][0]) in ("source", "from")
    if sure or any(all_words([cell]) for cell in rest):
        return True
    u, v = pairs[0]
    others = (str(cell) for _, other in rows if other != row for cell in other[:2])
    alike = any(c in (u, v) or (u[:-1] == v[:-1] != "" and c.startswith(u[:-1])) for c in others)
    return not alike and not (len(rest) == 1 and is_number(rest[0]))


def header_place(rows: list[GridRow], options: Options) -> int | None:
    """The first row that names both ends of an edge."""
    top = rows[:TITLE_ROWS]
    return next((i for i, (_, row) in enumerate(top) if _heads(row, top, options)), None)


def _heads_coordinates(axes: list[str], rows: list[GridRow], place: int) -> bool:
    """Whether a row's cell such as X stands over numbers. In an edge, it is a node's name."""
    columns = [at for at, axis in enumerate(axes) if axis in ("x", "longitude")]
    if not columns or any(map(is_number, rows[place][1])):
        return False
    below = (row[at] for _, row in rows[place + 1 : place + 50] for at in columns if at < len(row))
    return any(re.match(r"\W*\d", str(cell)) for cell in below)


def node_header(rows: list[GridRow], sheet: str) -> int | None:
    """The header's place, if this is a table of nodes."""
    for place, (_, row) in enumerate(rows[:TITLE_ROWS]):
        axes = [axis_of(str(cell)) for cell in row[:50]]
        if normal(sheet) not in ("nodes", "vertices") and not _heads_coordinates(axes, rows, place):
            continue
        only_placed = "" in axes and len(set(axes)) > 2 and HEADINGS.isdisjoint(map(bare, row))
        if only_placed or set(map(normal, row)) & set(NODE_NAMES):
            return place
    return None


def find_table(rows: list[GridRow], options: Options) -> Table:
    """Split the rows, none of them empty, into titles, header and body."""
    if not rows:
        raise InputError("The file is empty. Give one edge a row: source,target,cost,safe.")
    start = header_place(rows, options)
    has_header = options.header is not False
    if start is None or not has_header:
        start = title_count(rows)
        has_header = options.header or (has_header and _is_header(rows[start], rows[start + 1 :]))
        if options.header and all(map(is_number, rows[start][1])):  # it names nothing
            start, has_header = start + 1, False
    body = rows[start + has_header :]
    names = [str(cell) for cell in rows[start][1]] if has_header else []
    width = max((len(row[1]) for row in body), default=0)
    names += [""] * (min(width, 10_000) - len(names))
    if units := has_header and body and units_in(body[0][1], body[1:]):
        pairs = zip_longest(names, units, fillvalue="")
        names, body = [f"{name} ({unit})" if unit else name for name, unit in pairs], body[1:]
    names = distinct(names)
    own_places = {at: own for at, name in enumerate(names) if (own := own_columns.own_name(name))}
    own_cells = {
        own: {number: row[at] for number, row in body if at < len(row) and row[at] not in ("", own)}
        for at, own in own_places.items()
    }
    if own_places:
        names = [name for at, name in enumerate(names) if at not in own_places]
        body = [(n, [c for at, c in enumerate(row) if at not in own_places]) for n, row in body]
        body = list(filter(filled, body))
    return Table(names, body, bool(has_header), start, own_cells, bool(units))
