"""A file's bytes on their way to a parser: unpacked and decoded, as text or as rows of cells."""

import gzip
import io
import re
import zlib
from functools import cached_property
from pathlib import PurePath

from fgc_core.formats import files, text
from fgc_core.formats.cells.numbers import DecimalPoint
from fgc_core.formats.options import Options
from fgc_core.formats.tables import delimited, workbook
from fgc_core.formats.tables.rows import GridRow
from fgc_core.model import limits
from fgc_core.model.errors import InputError


def _unzipped(data: bytes) -> bytes:
    if data[:2] == b"\x1f\x8b":
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError("The gzip file is damaged or cut short. Pack it again.") from None
    files.check_bytes(len(data))
    return data


class Source:
    def __init__(self, data: bytes, name: str, options: Options) -> None:
        self.data, self.options = _unzipped(data), options
        self.path = PurePath(name.removesuffix(".gz"))
        self.book = workbook.sheets(self.data) if self.data.startswith(workbook.MARKS) else None
        self.text = text.decode(self.data, options.encoding) if self.book is None else ""
        if self.text.startswith("```"):  # copied from Markdown
            self.text = self.text[self.text.find("\n") :].rstrip().removesuffix("```")
        self.notices = list[str]()

    @cached_property
    def first_lines(self) -> list[str]:
        """The start of the text, without empty lines and /* comments */."""
        start = re.sub(r"/\*.*?(?:\*/|\Z)", "", self.text[:200_000], flags=re.DOTALL)
        return [line for line in map(str.strip, start.splitlines()) if line]

    @property
    def point(self) -> DecimalPoint:
        """What a table's layout says of a dot. Tabs, semicolons and workbooks suit any language."""
        if self.book is None and self.grid[1] not in (";", "\t"):
            return DecimalPoint.LIKELY
        return DecimalPoint.UNKNOWN

    @cached_property
    def grid(self) -> tuple[list[GridRow], str]:
        """A table's rows, and their delimiter or the name of their sheet."""
        if self.book is None:
            rows, delimiter, notices = delimited.split_rows(self.text, self.options)
            self.notices += notices
            return rows, delimiter
        sheet = workbook.edge_sheet(self.book, self.options)
        return self.book[sheet], sheet
