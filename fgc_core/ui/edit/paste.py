"""A paste into a table, read as one block. Where it has two readings, the user is asked.

A block with a header goes through the file reader. Any other fills the cells from the one that it
was pasted in, as in a spreadsheet, with one decimal mark for all its numbers.
"""

import csv
import io
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np

from fgc_core.document.document import Document
from fgc_core.formats import questions
from fgc_core.formats.cells.formulas import shielded
from fgc_core.formats.cells.numbers import is_number, read_numbers
from fgc_core.formats.cells.words import STATE_WORDS, TAG_WORDS, is_safe, truth
from fgc_core.formats.columns import COST_NAMES, normal
from fgc_core.formats.names import caseless, differs_only_by_case
from fgc_core.formats.options import READ_OPTIONS, Options
from fgc_core.formats.questions import as_label, worded
from fgc_core.formats.reading import read_bytes
from fgc_core.formats.tables import delimited, header
from fgc_core.model import editing
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted, quoted
from fgc_core.ui.edit.rows import Rows
from fgc_core.ui.edit.tables import TABLES, Typed, shown_number

Block = list[list[str]]
_T = TypeVar("_T")
_MOST_ROWS, _MOST_CHOICES = 5_000, 12
_HEADINGS = {
    "source": ("source", "from"),
    "target": ("target", "to"),
    "cost": COST_NAMES,
    "safe": ("safe",),
    "state": ("state", "status"),
    "name": header.NODE_NAMES,
    "x": ("x", "lon", "longitude"),
    "y": ("y", "lat", "latitude"),
}


@dataclass(frozen=True)
class Paste:
    table: str
    row: int
    column: str
    text: str
    answers: Mapping[str, Any] = field(default_factory=dict)

    def answer(self, name: str, question: str, choices: Mapping[str, Any]) -> Any:
        """The user's answer, by the labels of its choices. Raises Question until there is one."""
        if name not in self.answers:
            raise Question(self, question, {key: {name: v} for key, v in choices.items()})
        return self.answers[name]

    @property
    def options(self) -> dict[str, Any]:
        return {name: value for name, value in self.answers.items() if name in READ_OPTIONS}


class Question(Exception):
    def __init__(self, paste: Paste, words: str, choices: dict[str, dict[str, Any]]) -> None:
        super().__init__(words)
        self.paste, self.choices = paste, choices


def applied(document: Document, paste: Paste) -> Document:
    """Raises Question or InputError, and then nothing of the paste is taken."""
    text = paste.text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n")
    if text.count("\n") >= _MOST_ROWS:
        raise InputError(f"That is over {_MOST_ROWS:,} rows. Paste them under Open a graph.")
    paste, rows = replace(paste, text=text), Rows(document, TABLES[paste.table])
    block = _split(paste, rows)
    if paste.table == "edges" and _has_edge_header(block, paste.column):
        return document.with_instance(_with_edges(rows, paste))
    if paste.table == "nodes" and (start := _node_header(block)) is not None:
        return _with_nodes(rows, paste, block[start:])
    typed = _by_column(paste, rows, block)
    if paste.column == "name" and not _renames(paste, rows, typed):
        return _by_name(rows, typed)
    return rows.entered(dict(enumerate(typed, min(paste.row, rows.count))))


def _numbered(block: Block) -> list[header.GridRow]:
    return [(i, [cell.strip() for cell in row]) for i, row in enumerate(block, 1) if any(row)]


def _has_edge_header(block: Block, column: str) -> bool:
    grid = _numbered(block)
    if not grid or header.header_place(grid, Options()) is not None:
        return bool(grid)
    is_wide = max(map(len, block)) > 2
    return column == "source" and is_wide and header.find_table(grid, Options()).has_header


def _node_header(block: Block) -> int | None:
    """The place of a row that heads names and at least two more columns, none by a number."""
    for place, row in enumerate(block[:5]):
        words = [normal(cell) for cell in row if cell.strip()]
        if len(words) > 2 and not any(map(is_number, words)):
            return place if set(words) & set(header.NODE_NAMES) or block[place + 1 :] else None
        if any(map(is_number, words)):
            break
    return None


