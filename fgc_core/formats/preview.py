"""A first look at a file, for a user who must settle how to read it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from fgc_core.formats import registry
from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.columns import distinct
from fgc_core.formats.headings import products
from fgc_core.formats.options import READ_OPTIONS, Options
from fgc_core.formats.source import Source
from fgc_core.formats.tables import grid, node_table
from fgc_core.formats.tables.header import find_table
from fgc_core.model.errors import InputError


@dataclass
class Preview:
    """As much as could be made out. `columns` are what the options may name."""

    is_table: bool = False
    sheets: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    node_columns: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)

    def choices(self, option: str) -> Sequence[Any]:
        """What the option's picker offers for this file; nothing, if it does not apply."""
        axes = (*self.node_columns, "none") if self.node_columns else ()
        offers: dict[str, Sequence[Any]] = {
            "format": list(registry.FORMATS),
            "sheet": self.sheets if len(self.sheets) > 1 else (),
            **dict.fromkeys(("source", "target"), self.columns if self.is_table else ()),
            "cost": (*self.columns, *products(self.columns), "none"),
            "safe": (*self.columns, "none"),
            "node_id": self.node_columns,
            **dict.fromkeys(("node_x", "node_y"), axes),
        }
        return offers.get(option, READ_OPTIONS[option].choices)


def preview(data: bytes, name: str, options: Options, nodes: bytes | None = None) -> Preview:
    seen = Preview()
    with suppress(InputError):  # reading the file reports it
        source = Source(data, name, options)
        seen.sheets = list(source.book or ())
        if registry.format_of(source) is grid.TABLE:
            found = find_table(source.grid[0], options)
            seen.is_table, seen.columns = True, found.names[:50]
            width = len(seen.columns)
            seen.rows = [[*map(str, row), *[""] * width][:width] for _, row in found.rows[:5]]
        elif isinstance(draft := registry.parse(source), Draft):
            seen.columns = list(draft.columns)[:50]
            seen.node_columns = list({key: 0 for data in draft.nodes.values() for key in data})[:50]
        listing = Source(nodes, "", Options(encoding=options.encoding)) if nodes else source
        if nodes or len(seen.sheets) > 1:
            seen.node_columns = distinct(node_table.node_rows(listing)[0][1])[:50]
    return seen
