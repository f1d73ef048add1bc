"""Cells of the editor's tables that cannot go into the graph yet, and how they follow its edits."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from fgc_core.model import identities
from fgc_core.model.arrays import Ints
from fgc_core.model.instance import Instance


@dataclass(frozen=True)
class WaitingRow:
    """A row of the editor's table with cells that were typed, and have a fault."""

    table: str  # "edges" or "nodes"
    id: int  # the identity of the edge or node that it changes, or that it will become
    is_new: bool  # whether that edge or node is not in the graph yet
    cells: tuple[str | None, ...]  # in the table's order; None where the graph's own value stands
    below: int | None = None  # the graph's row under which a new row stands; None for the top


def row_ids(instance: Instance, table: str) -> Ints:
    """The identities of the table's edges or nodes."""
    return instance.edge_ids if table == "edges" else instance.node_ids


def followed(rows: Sequence[WaitingRow], old: Instance, new: Instance) -> tuple[WaitingRow, ...]:
    """The waiting rows after an edit of the graph, so that mending one undoes nothing.

    A row goes with its edge or node. A cell gives way to a value that the edit set, and a node's
    name in a cell follows a renaming.
    """
    kept = []
    for table in dict.fromkeys(row.table for row in rows):
        edit = _Edit(table, old, new)
        for row in rows:
            if row.table == table and (after := edit.applied_to(row)):
                kept.append(after)
    return tuple(kept)


class _Edit:
    """What became of one table's rows, and of the nodes' names, between two graphs."""

    def __init__(self, table: str, old: Instance, new: Instance) -> None:
        self.table, self.old, self.new = table, old, new
        self.old_index = identities.indices(row_ids(old, table))
        self.new_index = identities.indices(row_ids(new, table))
        names = dict(zip(new.node_ids.tolist(), new.nodes, strict=True))
        self.new_name = {
            name: names.get(identity, "")  # a deleted node leaves a blank
            for name, identity in zip(old.nodes, old.node_ids.tolist(), strict=True)
        }

    def applied_to(self, row: WaitingRow) -> WaitingRow | None:
        cells = list(row.cells)
        if self.table == "edges":
            cells[:2] = [cell and self.new_name.get(cell.strip(), cell) for cell in cells[:2]]
        if row.is_new:
            return replace(row, cells=tuple(cells), below=self._at_or_above(row.below))
        if row.id not in self.new_index:
            return None
        before = self._values(self.old, self.old_index[row.id])
        after = self._values(self.new, self.new_index[row.id])
        for place in range(min(len(cells), len(before))):
            if before[place] != after[place]:
                cells[place] = None
        if all(cell is None for cell in cells):
            return None
        return replace(row, cells=tuple(cells))

    def _at_or_above(self, identity: int | None) -> int | None:
        """This row if it is still there, or else the nearest one above it that is."""
        if identity is None or identity in self.new_index:
            return identity
        above = row_ids(self.old, self.table)[: self.old_index[identity]].tolist()
        return next((other for other in reversed(above) if other in self.new_index), None)

    def _values(self, graph: Instance, index: int) -> list[object]:
        """What the graph holds for each cell of a row."""
        if self.table == "nodes":
            return [graph.nodes[index], *map(str, graph.positions[index])]  # NaN equals no NaN
        ends = graph.node_ids[[graph.tail[index], graph.head[index]]]
        own_x = graph.columns.get("x") or graph.columns.get("X")
        x = own_x[index] if own_x else ""
        return [*ends, graph.cost[index], graph.safe[index], graph.state[index], x]
