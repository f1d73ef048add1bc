"""A table's rows as the user sees them: the graph's, and among them those that wait for a value.

A row that cannot be read waits in its place, and holds up no other.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import replace

from fgc_core.document.document import Document, WaitingRow
from fgc_core.model import editing
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.ui.edit.tables import AlikeName, Table, Typed


class Rows:
    """A place counts all rows on show, from 0."""

    def __init__(self, document: Document, table: Table) -> None:
        self.document, self.table, self.graph = document, table, document.instance
        self.columns = table.columns(self.graph)
        own = [row for row in document.waiting if row.table == table.name]
        self.waiting: dict[int, WaitingRow] = {}
        self._new: list[int] = []  # the places of the rows that are not in the graph at all
        for row in sorted(own, key=lambda row: (row.row, not row.is_new)):
            self.waiting[place := row.row + len(self._new)] = row
            if row.is_new:
                self._new.append(place)
        self.count = table.count(self.graph) + len(self._new)

    def index(self, place: int) -> int | None:
        """The edge or node at this place, if there is one."""
        if place >= self.count or (place in self.waiting and self.waiting[place].is_new):
            return None
        return place - bisect_left(self._new, place)

    def cells(self, place: int) -> list[str]:
        index = self.index(place)
        cells = [""] * len(self.columns) if index is None else self.table.cells(self.graph, index)
        typed = self._typed(self.waiting[place]) if place in self.waiting else {}
        return [typed.get(column, cell) for column, cell in zip(self.columns, cells, strict=True)]

    def fault(self, place: int) -> InputError | None:
        """Why a waiting row cannot go into the graph."""
        try:
            self._written(self.graph, self.waiting[place], place)
        except InputError as error:
            return error
        return None

    def entered(self, entries: Mapping[int, Typed]) -> Document:
        """With these cells typed, by their rows' places. Rows past the end are added."""
        waiting = dict(self.waiting)
        for place, typed in entries.items():
            index = self.index(place)
            row = self.table.count(self.graph) if index is None else index
            before = waiting.get(place, WaitingRow(self.table.name, row, index is None, ()))
            cells = self._typed(before) | typed
            waiting[place] = replace(before, cells=tuple(map(cells.get, self.columns)))
        return self._settled(self.graph, waiting)

    def answered(self, place: int, is_same_node: bool) -> Document:
        """Settle whether a waiting row's new name means the node that it resembles."""
        fault = self.fault(place) if place in self.waiting else None
        if not isinstance(fault, AlikeName):
            return self._settled(self.graph, self.waiting)
        if is_same_node and self.table.name == "edges":
            cells = self._typed(self.waiting[place]).items()
            mended = {key: fault.existing for key, cell in cells if cell.strip() == fault.typed}
            return self.entered({place: mended})
        if is_same_node:
            return self.deleted(place)
        graph, waiting = editing.add_node(self.graph, fault.typed), dict(self.waiting)
        if self.table.name == "nodes":  # the row now stands for that node
            waiting[place] = replace(waiting[place], row=self.graph.num_nodes, is_new=False)
        return self._settled(graph, waiting)

    def deleted(self, place: int) -> Document:
        index = self.index(place)
        if index is None:
            rest = [row for at, row in self.waiting.items() if at != place]
            return self._with_waiting(self.document, rest)
        rest = [
            replace(row, row=row.row - (at > place))
            for at, row in self.waiting.items()
            if at != place
        ]
        document = self.document.with_instance(self.table.deleted(self.graph, index))
        return self._with_waiting(document, rest)

    def _typed(self, row: WaitingRow) -> Typed:
        cells = zip(self.columns, row.cells, strict=False)
        return {column: cell for column, cell in cells if cell is not None}

    def _written(self, graph: Instance, row: WaitingRow, place: int) -> Instance:
        write = self.table.inserted if row.is_new else self.table.changed
        return write(graph, row.row, self._typed(row), f"Row {place + 1}")

    def _settled(self, graph: Instance, waiting: dict[int, WaitingRow]) -> Document:
        """Every row that can be read goes into the graph. A new row that is blank is dropped."""
        left, added = [], 0
        for place, row in sorted(waiting.items(), key=lambda item: (item[1].row, item[0])):
            row = replace(row, row=row.row + added)
            if row.is_new and _is_blank(self._typed(row)):
                continue
            try:
                graph, added = self._written(graph, row, place), added + row.is_new
            except InputError:
                left.append(row)
        document = self.document.with_instance(graph)
        if _has_new_coordinates(self.graph, graph):
            document = replace(document, is_sketch=False)
        return self._with_waiting(document, left)

    def _with_waiting(self, document: Document, rows: Sequence[WaitingRow]) -> Document:
        others = [row for row in document.waiting if row.table != self.table.name]
        return replace(document, waiting=tuple(sorted((*others, *rows), key=lambda r: r.table)))


def _is_blank(typed: Typed) -> bool:
    return all(cell.strip() in ("", "false", "open") for cell in typed.values())


def _has_new_coordinates(before: Instance, after: Instance) -> bool:
    def points(graph: Instance) -> set[tuple[float, float]]:
        return {(x, y) for x, y in graph.positions.tolist() if x == x}

    return before.positions is not after.positions and not points(after) <= points(before)
