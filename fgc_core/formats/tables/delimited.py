"""CSV, TSV and whitespace edge lists."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from fgc_core.formats.cells.formulas import shielded
from fgc_core.formats.edge_columns import edge_columns, with_own_columns
from fgc_core.formats.names import lookalikes
from fgc_core.formats.options import Options
from fgc_core.formats.tables import own_columns, separators, table
from fgc_core.formats.tables.header import find_table, node_header
from fgc_core.formats.tables.rows import GridRow
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, check_size
from fgc_core.model.wording import counted, quoted

_NAMED = {"tab": "\t", "\\t": "\t", "space": " "}
_SAMPLE = 300  # rows that settle the header and the columns
_COMMENT = ("#", "%")
_COMMENTED_HEADERS = (("source", "target"), ("from", "to"), ("u", "v"))
_LINKS = {"-", "--", "->", "<->"}  # as in: A -- B 3
_TUPLE = re.compile(r'(?<![^\s,;])\([^()"\n]*\)')
_OUR_START = r"source,target,cost,safe.*\r\n.*\d,(true|false)\b"  # its single quotes are text
_WORD = re.compile(r'"([^"]*)"|(\S+)')


def _cells(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    if delimiter != " ":
        return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    return map(_words, lines)


def _words(line: str) -> list[str]:
    words = [a or b for a, b in _WORD.findall(line)] if '"' in line else line.split()
    if len(words) > 2 and words[1] in _LINKS:
        del words[1]
    return words


def _split(text: str, delimiter: str, comments: list[GridRow] | None = None) -> Iterator[GridRow]:
    """The rows that hold anything. Comments are left out, and go to `comments` if it is given."""
    lines = io.StringIO(text, newline="")
    reader, odd_quotes = _cells(lines, delimiter), text.count('"') % 2
    number, offset = 1, 0
    try:
        for row in reader:
            values = row if delimiter == " " else list(map(str.strip, row))
            if odd_quotes and any("\n" in cell or "\r" in cell for cell in values):
                raise csv.Error("a quote is never closed")
            while values and not values[-1]:
                values.pop()
            if values and text[offset] != '"' and _is_comment(values, delimiter):
                if comments is not None:
                    comments.append((number, values))
            elif values and not (number < _SAMPLE and _is_rule(values)):
                yield number, tuple(values)
            number, offset = getattr(reader, "line_num", number) + 1, lines.tell()
    except csv.Error as error:
        raise InputError(f"Row {number} cannot be split ({error}). Check its quotes.") from None


def _is_comment(values: list[str], delimiter: str) -> bool:
    alone = delimiter == " " or len(values) == 1
    return values[0][:1] in _COMMENT and (alone or values[0][1:2] == " ")


def _is_rule(values: list[str]) -> bool:
    """For the line under a header, as in Markdown."""
    return len(values) > 1 and all(re.fullmatch("|[-=:]{2,}", value) for value in values)


def _first_rows(text: str, delimiter: str) -> list[GridRow]:
    rows: list[GridRow] = []
    with suppress(InputError):
        rows.extend(islice(_split(text, delimiter), 200))
    return rows


def _find_delimiter(text: str, options: Options) -> str:
    start = separators.sample_of(text)
    samples = {mark: _first_rows(start, mark) for mark in separators.MARKS}
    return separators.best_mark(samples, options)


def split_rows(text: str, options: Options) -> tuple[list[GridRow], str, list[str]]:
    """The non-empty rows, the delimiter, and a notice if comments were skipped."""
    if (lines := max(text.count("\n"), text.count("\r"))) > 1000:
        check_size(0, lines - 1000)
    delimiter = _NAMED.get(options.delimiter or "", options.delimiter)
    if hint := re.match(r'"?sep=(.)"?(?=[\r\n])', text, re.IGNORECASE):  # Excel's first line
        delimiter, text = delimiter or hint[1], text[hint.end() :]
    if re.match(r"(#.*\n)*\([^()]+,[^()]*\)[\s,;]\(", text):  # as networkx names a grid's nodes
        text = _TUPLE.sub(r'"\g<0>"', text)
    if delimiter is None:
        delimiter = _find_delimiter(text, options)
    if len(delimiter) != 1 or delimiter in '"\r\n':
        raise InputError(f"The delimiter is {quoted(delimiter)}. Give one character, tab or space.")
    if not re.match(_OUR_START, text):
        text = separators.with_double_quotes(text, delimiter)
    comments: list[GridRow] = []
    rest = _split(text, delimiter, comments)
    rows = list(islice(rest, _SAMPLE))
    for place, (number, values) in enumerate(comments):  # a header may be written as a comment
        names = " ".join(values).lstrip("#% ").lower().split()
        if rows and number < rows[0][0] and tuple(names[:2]) in _COMMENTED_HEADERS:
            rows.insert(0, (comments.pop(place)[0], names))
            break
    if re.match(r'".*"\r?\n"\d+"', text) and rows[1:] and len(rows[1][1]) == len(rows[0][1]) + 1:
        rows[0] = 1, ("", *rows[0][1])  # R gives its row names no heading
    if 2 * lines > limits.MAX_NODES and node_header(rows, "") is None:
        _count_ahead(text, delimiter, rows, options)
    rows += rest
    notices = [
        f"Skipped {counted(len(comments), 'comment')}, from row {number} on. "
        "Put quotes around a name that starts with # or %."
        for number, _ in comments[:1]
    ]
    return rows, delimiter, notices


def _count_ahead(text: str, delimiter: str, top: list[GridRow], options: Options) -> None:
    """Refuse a table past the limits, in a pass many times quicker than reading it."""
    try:
        found = find_table(top, options)
        u, v = map(found.names.index, table.pick_ends(found, options))
    except InputError:
        return
    lines = islice(io.StringIO(text, newline=""), found.rows[0][0] - 1 if found.rows else 0, None)
    reader, last = _cells(lines, delimiter), max(u, v)
    names, edges = set[str](), 0
    with suppress(csv.Error):  # reading the rows reports it
        while part := list(islice(reader, 500)):
            part = [
                row for row in part if len(row) > last and row[0][:1] not in _COMMENT and row[v]
            ]
            names.update([row[u].strip() for row in part], [row[v].strip() for row in part])
            names -= {"", found.names[u], found.names[v]}
            edges += len(part)
            check_size(len(names), edges)


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    """Rows as CSV in which no text is taken for a formula, or for a comment."""
    out = io.StringIO()
    plain, quoting = csv.writer(out), csv.writer(out, quoting=csv.QUOTE_NONNUMERIC)
    for row in rows:
        writer = quoting if row and str(row[0]).startswith(_COMMENT) else plain
        writer.writerow([shielded(cell) if isinstance(cell, str) else cell for cell in row])
    return out.getvalue()


def dumps(instance: Instance, edges: Sequence[int] | None = None) -> str:
    """The whole graph as CSV, or some of its edges with their indices."""
    ours = edge_columns(instance, instance.nodes)
    ours["safe"] = [str(safe).lower() for safe in ours["safe"]]
    if edges is not None or not instance.state.any():
        del ours["state"]
    if edges is not None:
        columns = with_own_columns(ours | {"edge": list(range(instance.num_edges))}, instance)
        return csv_text([list(columns), *([c[e] for c in columns.values()] for e in edges)])
    # A node gets a row of its own if it has no edge, or if its name looks like another's.
    tails, heads = instance.tail.tolist(), instance.head.tolist()
    alone = sorted({*range(instance.num_nodes)} - {*tails, *heads} | {*lookalikes(instance.nodes)})
    columns = with_own_columns(ours, instance)
    for name, cells in columns.items():
        cells += instance.names(alone) if name == "source" else [""] * len(alone)
    columns |= own_columns.coordinates(instance, "source", [*tails, *alone])
    columns |= own_columns.coordinates(instance, "target", [*heads, *[None] * len(alone)])
    for name, value in own_columns.settings(instance).items():
        columns[name] = [value] * (instance.num_edges + len(alone))
    return csv_text([list(columns), *zip(*columns.values(), strict=True)])
