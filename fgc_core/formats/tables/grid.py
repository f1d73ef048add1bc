"""The two formats that are grids of cells, in text or a workbook: edge tables and matrices."""

from dataclasses import replace

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.formats.source import Source
from fgc_core.formats.tables import matrix, table, workbook
from fgc_core.formats.tables.header import find_table


def is_matrix(source: Source) -> bool:
    if source.options.source or source.options.target:
        return False
    rows = source.grid[0]
    return matrix.is_bare(rows, source.options.header) or matrix.find(rows) is not None


def _parse_table(source: Source) -> Draft:
    draft = table.edge_draft(find_table(source.grid[0], source.options), source.options)
    return _completed(draft, source)


def _parse_matrix(source: Source) -> Draft:
    draft = matrix.parse(source.grid[0], source.options.header)
    draft.options = replace(source.options, cost=None, safe=None)
    return _completed(draft, source)


def _completed(draft: Draft, source: Source) -> Draft:
    if source.book is not None:
        workbook.add_nodes(draft, source.book, source.grid[1])
    elif source.grid[1] == ";":
        draft.decimal = None  # semicolons suggest a decimal comma, so 1.234 is in doubt
    return draft


TABLE = Format("table", _parse_table, aliases=("csv", "tsv", "xlsx"))
MATRIX = Format("matrix", _parse_matrix)
