"""A table's rows as the user sees them: the graph's, and among them the new ones that wait.

A cell that can be read goes into the graph at once. One that cannot waits in its row, and holds up
no other. A new row waits whole, until all its cells can be read.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from fgc_core.document.document import Document
from fgc_core.document.waiting import WaitingRow, row_ids
from fgc_core.formats.cells.words import is_safe
from fgc_core.model import editing, identities
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.screens.editor.tables import AlikeName, Table, Typed


class TableRows:
    """A row is named by the identity of its edge or node."""

    def __init__(self, document: Document, table: Table) -> None:
        self.document, self.table, self.graph = document, table, document.instance
        self.columns = table.columns(self.graph)
        self.index = identities.indices(row_ids(self.graph, table.name))  # of the graph's rows
        self.waiting: dict[int, Typed] = {}
        new_below = defaultdict(list)
        for row in document.waiting:
            if row.table == table.name:
                cells = zip(self.columns, row.cells, strict=False)
                self.waiting[row.id] = {column: cell for column, cell in cells if cell is not None}
                if row.is_new:
                    new_below[row.below].append(row.id)
        self.ids: list[int] = list(new_below[None])  # of all rows, from the top
        for identity in self.index:
            self.ids += [identity, *new_below.get(identity, ())]

    def has(self, row: int) -> bool:
        return row in self.index or row in self.waiting

    def check(self, row: int) -> None:
        if not self.has(row):
            raise InputError("That row is no longer there, so nothing was changed.")

    def cells(self, row: int) -> list[str]:
        cells = [""] * len(self.columns)
        if row in self.index:
            cells = self.table.cells(self.graph, self.index[row])
        typed = self.waiting.get(row, {})
        return [typed.get(column, cell) for column, cell in zip(self.columns, cells, strict=True)]

    def fault(self, row: int) -> InputError | None:
        """Why a waiting row cannot go into the graph."""
        where = f"Row {self.ids.index(row) + 1}"
        try:
            if row in self.index:
                self.table.changed(self.graph, self.index[row], self.waiting[row], where)
            else:
                self.table.inserted(self.graph, 0, row, self.waiting[row], where)
        except InputError as error:
            return error
        return None

    def entered(self, entries: Mapping[int, Typed]) -> Document:
        """With these cells typed, by their rows. An unknown row is added at the end."""
        waiting = dict(self.waiting)
        for row, typed in entries.items():
            waiting[row] = waiting.get(row, {}) | typed
        return self._settled([*self.ids, *(row for row in entries if not self.has(row))], waiting)

    def answered(self, row: int, is_same_node: bool) -> Document:
        """Settle whether a waiting row's new name means the node that it resembles."""
        fault = self.fault(row) if row in self.waiting else None
        if not isinstance(fault, AlikeName):
            return self.entered({})
        if is_same_node and self.table.name == "edges":
            cells = self.waiting[row].items()
            mended = {key: fault.existing for key, cell in cells if cell.strip() == fault.typed}
            return self.entered({row: mended})
        if is_same_node:
            return self.deleted(row)
        if self.table.name == "edges":
            document = self.document.with_instance(editing.add_node(self.graph, fault.typed))
            return TableRows(document, self.table).entered({})
        graph = editing.add_node(self.graph, fault.typed, identity=row)
        others = [other for other in self.ids if other != row]
        with_node = self._with(graph, [*others, row], self.waiting)
        return TableRows(with_node, self.table).entered({})

    def deleted(self, row: int) -> Document:
        """Without this row, if it is still there."""
        if row in self.index:
            return self.document.with_instance(self.table.deleted(self.graph, self.index[row]))
        waiting = {other: typed for other, typed in self.waiting.items() if other != row}
        return self._with(self.graph, [other for other in self.ids if other != row], waiting)

    def _settled(self, ids: list[int], waiting: Mapping[int, Typed]) -> Document:
        """Put every cell that can be read into the graph. A new row that is blank is dropped."""
        present = {self.index[row]: typed for row, typed in waiting.items() if row in self.index}
        graph = self.table.renamed_together(self.graph, present)
        left: dict[int, Typed] = {}
        index = 0  # of the graph's next row
        for row in ids:
            typed = waiting.get(row, {})
            if row in self.index:
                if typed:
                    graph, left[row] = self._changed(graph, index, typed)
                index += 1
            elif not _is_blank(typed):
                try:
                    graph = self.table.inserted(graph, index, row, typed, "")
                    index += 1
                except InputError:
                    left[row] = typed
        document = self._with(graph, ids, left)
        if _has_new_coordinates(self.graph, graph):
            return replace(document, is_sketch=False)
        return document

    def _changed(self, graph: Instance, index: int, typed: Typed) -> tuple[Instance, Typed]:
        """The graph with those cells of one row that can be read, and the cells that are left."""
        try:
            return self.table.changed(graph, index, typed, ""), {}
        except InputError:
            left: Typed = {}
        for columns in self.table.read_together:
            if part := {column: typed[column] for column in columns if column in typed}:
                try:
                    graph = self.table.changed(graph, index, part, "")
                except InputError:
                    left |= part
        # A cell that only repeats the graph's value must not wait, or it would go stale.
        held = dict(zip(self.columns, self.table.cells(graph, index), strict=False))
        return graph, {column: cell for column, cell in left.items() if cell != held.get(column)}

    def _with(self, graph: Instance, ids: list[int], waiting: Mapping[int, Typed]) -> Document:
        """The document with this graph, and with these as the table's waiting rows."""
        name, in_graph = self.table.name, set(row_ids(graph, self.table.name).tolist())
        own, last_in_graph = [], None
        for row in ids:
            if waiting.get(row):
                cells = tuple(map(waiting[row].get, self.columns))
                is_new = row not in in_graph
                own.append(WaitingRow(name, row, is_new, cells, last_in_graph if is_new else None))
            if row in in_graph:
                last_in_graph = row
        document = self.document.with_instance(graph)
        others = [row for row in document.waiting if row.table != name]
        return replace(document, waiting=tuple(sorted([*others, *own], key=lambda row: row.table)))


def _is_blank(typed: Typed) -> bool:
    """Whether a new row looks as the row marked + does."""
    cells = {column: cell.strip() for column, cell in typed.items()}
    tag, state = cells.pop("safe", ""), cells.pop("state", "")
    return not any(cells.values()) and (not tag or is_safe(tag) is False) and state in ("", "open")


def _has_new_coordinates(before: Instance, after: Instance) -> bool:
    def points(graph: Instance) -> set[tuple[float, float]]:
        return {(x, y) for x, y in graph.positions.tolist() if x == x}

    return before.positions is not after.positions and not points(after) <= points(before)
