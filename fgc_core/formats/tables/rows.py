"""Which of a table's rows hold no edge: a header with unknown names, units, or totals."""

import math
import re
from collections.abc import Sequence
from typing import Any

from fgc_core.formats.cells.numbers import as_float, is_amount, is_number, readings
from fgc_core.formats.cells.units import as_unit
from fgc_core.formats.cells.words import is_safe
from fgc_core.formats.columns import normal
from fgc_core.formats.names import spelling
from fgc_core.formats.questions import Answer, Question
from fgc_core.model.wording import listed

GridRow = tuple[int, Sequence[Any]]  # its number in the file, and its cells
TITLE_ROWS = 50  # the most that may stand above a header
_TOTAL = re.compile(r"(?i)(grand |sub-?)?(tota(ls?|le|al)|sum(me|a)?|somme|gesamt\w*)\b.{0,20}|Σ")


def is_total(cell: Any) -> bool:
    return bool(_TOTAL.fullmatch(str(cell)))


def is_apart(rows: Sequence[GridRow], below: Sequence[GridRow]) -> bool:
    """Whether no name at the start of these rows comes again below."""
    names = {cell for _, row in rows for cell in row[:2]}
    return all(names.isdisjoint(row[:2]) for _, row in below)


def is_size_line(rows: Sequence[GridRow]) -> bool:
    """Whether the first row could give the numbers of nodes and edges in the others."""
    sizes = [as_float(cell) for cell in rows[0][1]]
    if len(sizes) != 2 or sizes[1] != len(rows) - 1:
        return False
    return 0 < len({cell for _, row in rows[1:] for cell in row[:2]}) <= sizes[0]


def filled(row: GridRow) -> int:
    return sum(cell != "" for cell in row[1])


def title_count(rows: list[GridRow]) -> int:
    """How many rows stand above a table that has no known header."""
    widths = [filled(row) for row in rows[:TITLE_ROWS]]
    start = next((i for i, width in enumerate(widths) if width > 1), 0)
    if heads_row_names(rows[start][1], rows[start + 1 :]):
        return start
    wide = next((i for i, width in enumerate(widths) if width > 2), start)
    if wide > start and min(widths[wide:]) > 2:  # rows of two cells, over a table of more
        sizes = wide == start + 1 and is_size_line(rows[start:])
        if sizes or is_apart(rows[start:wide], rows[wide:]):
            return wide
    return start


def all_words(row: Sequence[Any]) -> bool:
    words = [normal(cell) for cell in row if cell != ""]
    numbers = (w in ("nan", "inf", "na", "n/a") or is_number(w) for w in words)
    return bool(words) and not any(numbers) and is_safe(words[-1]) is None


def check_first_row(rows: list[GridRow]) -> None:
    """Refuse a first row that fits a header, or a count of nodes and edges, as well as an edge."""
    (number, first), below = rows[0], rows[1:]
    ends = {spelling(str(cell)) for _, row in below for cell in row[:2]}
    own = [spelling(str(cell)) for cell in first[:2]]
    apart = 1 < len(ends) <= len(below) + 1 and len(below) > 1 and ends.isdisjoint(own)
    counting = first[:3] in (("0", "1", "2"), [0, 1, 2]) and own[0] not in ends
    if (apart and len(first) > 1) or is_size_line(rows) or (counting and len(ends) <= len(below)):
        raise Question(
            f"Row {number} ({listed(first, 3)}) could be an edge, or a header or counts.",
            Answer("header", True, "to skip it", button="Skip that row"),
            Answer("header", False, "if it is an edge", button="It is an edge"),
        )


def heads_row_names(row: Sequence[Any], below: Sequence[GridRow]) -> bool:
    """For the header that R and pandas write, with a blank over the rows' own numbers."""
    names = [str(other[0]) for _, other in below]
    numbered = all(map(str.isdecimal, names)) and len(set(names)) == len(names) > 1
    if row[0] != "" or len(row) < 3 or not numbered:
        return False
    return is_apart([(0, row[1:])], [(number, other[1:]) for number, other in below])


def units_in(row: Sequence[Any], below: Sequence[GridRow]) -> list[str]:
    """Each column's unit, if this first row under the header gives units and nothing else.

    >>> units_in(["-", "-", "[km]"], [(3, ["a", "b", "12"])])
    ['', '', 'km']
    """
    units, seen = [""] * len(row), {str(cell) for _, other in below[:200] for cell in other}
    blank = [str(cell).strip("([-–]) ") == "" for cell in row]
    for place, cell in enumerate(row):
        column = [other[place] for _, other in below[:20] if place < len(other)]
        if not blank[place] and (is_number(cell) or str(cell) in seen):
            return []
        if not blank[place] and any(map(is_number, column)):
            units[place] = as_unit(cell) or (str(cell) if all(blank[:2]) else "")
    return units if any(units) or all(blank) else []


def totals_among(rows: Sequence[GridRow], source: int, target: int) -> set[int]:
    """The numbers of the rows that sum the others up.

    Such a row says Total and has no other end. Or it is the last, adds up, and says Total or has
    no ends.

    >>> totals_among([(2, ["a", "b", 2]), (3, ["b", "c", 3]), (4, ["", "", 5])], 0, 1)
    {4}
    """

    def ends(row: Sequence[Any]) -> set[str]:
        return {str(row[at]) if at < len(row) else "" for at in (source, target)}

    gaps = {number: row for number, row in rows if ends(row) & {"", "-"} or number == rows[-1][0]}
    nodes = {end for number, row in rows if number not in gaps for end in ends(row)}
    found = set[int]()
    for number, row in gaps.items():
        names = ends(row) - {"", "-"}
        if names & nodes or not any(map(is_amount, row)):
            continue
        says_so = any(map(is_total, row))
        is_plain = says_so and len(names) < 2 and all(map(is_total, names))
        may_be = number == rows[-1][0] and (says_so or not names)
        if is_plain or (may_be and _adds_up(row, rows, found)):
            found.add(number)
    return found


def _adds_up(last: Sequence[Any], rows: Sequence[GridRow], left_out: set[int]) -> bool:
    above = [row for number, row in rows[:-1] if number not in left_out]
    for place, cell in enumerate(last):
        column = [readings(row[place]) for row in above if place < len(row) and row[place] != ""]
        sums = [sum(pair[mark] for pair in column) for mark in (0, 1)]
        matches = (
            math.isclose(*both, rel_tol=1e-3) for both in zip(sums, readings(cell), strict=True)
        )
        if len(column) > 1 and any(matches):
            return True
    return False


def are_split_names(rows: Sequence[GridRow]) -> bool:
    """Whether rows of words, split at spaces, are more likely names such as New York than edges.

    Then no row is repeated; and no word both starts and ends a row, or the edges are too few
    to join the words.
    """
    pairs = [row for _, row in rows if len(row) > 1]
    if (
        len(rows) < 2
        or {len(row) for row in pairs} != {2}
        or len(set(map(tuple, pairs))) < len(pairs)
    ):
        return False
    first, second = ({row[at] for row in pairs} for at in (0, 1))
    too_few = len(first | second) > len(pairs) + 1
    return not all(map(is_number, first)) and (first.isdisjoint(second) or too_few)
