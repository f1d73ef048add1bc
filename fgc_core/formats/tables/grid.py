"""The two formats that are grids of cells, in text or a workbook: edge tables and matrices."""

import re

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.columns import distinct, name_ends
from fgc_core.formats.format import Format
from fgc_core.formats.questions import Answer, Question
from fgc_core.formats.source import Source
from fgc_core.formats.tables import matrix, node_table, table
from fgc_core.formats.tables.header import find_table, header_place, node_header
from fgc_core.formats.tables.rows import are_split_names

_DIRECTED = r"(?i)[#%]+\s*(directed\b(?!\W*(false|no|0))|asym\b)"  # as SNAP and KONECT say it


def is_matrix(source: Source) -> bool:
    return matrix.is_matrix(source.grid[0], source.options)


def _parse_table(source: Source) -> Draft:
    rows, options = source.grid[0], source.options
    if not options.source and node_header(rows, "") == 0 and header_place(rows, options) is None:
        raise Question(
            "This seems to be a table of nodes. Open the table of edges, and give this as its file "
            "of nodes.",
            name_ends(distinct(rows[0][1]), "if it does hold edges"),
        )
    by_spaces = source.book is None and source.grid[1] == " " and not options.delimiter
    if by_spaces and header_place(rows, options) is None and are_split_names(rows):
        raise Question(
            "This seems to be one column of names that hold spaces. Give a table of edges.",
            Answer(
                "delimiter",
                "space",
                "if each row is an edge between two words",
                button="Each row is an edge",
            ),
        )
    draft = table.edge_draft(find_table(rows, options), options)
    if any(re.match(_DIRECTED, line) for line in source.first_lines[:20]):
        draft.arcs = list(range(len(draft.source)))
    return _completed(draft, source)


def _parse_matrix(source: Source) -> Draft:
    draft = matrix.parse(source.grid[0], source.options)
    return _completed(draft, source)


def _completed(draft: Draft, source: Source) -> Draft:
    if source.book is not None:
        node_table.add_sheet(draft, source.book, source.grid[1], source.options)
    if draft.origin != "saved":
        draft.point = draft.node_point = source.point
    return draft


TABLE = Format("table", _parse_table, aliases=("csv", "tsv", "xlsx", "xls", "ods"))
MATRIX = Format("matrix", _parse_matrix)
