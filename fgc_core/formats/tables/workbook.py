"""xlsx, xls and ods workbooks, through python-calamine."""

import io
import re
import zipfile
from typing import Any

from fgc_core.formats import files
from fgc_core.formats.columns import normal
from fgc_core.formats.options import Options
from fgc_core.formats.questions import Answer, Question
from fgc_core.formats.tables.header import header_place, node_header
from fgc_core.formats.tables.rows import GridRow
from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted

MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_UNHIDDEN = (  # calamine leaves these cells empty, so they are made text that tells what they are
    (
        rb'<c (r="\w+")(?![^>]*"str")[^>]*><f\b[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>',
        rb'<c \1 t="str"><v>#formula with no stored value</v></c>',
    ),
    (rb'(?:office:string-value="" )?calcext:value-type="error"', b""),
    (
        rb"(<table:table-cell)(?![^>]*value-type)(?=[^>]*:formula=)",
        rb'\1 office:string-value="#formula with no stored value"',
    ),
)
_COVERED = rb"<table:covered-table-cell\b([^>]*)/>"
_MERGED = rb'<table:table-cell\1 office:value-type="string" office:string-value="#merged cell"/>'
_ODS_STEP = re.compile(rb"<table:(?:covered-)?table(-row|-cell|)(?=[\s/>])([^>]*)>")


def _area(xml: bytes) -> int:
    """The cells up to the last row and column in use, all of which calamine sets aside."""
    places = re.findall(rb'[ :]r=["\']([A-Z]+)(\d+)["\'][^>/]*>', xml)
    height = max((int(row) for _, row in places), default=0)
    last = max({letters for letters, _ in places}, key=lambda name: (len(name), name), default=b"")
    width = sum((letter - 64) * 26**place for place, letter in enumerate(last[::-1]))
    row = column = 0
    for kind, attributes in _ODS_STEP.findall(xml):
        times = int(found[1]) if (found := re.search(rb"repeated=.(\d+)", attributes)) else 1
        if kind == b"-cell":
            column += times
            if b"value-type" in attributes:
                height, width = max(height, row), max(width, column)
        else:
            row, column = row + times if kind else 0, 0
    return height * width


def _checked(archive: zipfile.ZipFile) -> io.BytesIO:
    """A zipped workbook within the limit on size, with no faulty cell passing for an empty one."""
    out = io.BytesIO()
    files.check_bytes(sum(part.file_size for part in archive.infolist()))
    if not {"xl/workbook.xml", "content.xml"}.intersection(archive.namelist()):
        raise InputError("This is a zip archive, but no workbook. Unpack it, or save it as .xlsx.")
    with zipfile.ZipFile(out, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            xml = archive.read(name)
            if b"sheetData" in xml or name == "content.xml":
                for hidden, shown in _UNHIDDEN:
                    xml = re.sub(hidden, shown, xml)
                if re.search(rb'rows-spanned="(?!1")', xml):
                    xml = re.sub(_COVERED, _MERGED, xml)
                files.check_bytes(8 * _area(xml))
            copy.writestr(name, xml)
    return io.BytesIO(out.getvalue())


def _cell(value: Any) -> Any:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e16:
        return int(value)
    return value if isinstance(value, int | float) else str(value).strip()


def _rows(book: Any, name: str, is_ods: bool) -> list[GridRow]:
    sheet = book.get_sheet_by_name(name, load_merged_cells=not is_ods)
    cells = sheet.to_python(skip_empty_area=False, preserve_errors=True)
    grid = [list(map(_cell, row)) for row in cells]
    for (top, left), (bottom, _) in () if is_ods else sheet.merged_cell_ranges:
        for row in grid[top + 1 : bottom + 1]:  # a merged cell holds for each of its rows
            if left < len(row) and row.count("") < len(row):
                row[left] = grid[top][left]
    for row in grid:
        while row and row[-1] == "":
            row.pop()
    return [(number, row) for number, row in enumerate(grid, 1) if row]


def sheets(data: bytes) -> dict[str, list[GridRow]]:
    """The sheets that hold anything."""
    try:
        from python_calamine import CalamineWorkbook
    except ModuleNotFoundError:
        raise InputError(
            "Only the installed app reads workbooks. Save the sheet as CSV, or paste its rows."
        ) from None

    try:
        archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(MARKS[0]) else None
        is_ods = archive is not None and "content.xml" in archive.namelist()
        book = CalamineWorkbook.from_filelike(_checked(archive) if archive else io.BytesIO(data))
        found = {name: _rows(book, name, is_ods) for name in book.sheet_names}
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a damaged file can make calamine panic, which is no Exception
        raise InputError(
            f"The file is not a readable workbook ({quoted(error)}). Save it again as xlsx or CSV."
        ) from None
    return {name: rows for name, rows in found.items() if rows}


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
        [name for name, rows in book.items() if node_header(rows, name) is None],
    ):
        if len(fitting) == 1:
            return fitting[0]
        if fitting:
            break
    raise Question(
        f"It is unclear which sheet holds the edges (with data: {listed}), as none is named edges.",
        Answer("sheet", choices=tuple(book)),
    )
