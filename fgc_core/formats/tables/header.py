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
_PAIRS = (  # what marks the two ends' columns, alone or beside a word for a node
    "source/target from/to u/v src/dst src/dest src/tgt source/destination origin/destination "
    "tail/head von/nach init/term f/t i/j 1/2 0/1 a/b a/z start/end"
)
_ENDS = [pair.split("/") for pair in _PAIRS.split()]
_MARK = "|".join(re.split("[ /]", _PAIRS))
_NODE = (
    "node|vertex|bus|site|city|town|station|substation|pop|router|device|location|junction|end|"
    "point|id|name|number"
)
_END = re.compile(rf"((?:{_NODE})*?)({_MARK})((?:{_NODE})*)")
HEADINGS = {*COST_NAMES, *SAFE_NAMES, "state"}
NODE_NAMES = ("id", "node", "name", "label", "vertex", "node id", "city", "site", "bus")
_AXES = {"x", "lon", "lng", "long", "longitude"}
_TITLE_ROWS = 50


@dataclass
class Table:
    """The rows under a header. Without one, the columns are named by their numbers."""

    names: list[str]
    rows: list[GridRow]
    has_header: bool
    skipped: int  # title rows above it


def end_pairs(names: Sequence[str]) -> list[tuple[str, str]]:
    """The pairs of columns that are named as ends are, the most usual first.

    >>> end_pairs(["Node Z", "Node A", "from_bus", "to_bus", "a", "b"])
    [('from_bus', 'to_bus'), ('Node A', 'Node Z')]
    """
    words = [name for name in names[::-1] if not name[:1].isdigit()]
    parts = {name: _END.fullmatch(re.sub(r"[\W_]+", "", name.lower())) for name in words}
    found = {match.groups(): name for name, match in parts.items() if match}
    return [
        (name, found[before, second, after])
        for first, second in _ENDS
        for (before, mark, after), name in sorted(found.items(), key=lambda item: len(item[1]))
        if mark == first and (before, second, after) in found
        if before or after or len(first) > 1 or first == "u"
    ]


def named_ends(names: Sequence[str], options: Options) -> list[tuple[str, str]]:
    """The same, but for what the options say."""
    if options.source and options.target:
        known = {normal(name): name for name in names[::-1]}
        u, v = known.get(normal(options.source)), known.get(normal(options.target))
        return [(u, v)] if u and v else []
    asked = {normal(name) for name in (options.source, options.target) if name}
    pairs = end_pairs(names)
    return [(u, v) for u, v in pairs if asked <= {normal(v if options.target else u)}]


def filled(row: GridRow) -> int:
    return sum(cell != "" for cell in row[1])


def _is_header(row: GridRow, below: Sequence[GridRow]) -> bool:
    """Whether a row with no known names for the ends is a header all the same."""
    pair = re.fullmatch(r"(\D{3,}?) ?(?:1\n\1 ?2|a\n\1 ?b)", "\n".join(map(normal, row[1][:2])))
    if pair and not any(normal(c).startswith(pair[1]) for _, other in below[:20] for c in other):
        return bool(below) and is_apart([row], below)  # such as Pump1 and Pump2
    for place, cell in enumerate(row[1]):
        column = [other[1][place] for other in below[:20] if place < len(other[1])]
        numeric = len(column) > 1 and all(map(cells.is_number, column))
        bare = normal(cell).split(" (")[0]
        if bare in HEADINGS and bare not in cells.TAG_WORDS:
            return True
        if numeric and cell != "" and _all_words(row[1]) and is_apart([row], below):
            return True
    return row[1][0] == "" and len(row[1]) > 3 and is_counting(row[1][1:])  # pandas, with its index


def is_apart(rows: Sequence[GridRow], below: Sequence[GridRow]) -> bool:
    """Whether no name at the start of these rows comes again below."""
    names = {cell for _, row in rows for cell in row[:2]}
    return all(names.isdisjoint(row[:2]) for _, row in below)


