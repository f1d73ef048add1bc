"""Text that was pasted into a table of edges or of nodes, read as a spreadsheet would take it.

Cells go where they are pasted. The first row is a header only if it cannot be data; its headings
then say where each column goes. A whole table with a header is read as a file is.
"""

import csv
import io
import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any

import numpy as np

from fgc_core.formats import headings
from fgc_core.formats.cells.formulas import shielded
from fgc_core.formats.cells.numbers import is_amount, is_number, read_numbers
from fgc_core.formats.cells.words import NO_VALUE, STATE_WORDS, is_safe, truth
from fgc_core.formats.columns import COST_NAMES, SAFE_NAMES, bare, normal
from fgc_core.formats.options import READ_OPTIONS, Options
from fgc_core.formats.points import user_x
from fgc_core.formats.reading import read_bytes
from fgc_core.formats.tables import delimited, header
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import listed, quoted

Block = list[list[str]]
_MOST_ROWS = 5_000
_NAME_COLUMNS = ("source", "target", "name")


class Choice(InputError):
    """A paste has two readings. Like a reader's Question, it has `evidence` and `offers`."""

    def __init__(self, evidence: str, name: str, values: Mapping[str, Any]) -> None:
        super().__init__(evidence)
        self.evidence, self.name, self.values = evidence, name, values

    def offers(self) -> list[tuple[str, dict[str, Any]]]:
        """The answers as buttons: each one's label, and what it adds to the paste's answers."""
        return [(label, {self.name: value}) for label, value in self.values.items()]


@dataclass(frozen=True)
class Paste:
    """The text, the place where it was pasted, and the user's answers so far."""

    text: str
    columns: Sequence[str]  # all those of the table
    column: str  # the one that has the cursor
    nodes: Collection[str] = ()  # the graph's
    cost_unit: str = ""  # the graph's
    answers: Mapping[str, Any] = field(default_factory=dict)

    @property
    def is_of_nodes(self) -> bool:
        return "name" in self.columns

    @property
    def covered(self) -> Sequence[str]:
        """The table's columns from the cursor on."""
        return self.columns[self.columns.index(self.column) :]

    @property
    def options(self) -> dict[str, Any]:
        """The answers that are options of `read`."""
        return {name: value for name, value in self.answers.items() if name in READ_OPTIONS}

    def answer(self, name: str, question: str, values: Mapping[str, Any]) -> Any:
        """The user's answer, one of `values` by its label. Raises Choice until there is one."""
        if name not in self.answers:
            raise Choice(question, name, values)
        return self.answers[name]


@dataclass(frozen=True)
class Pasted:
    """What a paste holds: `rows` of cells by their columns, or else a whole table of `edges`."""

    rows: Sequence[dict[str, str]] = ()
    edges: Instance | None = None
    header: Sequence[str] = ()  # the cells that were taken for headings
    cost_unit: str = ""  # if a heading names one
    geographic: bool | None = None  # if the headings say what kind of coordinates these are


def read_paste(paste: Paste) -> Pasted:
    """Raises Choice or Question where the text has two readings, or else InputError."""
    block = _split(paste)
    start = _header_place(paste, block)
    if start is None:
        return Pasted(_rows(paste, _in_order(paste, block), block, paste.cost_unit))
    names = [cell.strip() for cell in block[start]]
    is_whole = paste.column == paste.columns[0] and len(names) > 2
    if paste.is_of_nodes and is_whole:
        return _table_of_nodes(paste, names, block[start + 1 :])
    if not paste.is_of_nodes and (is_whole or header.named_ends(names, Options())):
        options = {"format": "table", "header": True, **paste.options}
        return Pasted(edges=read_bytes(_encoded(paste.text), "", **options), header=names)
    return _headed_columns(paste, names, block[start + 1 :])


# Splitting


def _split(paste: Paste) -> Block:
    """A rectangle of cells. An empty line stays, since it stands for a row."""
    text = paste.text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n")
    lines = text.split("\n")
    if len(lines) > _MOST_ROWS:
        raise InputError(f"That is over {_MOST_ROWS:,} rows. Paste them under Open a graph.")
    if "\t" in text:
        try:
            block = list(csv.reader(io.StringIO(text + "\n"), delimiter="\t", strict=True))
        except csv.Error:  # so the quotes are not a spreadsheet's, but part of the cells
            block = [line.split("\t") for line in lines]
    else:
        block = _split_without_tabs(paste, lines)
    width = max(1, *map(len, block))
    return [[*row, *[""] * (width - len(row))] for row in block]


