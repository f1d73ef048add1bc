"""CSV, TSV and whitespace edge lists."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from fgc_core import limits
from fgc_core.errors import InputError, quoted
from fgc_core.formats import cells, table
from fgc_core.formats.draft import Options
from fgc_core.formats.table import Row
from fgc_core.instance import STATES, Instance, check_size

_DELIMITERS = ("\t", ";", ",", "|", " ")
_NAMED = {"tab": "\t", "\\t": "\t", "space": " "}
_SAMPLE = 300  # rows that settle the header and the columns
_WORD = re.compile(r'"([^"]*)"|(\S+)')


def _cells(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    if delimiter != " ":
        return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    return (
        [a or b for a, b in _WORD.findall(line)] if '"' in line else line.split() for line in lines
    )


def _split(text: str, delimiter: str) -> Iterator[Row]:
    reader, odd_quotes = _cells(io.StringIO(text, newline=""), delimiter), text.count('"') % 2
    number = 1
    try:
        for row in reader:
            values = row if delimiter == " " else list(map(str.strip, row))
            if odd_quotes and any("\n" in cell or "\r" in cell for cell in values):
                raise csv.Error("a quote is never closed")
            while values and not values[-1]:
                values.pop()
            if values:
                yield number, tuple(values)  # the garbage collector soon stops visiting a tuple
            number = getattr(reader, "line_num", number) + 1
    except csv.Error as error:
        raise InputError(f"Row {number} cannot be split ({error}). Check its quotes.") from None


def _is_comment(row: Row, delimiter: str) -> bool:
    first = row[1][0]
    alone = delimiter == " " or len(row[1]) == 1
    return first[:1] in ("#", "%") and (alone or first[1:2] == " ")


def _fit(text: str, delimiter: str) -> float:
    """The share of the first rows that this delimiter splits into two cells or more."""
    widths: Counter[int] = Counter()
    try:
        for row in islice(_split(text[:100_000], delimiter), 200):
            if not _is_comment(row, delimiter):
                widths[len(row[1])] += 1
    except InputError:
        pass
    return 1 - widths[1] / widths.total() if widths else 0.0


def split_rows(text: str, options: Options) -> tuple[list[Row], str]:
    """The non-empty rows, and the delimiter."""
    if (lines := max(text.count("\n"), text.count("\r"))) > 1000:
        check_size(0, lines - 1000)
    delimiter = _NAMED.get(options.delimiter or "", options.delimiter)
    if hint := re.match(r'"?sep=(.)"?(?=[\r\n])', text, re.IGNORECASE):  # Excel's first line
        delimiter, text = delimiter or hint[1], text[hint.end() :]
    if delimiter is None:
        # Names hold spaces and numbers hold commas, so the rarer marks win unless clearly worse.
        fits = {mark: _fit(text, mark) for mark in _DELIMITERS}
        best = max(fits.values())
        delimiter = next(mark for mark in _DELIMITERS if fits[mark] >= 0.55 * best)
        if delimiter == "," and fits[" "] == 1 and _commas_are_decimal(text):
            delimiter = " "
    if len(delimiter) != 1 or delimiter in '"\r\n':
        raise InputError(f"The delimiter is {quoted(delimiter)}. Give one character, tab or space.")
    rows: list[Row] = []
    for row in _split(text, delimiter):
        if not _is_comment(row, delimiter):
            rows.append(row)
            if len(rows) == _SAMPLE and 2 * lines > limits.MAX_NODES:
                _count_ahead(text, delimiter, rows, options)
        elif not rows:  # a header may be written as a comment
            names = " ".join(row[1]).lstrip("#% ").lower().split()
            if tuple(names[:2]) in (("source", "target"), ("from", "to"), ("u", "v")):
                rows.append((row[0], names))
    return rows, delimiter


def _count_ahead(text: str, delimiter: str, top: list[Row], options: Options) -> None:
    """Refuse a table past the limits, in a pass many times quicker than reading it."""
    try:
        found = table.find_table(top, options)
        u, v = map(found.names.index, table.pick_ends(found, options))
    except InputError:
        return
    lines = islice(io.StringIO(text, newline=""), found.rows[0][0] - 1, None)
    reader, last = _cells(lines, delimiter), max(u, v)
    names, edges = set[str](), 0
    with suppress(csv.Error):  # reading the rows reports it
        while part := list(islice(reader, 500)):
            part = [
                row for row in part if len(row) > last and row[0][:1] not in ("#", "%") and row[v]
            ]
            names.update([row[u].strip() for row in part], [row[v].strip() for row in part])
            names -= {"", found.names[u], found.names[v]}
            edges += len(part)
            check_size(len(names), edges)


def _commas_are_decimal(text: str) -> bool:
    """For lines such as `a b 1,5`."""
    rows = [row[1] for row in islice(_split(text[:100_000], " "), 200)]
    return all(len(row) > 2 and "," not in row[0] + row[1] for row in rows) and all(
        cells.is_number(cell) for row in rows for cell in row if "," in cell
    )


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    """Rows as CSV in which no text is taken for a formula."""
    out = io.StringIO()
    writer = csv.writer(out)
    for row in rows:
        writer.writerow([cells.shielded(cell) if isinstance(cell, str) else cell for cell in row])
    return out.getvalue()


def dumps(instance: Instance, edges: Sequence[int] | None = None) -> str:
    """The whole graph as CSV, or some of its edges with their indices."""
    with_state = bool(instance.state.any()) and edges is None
    header = ["source", "target", "cost", "safe", *["state"] * with_state]
    rows: list[list[Any]] = [header if edges is None else [*header, "edge"]]
    for e in range(instance.num_edges) if edges is None else edges:
        ends = instance.names([instance.tail[e], instance.head[e]])
        more = [STATES[instance.state[e]]] * with_state if edges is None else [e]
        rows.append([*ends, float(instance.cost[e]), str(instance.safe[e]).lower(), *more])
    if edges is None:
        alone = set(range(instance.num_nodes)) - {*instance.tail.tolist(), *instance.head.tolist()}
        rows += [[instance.nodes[v], *[""] * (len(header) - 1)] for v in sorted(alone)]
    return csv_text(rows)
