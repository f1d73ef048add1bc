"""What typing and pasting in a table do. A row that cannot be read waits, and holds up no other."""

import csv
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from fgc_core.model import editing
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.ui.edit.tables import TABLES, Table
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor

_MOST_PASTED = 5_000  # rows


class Waiting(NamedTuple):
    cells: list[str]
    fault: str


@dataclass
class Unread:
    """The rows that could not be read, as they were typed."""

    count: int  # of the table's rows; if that changes elsewhere, the places below mean nothing
    changed: dict[int, Waiting] = field(default_factory=dict)
    added: list[Waiting] = field(default_factory=list)


def unread(visitor: Visitor, name: str) -> Unread:
    count = TABLES[name].count(visitor.instance)
    found = visitor.memo(("unread", visitor.document.id, name), lambda: Unread(count))
    if found.count != count:
        found.count, found.changed = count, {}
    return found


def split_paste(text: str, column: int) -> list[list[str]]:
    """A spreadsheet's cells have tabs between them. Whole rows may have commas or semicolons.

    >>> split_paste("1,5\\n2,5", 2), split_paste("A;B;1,5", 0)
    ([['1,5'], ['2,5']], [['A', 'B', '1,5']])
    """
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) > _MOST_PASTED:
        raise InputError(f"That is over {_MOST_PASTED:,} rows. Paste them under Open a graph.")
    marks = [] if column or "\t" in text else [";", ","]
    mark = next((mark for mark in marks if all(line.count(mark) > 1 for line in lines)), "\t")
    try:
        return list(csv.reader(lines, delimiter=mark, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"The paste cannot be split ({error}). Check its quotes.") from None


def enter(
    table: Table, graph: Instance, waiting: Unread, at: tuple[int, int], block: list[list[str]]
) -> Instance:
    """Write a block of cells from this row and column on. Rows past the end are added."""
    (first, column), count, blank = at, table.count(graph), [""] * len(table.columns)
    added = [row.cells for row in waiting.added]
    for row, given in enumerate(block, min(first, count + len(added))):
        if row >= count + len(added):
            added.append(blank)
        if row >= count:
            added[row - count] = _overlaid(added[row - count], column, given)
            continue
        before = (
            waiting.changed.pop(row).cells if row in waiting.changed else table.cells(graph, row)
        )
        cells = _overlaid(before, column, given)
        try:
            graph = table.written(graph, row, cells, f"Row {row + 1}")
        except InputError as error:
            waiting.changed[row] = Waiting(cells, str(error))
    waiting.added, faulty = [], []
    for cells in (cells for cells in added if any(cells[:3])):
        try:
            graph = table.written(graph, table.count(graph), cells, "Row")
        except InputError:
            faulty.append(cells)
    for place, cells in enumerate(faulty, table.count(graph) + 1):  # now that their rows are known
        try:
            table.written(graph, table.count(graph), cells, f"Row {place}")
        except InputError as error:
            waiting.added.append(Waiting(cells, str(error)))
    waiting.count = table.count(graph)
    return graph


def _overlaid(cells: list[str], column: int, given: list[str]) -> list[str]:
    return [*cells[:column], *given, *cells[column + len(given) :]]


def _without_orphans(before: Instance, after: Instance) -> Instance:
    """Drop the nodes whose last edge was given another end, as when a name is corrected."""
    orphans = np.setdiff1d(np.r_[before.tail, before.head], np.r_[after.tail, after.head]).tolist()
    if len(orphans) == 1 and after.num_nodes == before.num_nodes + 1:
        after = editing.draw_nodes_at(after, [before.num_nodes], before.drawn_at[orphans])
    return editing.delete(after, nodes=orphans) if orphans else after


@handles("cells")
def _cells(visitor: Visitor, message: Message) -> None:
    table, before = TABLES[message["table"]], visitor.instance
    at = int(message["row"]), int(message["column"])
    if "pasted" not in message:
        value = message["value"]
        block = [[str(value).lower() if isinstance(value, bool) else value]]
    else:
        block = split_paste(message["pasted"], at[1])
        if block and not at[1] and table.is_header(block[0], "The first pasted row"):
            del block[0]
    after = enter(table, before, unread(visitor, message["table"]), at, block)
    after = _without_orphans(before, after)
    has_new_nodes = "pasted" in message and not set(after.nodes) <= set(before.nodes)
    visitor.change(after, refit=has_new_nodes or message["table"] == "nodes")


@handles("delete_row")
def _delete_row(visitor: Visitor, message: Message) -> None:
    table, waiting, row = (
        TABLES[message["table"]],
        unread(visitor, message["table"]),
        message["row"],
    )
    if row >= waiting.count:
        del waiting.added[row - waiting.count : row - waiting.count + 1]
        return
    visitor.change(table.deleted(visitor.instance, row))
    waiting.count -= 1
    waiting.changed = {r - (r > row): kept for r, kept in waiting.changed.items() if r != row}