def _split(paste: Paste, rows: Rows) -> Block:
    """The cells. An empty line stays, since it stands for a row."""
    lines = [[line] for line in paste.text.split("\n")]
    if "\t" in paste.text:
        try:
            return list(csv.reader(io.StringIO(paste.text), delimiter="\t"))
        except csv.Error as error:
            raise InputError(f"The paste cannot be split ({error}). Check its quotes.") from None
    if paste.column != rows.columns[0] or not paste.text.strip():
        return lines
    grid, mark, _ = delimited.split_rows(paste.text, Options())
    by_line = dict(grid)
    block = [list(by_line.get(number, line)) for number, line in enumerate(lines, 1)]
    has_header = _has_edge_header(block, paste.column) or (
        _node_header(block) is not None and normal(block[0][0]) in header.NODE_NAMES
    )
    if has_header:
        return block
    at = rows.columns.index(rows.table.number_columns[0])
    has_numbers = any(len(row) > at and is_number(row[at]) for _, row in grid)
    reads_as_words = mark == " " or f"{mark} " in paste.text
    if all(len(row) < 2 for _, row in grid) or (reads_as_words and not has_numbers):
        return lines
    if has_numbers and not reads_as_words:
        return block
    question = f"Is {quoted(paste.text.strip().splitlines()[0])} one name, or a row of cells?"
    is_split = paste.answer("split", question, {"One name": False, "A row of cells": True})
    return block if is_split else lines


def _by_column(paste: Paste, rows: Rows, block: Block) -> list[Typed]:
    columns = rows.columns[rows.columns.index(paste.column) :]
    width = max((i + 1 for row in block for i, cell in enumerate(row) if cell.strip()), default=1)
    if width > len(columns):
        raise InputError(
            f"The paste has {width} columns, and from here on the table has only "
            f"{', '.join(columns)}. Paste it with its header, or leave some columns out."
        )
    typed = [dict(zip(columns[:width], [*row, *[""] * width], strict=False)) for row in block]
    if len(typed) > 1 and _has_headings(paste, rows, typed):
        del typed[0]
    return _with_one_decimal_mark(paste, rows.table.number_columns, typed)


def _has_headings(paste: Paste, rows: Rows, typed: list[Typed]) -> bool:
    def is_value(column: str, cell: str) -> bool:
        if column == "state":
            return normal(cell) in STATE_WORDS
        return is_safe(cell) is not None if column == "safe" else any(map(str.isdigit, cell))

    def is_heading(column: str, cell: str) -> bool:
        below = [row[column] for row in typed[1:] if row[column].strip()]
        if column == "safe" and normal(cell) in TAG_WORDS and len(cell.strip()) > 1:
            return all(truth(other) is not None for other in below)
        if column in rows.table.name_columns:
            return normal(cell) in _HEADINGS[column]
        has_values = any(is_value(column, other) for other in below)
        return bool(cell.strip()) and not is_value(column, cell) and has_values

    headings = {column: cell for column, cell in typed[0].items() if is_heading(column, cell)}
    for column, cell in headings.items():
        if normal(cell).split(" (")[0] not in _HEADINGS[column]:
            question = f"It starts with {quoted(cell)}, and would go in the column {column}."
            choices = {f"Skip that heading, and take the values as {column}": True}
            return bool(paste.answer("heading", question, choices | {"It is no heading": False}))
    return bool(headings)


def _with_one_decimal_mark(paste: Paste, columns: Sequence[str], typed: list[Typed]) -> list[Typed]:
    """A cell that is no number stays as it is, and its row waits."""
    spots = [(row, c) for row in typed for c in columns if is_number(row.get(c, "").strip())]
    texts = dict(enumerate(row[column].strip() for row, column in spots))
    values = _read(
        paste,
        lambda: read_numbers(texts, lambda _: "In the paste", paste.answers.get("decimal")).values,
    )
    for place, (row, column) in enumerate(spots):
        if math.isnan(values[place]):
            raise InputError(
                f"In the paste, {quoted(texts[place])} has another decimal mark than the rest. "
                "Use one mark throughout."
            )
        row[column] = repr(values[place]).removesuffix(".0")
    return typed


def _read(paste: Paste, reader: Callable[[], _T], nodes: bytes | None = None) -> _T:
    """A refusal that an option would settle becomes a question."""
    try:
        return reader()
    except InputError as error:
        if isinstance(error, questions.Question):
            raise Question(paste, error.evidence, dict(error.offers()[:_MOST_CHOICES])) from None
        raise InputError(f"Nothing was pasted. {error}") from None


def _bytes(text: str) -> bytes:
    return text.encode("utf-8-sig", "replace")


