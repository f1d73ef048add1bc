"""One row of an editable table of edges, read by the same rules as a file's."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from fgc_core.formats.assemble import cells
from fgc_core.formats.tables.table import node_name
from fgc_core.model.columns import COST_NAMES, SAFE_NAMES, end_pairs, find_column
from fgc_core.model.errors import InputError
from fgc_core.model.instance import OPEN
from fgc_core.model.tags import checked_tag
from fgc_core.model.wording import quoted

COLUMNS = ("source", "target", "cost", "safe", "state")


class EdgeRow(NamedTuple):
    source: str
    target: str
    cost: float
    safe: bool
    state: int


def read_edge_row(row: Sequence[Any], where: str = "The row") -> EdgeRow | None:
    """The edge in cells that follow COLUMNS, or None for a header or an empty row.

    >>> read_edge_row(["A", "B", "€1,5", "safe", "Built"])
    EdgeRow(source='A', target='B', cost=1.5, safe=True, state=1)
    """
    texts = [_text(cell) for cell in row] + [""] * (len(COLUMNS) - len(row))
    if any(texts[len(COLUMNS) :]):
        raise InputError(f"{where} has too many cells. Give only {', '.join(COLUMNS)}.")
    source, target, cost, safe, state = texts[: len(COLUMNS)]
    if not any(texts) or _is_header(texts, where):
        return None
    for end, name in (("source", source), ("target", target)):
        if not name:
            raise InputError(f"{where} has no {end}. Name a node at both of its ends.")
    if source == target:
        raise InputError(f"{where} joins {quoted(source)} to itself. Give it two different ends.")
    point, comma = cells.readings(cost)
    if "," in cost and abs(point - comma) > 0:
        raise InputError(
            f"{where}: {quoted(cost)} could be {point:g} or {comma:g}. Type one of those."
        )
    numbers, _ = cells.numbers({0: cost}, lambda _: where, None, ".")
    return EdgeRow(
        source,
        target,
        cells.checked_cost(numbers[0], cost, where),
        checked_tag(safe, where),
        cells.checked_state(state, where) if state else OPEN,
    )


def _text(cell: Any) -> str:
    """A table's empty cell may be None or NaN."""
    return "" if cell is None or cell != cell else node_name(cell).strip()


def _is_header(texts: list[str], where: str) -> bool:
    """Whether this is a header. One that announces other columns than ours is an error."""
    ends, cost = next(iter(end_pairs(texts)), None), texts[2]
    if cells.is_number(cost):
        return False
    names_cost = find_column([cost], None, COST_NAMES) is not None
    if not names_cost and (ends is None or (not cost and len(ends[0]) == 1)):  # u and v are nodes
        return False
    misplaced = ends is not None and set(ends) != set(texts[:2])
    if misplaced or find_column([cost], None, SAFE_NAMES) or "unsafe" in texts[3].lower():
        raise InputError(
            f"{where} is a header of other columns than {', '.join(COLUMNS)}. "
            "Paste the table under Open, which goes by the header."
        )
    return True
