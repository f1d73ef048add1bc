"""A CSV that takes rows as they finish, and gives them back to a run that resumes."""

import csv
import io
import os
from codecs import BOM_UTF8
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from fgc_core.formats import files
from fgc_core.formats.cells.formulas import unshielded
from fgc_core.formats.tables.delimited import csv_text
from fgc_core.model.errors import InputError
from fgc_core.model.results import EdgeList
from fgc_core.model.wording import counted, quoted, some_of

Row = dict[str, Any]
STAMPS = ("seed", "version", "job")  # the last columns of every run
_TEXT = {"job", "instance", "version", "edges"}  # even where they look like numbers


class ResultTable(list[Row]):
    """The rows of a sweep, a comparison or its summary: a list of dicts, and a table to show."""

    def to_pandas(self) -> Any:
        """A DataFrame, whose `to_latex` gives a table for a paper."""
        import pandas as pd

        return pd.DataFrame(list(self))

    def _repr_html_(self) -> str:
        from fgc_core.panels.records import rows_html

        hidden = ("chosen", "version", "job")
        return rows_html(self, [key for row in self[:1] for key in row if key not in hidden])

    def __repr__(self) -> str:
        columns = some_of([key for row in self[:1] for key in row], most=10)
        return f"<{counted(len(self), 'row')} of {columns}>"


def _value(column: str, cell: str) -> Any:
    if column == "chosen":
        return EdgeList(cell) or None
    if column not in _TEXT:
        for kind in (int, float):
            with suppress(ValueError):
                return kind(cell)
    return unshielded(cell) or None


class Journal:
    """`rows` holds the finished rows by their `job` column. With no path, nothing is written."""

    def __init__(
        self, path: str | os.PathLike[str] | None, columns: Sequence[str], newer: Sequence[str] = ()
    ) -> None:
        """A file from before the `newer` columns existed gains them, empty in its rows."""
        if not isinstance(path, str | os.PathLike | None):
            raise InputError(f"The output is {quoted(path)}. Give the path of a CSV file.")
        self.path = None if path is None else Path(path)
        self.columns = [*columns, *STAMPS]
        self._older_columns = [name for name in self.columns if name not in newer]
        self.rows: dict[str, Row] = {}
        try:
            if self.path is not None:
                self._open(self.path)
        except OSError as error:
            raise InputError(f"Cannot use {path}: {error.strerror}. Choose another path.") from None

    def _open(self, path: Path) -> None:
        files.check_suffix(path, files.CSV)
        files.check_writable(path)
        header = csv_text([self.columns]).encode()
        data = path.read_bytes() if path.exists() else b""
        mark = BOM_UTF8 if data.startswith(BOM_UTF8) else b""
        data = data.removeprefix(mark)
        if header.startswith(data):
            path.write_bytes(header if header.isascii() else BOM_UTF8 + header)
            return
        if data.splitlines()[0] != header.strip():
            if data.splitlines()[0] == csv_text([self._older_columns]).encode().strip():
                files.save(path, self._with_newer_columns(data))
                return self._open(path)
            raise InputError(f"{path} holds something other than such a run. Choose another name.")
        whole = data[: data.rfind(b"\n") + 1]  # a run that was killed may leave half a line
        os.truncate(path, len(mark + whole))
        csv.field_size_limit(max(csv.field_size_limit(), len(whole)))
        for cells in list(csv.reader(io.StringIO(whole.decode(errors="replace"))))[1:]:
            if len(cells) == len(self.columns):
                row = {
                    key: _value(key, cell) for key, cell in zip(self.columns, cells, strict=True)
                }
                self.rows[row["job"]] = row

    def _with_newer_columns(self, data: bytes) -> str:
        whole = data[: data.rfind(b"\n") + 1].decode(errors="replace")
        older = list(csv.DictReader(io.StringIO(whole)))
        return csv_text([self.columns, *([row.get(key) for key in self.columns] for row in older)])

    def add(self, row: Row) -> Row:
        row = {key: row.get(key) for key in self.columns}
        if self.path is not None:
            try:
                _append(self.path, csv_text([list(row.values())]).encode())
            except OSError as error:
                raise InputError(
                    f"Cannot write {self.path}: {error.strerror}. Its earlier rows are kept, so "
                    "make room or mend the path, and the same run resumes."
                ) from None
        self.rows[row["job"]] = row
        return row


def _append(path: Path, line: bytes) -> None:
    """Add the whole line, or leave the file as it was."""
    if not line.isascii() and (old := path.read_bytes()).isascii():
        return files.save(path, (old + line).decode())  # which marks it as UTF-8, for Excel
    size = path.stat().st_size
    try:
        with path.open("ab") as file:
            file.write(line)
            file.flush()
            os.fsync(file.fileno())
    except OSError:
        os.truncate(path, size)
        raise
