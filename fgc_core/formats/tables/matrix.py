"""A cost matrix: the same node names along the top and down the side, or no names at all."""

from fgc_core.formats.assemble import cells
from fgc_core.formats.assemble.draft import Draft, normal
from fgc_core.formats.tables.header import GridRow
from fgc_core.formats.tables.table import node_name
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import counted

_NO_EDGE = {"", "-", "–", "—", "x", "inf", "infinity", "∞", "na", "n/a"}


def is_bare(rows: list[GridRow], header: bool | None) -> bool:
    """Whether the rows are a symmetric matrix with no names and a diagonal of zeros.

    One that starts 0, 1, 2, 3 is taken to have numbers for names, unless `header` is False.
    """
    n = len(rows)
    if header or n < 3 or len(rows[0][1]) != n:
        return False
    grid = [list(row) for _, row in rows]
    if header is None and list(map(cells.as_float, grid[0])) == list(range(n)):
        return False
    square = all(len(row) == n and _is_zero(row[i]) for i, row in enumerate(grid))
    return square and grid == list(map(list, zip(*grid, strict=True)))


def find(rows: list[GridRow]) -> int | None:
    """The place of the matrix's header row, if the rows are a matrix under some titles."""
    for start, (_, header) in enumerate(rows[:50]):
        body = rows[start + 1 :]
        if len(body) < 2 or len(header) - len(body) not in (0, 1):
            continue
        labels = [node_name(cell) for cell in header[-len(body) :]]
        if sorted(labels) != sorted(node_name(row[0]) for _, row in body):
            continue
        # The edge list "1 2 3 / 2 3 5 / 3 1 4" also passes so far; its diagonal gives it away.
        diagonal = (row[labels.index(node_name(row[0])) + 1 :][:1] for _, row in body)
        if header[0] == "" or all(
            not c or normal(c[0]) in _NO_EDGE or _is_zero(c[0]) for c in diagonal
        ):
            return start
    return None


def _is_zero(cell: object) -> bool:
    return 0 in cells.readings(cell)


def parse(rows: list[GridRow], header: bool | None) -> Draft:
    if bare := is_bare(rows, header):
        numbered: list[GridRow] = [(at, (v, *row)) for v, (at, row) in enumerate(rows, 1)]
        rows = [(0, ("", *range(1, len(rows) + 1))), *numbered]
    start = find(rows)
    if start is None:
        raise InputError("No matrix was found. Put the same names along the top and down the side.")
    draft, body = Draft(unit="Row"), rows[start + 1 :]
    labels = [node_name(cell) for cell in rows[start][1][-len(body) :]]
    for label in labels:
        draft.add_node(label, {})
    check_size(0, sum(len(row) - row.count("") for _, row in body) // 2 - len(body))
    entries = []
    for number, row in body:
        if len(row) > len(labels) + 1:
            raise InputError(f"Row {number} has more cells than the header. Remove the extra ones.")
        filled = zip(labels, row[1:], strict=False)
        u = node_name(row[0])
        entries += [(number, u, v, c) for v, c in filled if u != v and normal(c) not in _NO_EDGE]
    # An adjacency matrix writes 0 for "no edge". One that leaves pairs blank means 0 as a cost.
    pairs = {frozenset(entry[1:3]) for entry in entries}
    full, zeros = 2 * len(pairs) == len(labels) * (len(labels) - 1), 0
    for number, u, v, cell in entries:
        zero = _is_zero(cell)
        zeros += zero
        if not (zero and full):
            draft.add_edge(u, v, {"cost": cell}, True, number)
    naming = "numbered from 1" if bare else "named by its first row and column"
    draft.notices.append(f"Read as a cost matrix of {counted(len(labels), 'node')}, {naming}.")
    if not bare and len(rows[start][1]) > len(body) and _is_zero(rows[start][1][0]):
        draft.notices.append("If those are costs too, turn the option 'header' off.")
    if zeros:
        meaning = "no edge" if full else "an edge that costs nothing"
        draft.notices.append(f"A 0 off the diagonal ({zeros:,} of them) was read as {meaning}.")
    return draft
