"""A cost matrix, square or triangular, with names along the top, down the side, both or neither."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.numbers import as_float, is_counting, is_number, readings
from fgc_core.formats.columns import normal
from fgc_core.formats.names import spelling
from fgc_core.formats.options import Options
from fgc_core.formats.questions import Advice, Answer, Question
from fgc_core.formats.tables.header import header_place
from fgc_core.formats.tables.rows import GridRow
from fgc_core.formats.tables.table import node_name
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import counted

_NO_EDGE = {"", "-", "–", "—", "x", "inf", "infinity", "∞", "na", "n/a", "nan"}


class Matrix(NamedTuple):
    labels: list[str]
    rows: list[GridRow]  # each starts with its node's name
    naming: str


def _is_entry(cell: Any) -> bool:
    return normal(cell) in _NO_EDGE or is_number(cell)


def _is_void(cell: Any) -> bool:
    return normal(cell) in _NO_EDGE or 0 in readings(cell)


def _named(top: Sequence[Any], body: list[GridRow]) -> Matrix | None:
    """The same names along the top and down the side, in any order."""
    if len(top) - len(body) not in (0, 1) or max(len(row) for _, row in body) < min(
        len(body) + 1, 3
    ):
        return None
    labels = [node_name(cell) for cell in top[-len(body) :]]
    places = {spelling(label): place for place, label in enumerate(labels)}
    order = [places.get(spelling(node_name(row[0])), -1) for _, row in body]
    if sorted(order) != list(range(len(body))):
        return None
    placed = list(zip(order, body, strict=True))
    rows: list[GridRow] = [(at, (labels[v], *row[1:])) for v, (at, row) in placed]
    # The edge list "1 2 3 / 2 3 5 / 3 1 4" also passes so far; its diagonal gives it away.
    diagonal = [c for v, (_, row) in placed for c in row[v + 1 : v + 2]]
    worded = not is_number(top[0]) and all(map(_is_entry, diagonal))
    if top[0] == "" or worded or all(map(_is_void, diagonal)):
        return Matrix(labels, rows, "named by its first row and column")
    return None


def _square(grid: list[Sequence[Any]]) -> list[list[Any]] | None:
    """The cells in n rows of n, if they are costs whose shape or symmetry shows a matrix."""
    n, widths = len(grid), [len(row) for row in grid]
    if not n - 1 <= max(widths) <= n or not all(map(_is_entry, {c for row in grid for c in row})):
        return None
    if widths == list(range(n, 0, -1)):  # an upper triangle, pushed to the left
        grid = [[*[""] * i, *row] for i, row in enumerate(grid)]
    square = [[*row, *[""] * (n - len(row))] for row in grid]
    diagonal = {square[i][i] for i in range(n)}
    if max(widths) < n:  # only a blank diagonal explains it, and a title over a triangle mimics one
        return square if diagonal == {""} and len({row[-1] for row in grid if row}) > 1 else None
    pairs = [(square[i][j], square[j][i]) for i in range(n) for j in range(i)]
    if all(map(_is_void, diagonal)) or len(diagonal) == 1 < n - 3:
        return square
    if len(diagonal) > 1 and all("" in pair for pair in pairs):
        raise InputError("This seems to be a triangular matrix. Add its diagonal, of zeros.")
    mirrored = all(a == b or "" in (a, b) for a, b in pairs)
    return square if n > 5 or (mirrored and (n > 3 or len(diagonal) == 1)) else None


def _unnamed(above: Sequence[Any], body: list[GridRow]) -> Matrix | None:
    """With names on one side at most. `above` is the row over it, if any."""
    n, first = len(body), [row[0] for _, row in body]
    side = len(set(first)) == n and (is_counting(first) or not all(map(_is_entry, first)))
    square = _square([row[1:] for _, row in body]) if side else None
    labels, naming = first, "named by its first column"
    if square is None:
        square = _square([row for _, row in body])
        labels, naming = list(range(1, n + 1)), "numbered from 1"
        if len(set(above)) == len(above) == n:
            labels, naming = list(above), "named by its first row"
    if square is None or (labels is first and len(above) >= n):
        return None
    names = list(map(node_name, labels))
    rows = zip(body, names, square, strict=True)
    return Matrix(names, [(at, (name, *row)) for (at, _), name, row in rows], naming)


def find(rows: list[GridRow], header: bool | None) -> Matrix | None:
    """The matrix that the rows hold, under titles or a count, if they hold one."""
    if not 2 < len(rows) <= 52 + max(len(row) for _, row in (*rows[:52], rows[-1])):
        return None
    while all(row[0] == "" for _, row in rows):
        rows = [(at, row[1:]) for at, row in rows]
    for start, (_, top) in enumerate(rows[: min(50, len(rows) - 2)]):
        named = None if header is False else _named(top, rows[start + 1 :])
        # A symmetric square's first row always matches its first column, as names would.
        corner, beside = top[0], [*rows[start + 1][1], ""][1]
        if named and (header or is_counting(top[1:]) or not all(map(_is_entry, top))):
            return named
        if named and corner == beside == "" and sorted(named.labels, key=as_float) != named.labels:
            raise Question(
                "The matrix's first row could be names or costs.",
                Answer("header", True, "if they are names", button="They are names"),
                Answer("header", False, "if they are costs", button="They are costs"),
            )
        if named and not is_number(corner) and (corner == "" or corner != beside):
            return named
        if found := _unnamed(rows[start - 1][1] if start else (), rows[start:]) or named:
            return found
        edge = len(top) == len(rows[start + 1][1]) > 2 and is_number(top[2])
        if edge and not is_counting(top) and (start > 0 or len(top) == 3):
            break  # it is neither a title nor names
    return None


def is_matrix(rows: list[GridRow], options: Options) -> bool:
    """Whether the rows are a matrix rather than a table of edges."""
    if options.source or options.target or (found := find(rows, options.header)) is None:
        return False
    return "column" in found.naming or header_place(rows, options) is None


def parse(rows: list[GridRow], options: Options) -> Draft:
    if (found := find(rows, options.header)) is None:
        raise InputError("No matrix was found. Put the same names along the top and down the side.")
    (labels, body, naming), draft = found, Draft(unit="Row")
    draft.options = replace(options, cost=None, safe=None)
    for label in labels:
        draft.add_node(label, {})
    check_size(0, sum(len(row) - row.count("") for _, row in body) // 2 - len(body))
    entries = []
    for number, (u, *row) in body:
        if len(row) > len(labels):
            raise InputError(f"Row {number} has more cells than the header. Remove the extra ones.")
        filled = zip(labels, row, strict=False)
        entries += [(number, u, v, c) for v, c in filled if u != v and normal(c) not in _NO_EDGE]
    # An adjacency matrix writes 0 for "no edge". One that leaves pairs blank means 0 as a cost.
    pairs = {frozenset(entry[1:3]) for entry in entries}
    full, zeros = 2 * len(pairs) == len(labels) * (len(labels) - 1), 0
    for number, u, v, cell in entries:
        zero = 0 in readings(cell)
        zeros += zero
        if not (zero and full):
            draft.add_edge(u, v, {"cost": cell}, True, number)
    draft.notices.append(f"Read as a cost matrix of {counted(len(labels), 'node')}, {naming}.")
    if "and column" in naming and all(map(is_number, labels)):
        as_costs = Answer("header", False, "if they are costs too")
        draft.notices.append(Advice("The names are numbers.", as_costs))
    if zeros:
        meaning = "no edge" if full else "an edge that costs nothing"
        draft.notices.append(f"A 0 off the diagonal ({zeros:,} of them) was read as {meaning}.")
    return draft
