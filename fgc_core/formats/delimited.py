"""CSV, TSV and whitespace edge lists."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from fgc_core.errors import InputError, quoted
from fgc_core.formats import cells
from fgc_core.formats.draft import Options
from fgc_core.formats.table import Row
from fgc_core.instance import STATES, Instance, check_size

_DELIMITERS = ("\t", ";", ",", "|", " ")
_NAMED = {"tab": "\t", "\\t": "\t", "space": " "}
_WORD = re.compile(r'"([^"]*)"|(\S+)')


def _split(text: str, delimiter: str) -> Iterator[Row]:
    lines = io.StringIO(text, newline="")
    if delimiter == " ":
        for number, line in enumerate(lines, 1):
            if words := [a or b for a, b in _WORD.findall(line)]:
                yield number, words
        return
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for row in reader:
            values = [cell.strip() for cell in row]
            if any("\n" in cell or "\r" in cell for cell in values) and text.count('"') % 2:
                raise csv.Error("a quote is never closed")
            while values and not values[-1]:
                values.pop()
            if values:
                yield number, values
            number = reader.line_num + 1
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
    rows = []
    for row in _split(text, delimiter):
        if not _is_comment(row, delimiter):
            rows.append(row)
        elif not rows:  # a header may be written as a comment
            names = " ".join(row[1]).lstrip("#% ").lower().split()
            if tuple(names[:2]) in (("source", "target"), ("from", "to"), ("u", "v")):
                rows.append((row[0], names))
    return rows, delimiter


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