def _split_without_tabs(paste: Paste, lines: list[str]) -> Block:
    """Each line is one cell, unless commas, semicolons or spaces plainly divide it into more."""
    whole = [[line] for line in lines]
    if not any(map(str.strip, lines)):
        return whole
    grid, mark, _ = delimited.split_rows("\n".join(lines), Options())
    by_line = dict(grid)
    block = [list(by_line.get(number, [line])) for number, line in enumerate(lines, 1)]
    divided = [(line, row) for line, row in zip(lines, block, strict=True) if len(row) > 1]
    if paste.column not in _NAME_COLUMNS:
        divided = [(line, row) for line, row in divided if not is_number(line)]
        return block if any(all(_verdicts(paste, row)) for _, row in divided) else whole
    if mark != " " and any(_is_plain_header(paste, row) for _, row in divided[:5]):
        return block
    has_values = any(any(_verdicts(paste, row)) for _, row in divided)
    reads_as_words = mark == " " or f"{mark} " in paste.text
    if not divided or (reads_as_words and not has_values):
        return whole
    if has_values and not reads_as_words:
        return block
    question = f"Is {quoted(divided[0][0])} one name, or a row of cells?"
    is_split = paste.answer("split", question, {"One name": False, "A row of cells": True})
    return block if is_split else whole


# Telling a header from data


def _is_value(paste: Paste, column: str, cell: str) -> bool:
    """Whether the cell can be data in this column, which is not one of names."""
    if column == "safe":
        return is_safe(cell) is not None
    if column == "state":
        return normal(cell) in STATE_WORDS
    if column == "x" and not paste.is_of_nodes and not is_number(cell):
        try:
            user_x.parse_value(cell, "")
        except InputError:
            return False
        return True
    return is_amount(cell.strip())


def _verdicts(paste: Paste, row: Sequence[str]) -> list[bool]:
    """For each cell that is neither blank nor a name, whether it can be data where it would go."""
    verdicts = [
        _is_value(paste, column, cell)
        for column, cell in zip(paste.covered, row, strict=False)
        if cell.strip() and column not in _NAME_COLUMNS
    ]
    return verdicts + [False for cell in row[len(paste.covered) :] if cell.strip()]


def _role(paste: Paste, heading: str) -> str | None:
    """The column of values that a heading names, if the file reader knows the heading."""
    if paste.is_of_nodes:
        axis = headings.axis_of(heading)
        return {"longitude": "x", "latitude": "y"}.get(axis, axis) or None
    if bare(heading) in SAFE_NAMES:
        return "safe"
    if bare(heading) in ("state", "x") and bare(heading) in paste.columns:
        return bare(heading)
    if headings.is_rate(heading):
        return None
    is_cost = bare(heading) in COST_NAMES or headings.is_price(heading)
    return "cost" if is_cost or headings.is_length(heading) else None


def _is_plain_header(paste: Paste, row: Sequence[str]) -> bool:
    """Whether the row cannot be data, and has headings that the file reader knows."""
    cells = [cell.strip() for cell in row]
    if all(_verdicts(paste, cells)):
        return False
    if not paste.is_of_nodes and header.named_ends(cells, Options()):
        return not any(map(is_number, cells[2:3]))  # Source, Target, 5 is an edge
    values = [
        cell
        for column, cell in zip(paste.covered, cells, strict=False)
        if column not in _NAME_COLUMNS and not _is_value(paste, column, cell)
    ]
    values += cells[len(paste.covered) :]
    has_numbers = any(map(is_number, cells))
    return not has_numbers and any(_role(paste, cell) for cell in values)


def _header_place(paste: Paste, block: Block) -> int | None:
    """The row that is the header, if one is. Only titles, each alone in its row, stand above it."""
    if len(block) < 2:
        return None
    for place, row in enumerate(block[:-1]):
        if _is_plain_header(paste, row):
            return place
        if len(row) < 3 or paste.column != paste.columns[0] or any(map(str.strip, row[1:])):
            break
    if not _may_be_header(paste, block[0], block[1:]):
        return None
    question = f"The first row is {listed([cell for cell in block[0] if cell.strip()])}."
    values = {"It is a header": True, "It is data": False}
    return 0 if paste.answer("first row", question, values) else None


def _may_be_header(paste: Paste, first: Sequence[str], below: Block) -> bool:
    """Whether the first row fits a header as well as it fits data, so that the user must say."""
    verdicts = _verdicts(paste, first)
    if not verdicts:  # it holds only names
        known = {*paste.nodes, *(cell.strip() for row in below for cell in row)}
        cells = [cell.strip() for cell in first if cell.strip()]
        return known.isdisjoint(cells) and bool(header.named_ends(cells, Options()))
    if paste.column == "safe" and _role(paste, first[0]) == "safe":  # as 'safe' over yes and no
        others = [row[0] for row in below if row[0].strip()]
        if others and all(truth(cell) is not None for cell in others):
            return True
    names = [
        cell.strip()
        for column, cell in zip(paste.covered, first, strict=False)
        if column in _NAME_COLUMNS
    ]
    if any(verdicts) or any(name in paste.nodes for name in names):
        return False
    return any(any(_verdicts(paste, row)) for row in below)


