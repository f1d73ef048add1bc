"""xlsx workbooks, through openpyxl: a sheet of edges, and perhaps a sheet of nodes."""

import io
import zipfile
from typing import Any

from fgc_core.formats import files
from fgc_core.formats.assemble.draft import Draft, normal
from fgc_core.formats.tables import table
from fgc_core.formats.tables.header import GridRow, header_place
from fgc_core.model.errors import InputError
from fgc_core.model.read_options import Options
from fgc_core.model.wording import quoted

_MOST_ROWS = 2**20  # Excel's own limit
_NODE_NAMES = ("id", "node", "name", "label", "vertex", "node id", "city", "site")
_AXES = {"x", "lon", "lng", "long", "longitude"}


def _cell(value: Any) -> Any:
    return value if isinstance(value, int | float) else "" if value is None else str(value).strip()


def _rows(sheet: Any) -> list[GridRow]:
    sheet.reset_dimensions()  # the stored ones are often wrong
    rows: list[GridRow] = []
    cells = 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        cells += len(values)
        files.check_bytes(8 * cells)  # one far-off cell stands for all the empty ones before it
        if number > _MOST_ROWS:
            raise ValueError("more rows than a sheet can have")
        row = [_cell(value) for value in values]
        while row and row[-1] == "":
            row.pop()
        if row:
            rows.append((number, row))
    return rows


def sheets(data: bytes) -> dict[str, list[GridRow]]:
    """The sheets that hold anything."""
    import openpyxl

    try:
        parts = zipfile.ZipFile(io.BytesIO(data)).infolist()
        files.check_bytes(sum(part.file_size for part in parts))
        if not any(part.filename.startswith("xl/") for part in parts):
            raise InputError("This is a zip archive, but no xlsx. Unpack it, or save it as .xlsx.")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        found = {sheet.title: _rows(sheet) for sheet in book.worksheets}
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise InputError(
            f"The file is not a readable xlsx workbook ({quoted(error)}). "
            "Save it again as .xlsx or CSV."
        ) from None
    return {name: rows for name, rows in found.items() if rows}


def _node_header(name: str, rows: list[GridRow]) -> int | None:
    for place, (_, row) in enumerate(rows[:50]):
        keys = set(map(normal, row))
        if keys & set(_NODE_NAMES) and (keys & _AXES or normal(name) in ("nodes", "vertices")):
            return place
    return None


def edge_sheet(book: dict[str, list[GridRow]], options: Options) -> str:
    listed = ", ".join(map(quoted, book)) or "none"
    if options.sheet is not None:
        for name in book:
            if normal(name) == normal(options.sheet):
                return name
        raise InputError(
            f"There is no sheet {quoted(options.sheet)} with data. The sheets are: {listed}."
        )
    for fitting in (
        [name for name in book if normal(name) in ("edges", "links")],
        [name for name, rows in book.items() if header_place(rows, options) is not None],
        [name for name, rows in book.items() if _node_header(name, rows) is None],
    ):
        if len(fitting) == 1:
            return fitting[0]
        if fitting:
            break
    raise InputError(
        f"It is unclear which sheet holds the edges (with data: {listed}). "
        "Name it 'edges', or pick it with the option 'sheet'."
    )


def add_nodes(draft: Draft, book: dict[str, list[GridRow]], used: str) -> None:
    """Take labels and positions from a node sheet, and name the sheets that were not read."""
    from_edges, draft.nodes = draft.nodes, {}
    for name, rows in book.items():
        start = None if draft.nodes else _node_header(name, rows)
        if name != used and start is None:
            draft.ignore(f"the sheet {quoted(name)}")
        elif name != used and start is not None:
            keys = [normal(cell) for cell in rows[start][1]]
            body = [dict(zip(keys, row, strict=False)) for _, row in rows[start + 1 :]]
            # The column that the edges refer to may be the ids or the names.
            key = max(
                (key for key in _NODE_NAMES if key in keys),
                key=lambda key: sum(table.node_name(r.get(key, "")) in from_edges for r in body),
            )
            for record in body:
                if record.get(key, "") != "":
                    draft.add_node(table.node_name(record.pop(key)), record)
            draft.notices.append(f"Nodes and positions were read from the sheet {quoted(name)}.")
    joined = {*draft.source, *draft.target} if draft.nodes else set()  # `assemble` adds and tells
    draft.nodes |= {v: {} for v in from_edges if v not in draft.nodes and v not in joined}