def is_size_line(rows: Sequence[GridRow]) -> bool:
    """Whether the first row could give the numbers of nodes and edges in the others."""
    sizes = [cells.as_float(cell) for cell in rows[0][1]]
    if len(sizes) != 2 or sizes[1] != len(rows) - 1:
        return False
    return 0 < len({cell for _, row in rows[1:] for cell in row[:2]}) <= sizes[0]


def is_counting(row: Sequence[Any]) -> bool:
    """For 0, 1, 2 or 1, 2, 3, as programs head columns that have no names."""
    numbers = [cells.as_float(cell) for cell in row]
    return numbers in (list(range(len(row))), list(range(1, len(row) + 1)))


def _titles(rows: list[GridRow]) -> int:
    """How many rows stand above a table that has no known header."""
    widths = [filled(row) for row in rows[:_TITLE_ROWS]]
    start = next((i for i, width in enumerate(widths) if width > 1), 0)
    wide = next((i for i, width in enumerate(widths) if width > 2), start)
    if wide > start and min(widths[wide:]) > 2:  # rows of two cells, over a table of more
        sizes = wide == start + 1 and is_size_line(rows[start:])
        if sizes or is_apart(rows[start:wide], rows[wide:]):
            return wide
    return start


def _all_words(row: Sequence[Any]) -> bool:
    words = [normal(cell) for cell in row if cell != ""]
    numbers = (w in ("nan", "inf", "na", "n/a") or cells.is_number(w) for w in words)
    return bool(words) and not any(numbers) and cells.is_safe(words[-1]) is None


def _heads(row: Sequence[Any], rows: list[GridRow], options: Options) -> bool:
    """Whether a row names both ends. `u v 3`, or `node1 node2` over node3, is only an edge."""
    if not (pairs := named_ends(list(map(str, row)), options)):
        return False
    rest = [cell for cell in row if cell != "" and cell not in pairs[0]]
    sure = options.header or options.source or normal(pairs[0][0]) in ("source", "from")
    if sure or any(_all_words([cell]) for cell in rest):
        return True
    u, v = pairs[0]
    others = (str(cell) for _, other in rows if other != row for cell in other[:2])
    alike = any(c in (u, v) or (u[:-1] == v[:-1] != "" and c.startswith(u[:-1])) for c in others)
    return not alike and not (len(rest) == 1 and cells.is_number(rest[0]))


def header_place(rows: list[GridRow], options: Options) -> int | None:
    """The first row that names both ends of an edge."""
    top = rows[:_TITLE_ROWS]
    return next((i for i, (_, row) in enumerate(top) if _heads(row, top, options)), None)


def node_header(rows: list[GridRow], sheet: str) -> int | None:
    """The header's place, if this is a table of nodes."""
    for place, (_, row) in enumerate(rows[:_TITLE_ROWS]):
        keys = set(map(normal, row))
        if keys & set(NODE_NAMES) and (keys & _AXES or normal(sheet) in ("nodes", "vertices")):
            return place
    return None


def find_table(rows: list[GridRow], options: Options) -> Table:
    """Split the rows, none of them empty, into titles, header and body."""
    if not rows:
        raise InputError("The file is empty. Give one edge a row: source,target,cost,safe.")
    start = header_place(rows, options)
    has_header = options.header is not False
    if start is None or not has_header:
        start = _titles(rows)
        has_header = options.header or (has_header and _is_header(rows[start], rows[start + 1 :]))
        if options.header and all(map(cells.is_number, rows[start][1])):  # it names nothing
            start, has_header = start + 1, False
    body = rows[start + has_header :]
    names = [str(cell) for cell in rows[start][1]] if has_header else []
    width = max((len(row[1]) for row in body), default=0)
    names += [""] * (min(width, 10_000) - len(names))
    names = [name or f"column {place}" for place, name in enumerate(names, 1)]
    return Table(names, body, bool(has_header), start)