def _with_edges(rows: Rows, paste: Paste) -> Instance:
    options = {"format": "table", **paste.options}
    new, graph = _read(paste, lambda: read_bytes(_bytes(paste.text), "", **options)), rows.graph
    if paste.row < rows.count:
        question = f"It is a table of {counted(new.num_edges, 'edge')}, with a header."
        choices = {"Add them to the graph": False, "Replace all edges": True}
        if paste.answer("replace", question, choices):
            named = set(map(caseless, new.nodes))
            unnamed = [v for v, name in enumerate(graph.nodes) if caseless(name) not in named]
            graph = editing.delete(graph, unnamed, range(graph.num_edges))
            graph = graph.replace(columns={}, cost_unit=new.cost_unit)
    ends = []
    for name in new.nodes:
        if existing := differs_only_by_case(name, rows.graph.nodes):
            question = f"Is {quoted(name)} the node {quoted(existing)}?"
            choices = {f"Yes, it is {quoted(existing)}": True, "No, add a new node": False}
            name = existing if paste.answer(f"same {name}", question, choices) else name
        if name not in graph.nodes:
            graph = editing.add_node(graph, name)
        ends.append(graph.nodes.index(name))
    tail, head = np.array(ends)[new.tail], np.array(ends)[new.head]
    graph = editing.add_edges(graph, tail, head, new.cost, new.safe, new.state, new.columns)
    return graph.replace(notices=tuple(worded(notice, as_label) for notice in new.notices))


def _with_nodes(rows: Rows, paste: Paste, block: Block) -> Document:
    """The file reader finds the coordinates. It is given one loop a node to have edges for them."""
    headings, body = block[0], [[*row, *[""] * len(block[0])] for row in block[1:] if any(row)]
    named = [i for i, cell in enumerate(headings) if normal(cell) in header.NODE_NAMES] or [0]
    known = set(rows.graph.nodes)
    key = max(named, key=lambda i: (sum(row[i].strip() in known for row in body), i))
    others = [i for i in range(len(headings)) if i not in named]
    table = [["id", *(headings[i] for i in others)]]
    table += [[shielded(row[key].strip()), *(row[i] for i in others)] for row in body]
    loops = [["source", "target", "cost"], *([row[0], row[0], "1"] for row in table[1:])]
    edges, nodes = (_bytes(_quoted_csv(part)) for part in (loops, table))
    new = _read(paste, lambda: read_bytes(edges, nodes=nodes, **paste.options), nodes)
    if np.isnan(new.positions).all():
        raise InputError("Nothing was pasted: no coordinates were found. Head them x and y.")
    placed = rows.graph.names(np.flatnonzero(~np.isnan(rows.graph.positions[:, 0])))
    if set(placed) <= set(new.nodes):
        graph = rows.graph.replace(geographic=new.geographic)
        rows = Rows(rows.document.with_instance(graph), rows.table)
    points = ([shown_number(value) for value in point] for point in new.positions.tolist())
    pairs = zip(new.nodes, points, strict=True)
    return _by_name(rows, [{"name": name, "x": x, "y": y} for name, (x, y) in pairs])


def _quoted_csv(block: Block) -> str:
    out = io.StringIO()
    csv.writer(out, quoting=csv.QUOTE_ALL).writerows(block)
    return out.getvalue()


def _renames(paste: Paste, rows: Rows, typed: list[Typed]) -> bool:
    """Whether pasted names are to take the place of those that they were pasted on."""
    if paste.row >= rows.count or {row["name"].strip() for row in typed} & set(rows.graph.nodes):
        return False
    last = min(paste.row + len(typed), rows.count)
    which = f"rows {paste.row + 1} to {last}" if last > paste.row + 1 else f"row {last}"
    choices = {"Add them as new nodes": False, f"Rename {which}": True}
    return bool(paste.answer("rename", "None of these names is a node yet.", choices))


def _by_name(rows: Rows, typed: list[Typed]) -> Document:
    """Each row goes to the node of its name, or makes a new one."""
    places = {rows.cells(place)[0]: place for place in range(rows.count)}
    entries: dict[int, Typed] = {}
    end = rows.count
    for row in (row for row in typed if any(map(str.strip, row.values()))):
        name = row["name"].strip()
        place = places.setdefault(name, end)
        if entries.setdefault(place, row) != row:
            raise InputError(f"Nothing was pasted: {quoted(name)} has two rows. Keep one.")
        end += place == end
    return rows.entered(entries)