# Cells by their columns


def _in_order(paste: Paste, block: Block) -> list[str]:
    """The columns that the block covers. Only blank cells may hang over the table's edge."""
    covered = paste.covered
    if any(cell.strip() for row in block for cell in row[len(covered) :]):
        raise InputError(
            f"It has {len(block[0])} columns, and from here on the table has only "
            f"{', '.join(covered)}. Paste it with its header, or leave some columns out."
        )
    return list(covered[: len(block[0])])


def _headed_columns(paste: Paste, names: list[str], body: Block) -> Pasted:
    """Each column goes where its heading says. One with an unknown heading stays where it is."""
    columns = []
    for name, under in zip(names, _in_order(paste, [names, *body]), strict=False):
        column = under if under in _NAME_COLUMNS else _role(paste, name)
        if column is None and name and "first row" not in paste.answers:
            question = f"The column {quoted(name)} would go under {under}."
            paste.answer(f"under {under}", question, {f"Take it as {under}": True})
        columns.append(column or under)
    if len(set(columns)) < len(columns):
        raise InputError(f"Two of the columns {listed(names)} go to one place. Leave one out.")
    heading = dict(zip(columns, names, strict=False))
    unit = headings.unit_of(heading.get("cost", ""))
    rows = _rows(paste, columns, body, unit or paste.cost_unit)
    if "unsafe" in bare(heading.get("safe", "")):
        for row in rows:
            if (tag := is_safe(row["safe"], inverted=True)) is not None:
                row["safe"] = str(tag).lower()
    geographic = None
    if paste.is_of_nodes and headings.axis_of(heading.get("x", "")) == "longitude":
        geographic = True
    return Pasted(rows, header=names, cost_unit=unit, geographic=geographic)


def _rows(paste: Paste, columns: Sequence[str], body: Block, unit: str) -> list[dict[str, str]]:
    """The cells by column. The numbers share one decimal mark, and are written out plainly.

    A cell that is no number stays as it is, for the table to mark.
    """
    rows = [dict(zip(columns, row, strict=False)) for row in body]
    _settle_missing_ends(paste, rows)
    numeric, unit = (("x", "y"), "") if paste.is_of_nodes else (("cost",), unit)
    spots = [(row, key) for row in rows for key in numeric if is_amount(row.get(key, "").strip())]
    texts = dict(enumerate(row[key].strip() for row, key in spots))
    read = read_numbers(texts, lambda _: "In the paste", paste.answers.get("decimal"), unit=unit)
    for place, (row, key) in enumerate(spots):
        if math.isnan(read.values[place]):
            raise InputError(
                f"{quoted(texts[place])} has another decimal mark than the rest. "
                "Use one mark throughout."
            )
        row[key] = _written(read.values[place])
    return rows


def _settle_missing_ends(paste: Paste, rows: list[dict[str, str]]) -> None:
    """Ask about an end such as N/A. If it is no name, its row waits for one."""
    for row, column in product(rows, ("source", "target")):
        word = row.get(column, "").strip()
        if word.lower() in NO_VALUE and word not in paste.nodes:
            values = {"It is missing": True, "It is a node's name": False}
            if paste.answer(f"missing {word}", f"An end is given as {quoted(word)}.", values):
                row[column] = ""


def _table_of_nodes(paste: Paste, names: list[str], body: Block) -> Pasted:
    """The file reader finds the coordinates. It is given a loop at each node, to have edges."""
    body = [row for row in body if any(map(str.strip, row))]
    named = [i for i, name in enumerate(names) if normal(name) in header.NODE_NAMES] or [0]
    known = set(paste.nodes)
    key = max(named, key=lambda i: (sum(row[i].strip() in known for row in body), i))
    others = [i for i in range(len(names)) if i not in named]
    table = [["id", *(names[i] for i in others)]]
    table += [[shielded(row[key].strip()), *(row[i] for i in others)] for row in body]
    loops = [["source", "target", "cost"], *([row[0], row[0], "1"] for row in table[1:])]
    graph = read_bytes(_as_file(loops), nodes=_as_file(table), **paste.options)
    if np.isnan(graph.positions).all():
        raise InputError("No coordinates were found. Head them x and y.")
    rows = [
        {"name": name, "x": _written(x), "y": _written(y)}
        for name, (x, y) in zip(graph.nodes, graph.positions.tolist(), strict=True)
    ]
    return Pasted(rows, header=names, geographic=graph.geographic)


def _written(value: float) -> str:
    return "" if math.isnan(value) else repr(value).removesuffix(".0")


def _as_file(block: Block) -> bytes:
    out = io.StringIO()
    csv.writer(out, delimiter="\t", quoting=csv.QUOTE_ALL).writerows(block)
    return _encoded(out.getvalue())


def _encoded(text: str) -> bytes:
    return text.encode("utf-8-sig", "replace")
