"""Workbooks of three kinds, and the cells in them that only look empty."""

import io
import zipfile

import openpyxl
import pytest
import xlwt
from examples import xlsx
from kite import LINKS, assert_is_kite
from reading import read_text

from fgc_core import InputError

HEADER = ["from", "to", "cost", "safe"]


def ods(body):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content><table:table table:name="a">{body}</table:table></office:document-content>',
        )
    return out.getvalue()


def ods_row(values, more="", times=1):
    cells = "".join(
        f'<table:table-cell office:value-type="string"><text:p>{v}</text:p></table:table-cell>'
        for v in values
    )
    return f'<table:table-row table:number-rows-repeated="{times}">{cells}{more}</table:table-row>'


def edited(change):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in [HEADER, ["a", "b", 1, True], ["a", "c", 2], ["b", "c", 3, False]]:
        book.active.append(row)
    change(book.active)
    book.save(out)
    return out.getvalue()


def xls(change=lambda sheet: None):
    book, out = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("a", cell_overwrite_ok=True)
    for r, row in enumerate([HEADER, *LINKS]):
        for c, value in enumerate(row):
            sheet.write(r, c, value)
    change(sheet)
    book.save(out)
    return out.getvalue()


def test_xls():
    assert_is_kite(read_text(xls()))


def test_an_error_in_an_xls_is_no_blank():
    with pytest.raises(InputError, match=r"Row 3.*#REF!"):
        read_text(xls(lambda sheet: sheet.row(2).set_cell_error(3, "#REF!")))


def test_ods_with_its_trail_of_empty_rows():
    trail = ods_row([], '<table:table-cell table:number-columns-repeated="1024"/>', 1_000_000)
    assert_is_kite(read_text(ods("".join(map(ods_row, [HEADER, *LINKS])) + trail)))


def test_a_merged_cell_holds_for_each_of_its_rows():
    instance = read_text(edited(lambda sheet: [sheet.merge_cells(c) for c in ("A2:A3", "D2:D3")]))
    assert instance.safe.tolist() == [True, True, False]
    assert instance.names(instance.tail) == instance.names([0, 0, 1])


@pytest.mark.parametrize(
    ("cell", "value", "words"),
    [
        ("B3", "#N/A", "Row 3.*#N/A"),
        ("D3", "#REF!", "Row 3.*#REF"),
        ("D3", "=C3<5", "Row 3.*formula"),
        ("XFD1048576", 1, "100 MB"),
    ],
)
def test_faulty_cells_of_an_xlsx(cell, value, words):
    with pytest.raises(InputError, match=words):
        read_text(edited(lambda sheet: sheet.__setitem__(cell, value)))


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (
            ods_row(
                "ab1",
                '<table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error"><text:p>#N/A</text:p></table:table-cell>',
            ),
            "#N/A",
        ),
        (
            ods_row("ab1", '<table:table-cell table:number-rows-spanned="2"/>')
            + ods_row("bc1", "<table:covered-table-cell/>"),
            "Row 3.*merged",
        ),
        (ods_row("ab1", '<table:table-cell table:formula="of:=1"/>'), "formula"),
        (
            ods_row(
                "ab1",
                '<table:table-cell table:number-columns-repeated="999" office:value-type="float" office:value="1"/>',
                999_999,
            ),
            "100 MB",
        ),
    ],
    ids=["error", "merged", "formula", "repeated"],
)
def test_faulty_cells_of_an_ods(row, words):
    with pytest.raises(InputError, match=words):
        read_text(ods(ods_row(HEADER) + row))


def test_a_fault_in_an_unused_column_does_no_harm():
    assert_is_kite(read_text(xlsx(a=[[*HEADER[:3], "note"], *([*link, "#N/A"] for link in LINKS)])))
