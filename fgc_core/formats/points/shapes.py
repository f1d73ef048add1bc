"""An x as a graph file, a Python list of pairs or a matrix. Each becomes a table with a header."""

import ast
import re
import warnings
from collections.abc import Callable, Sequence
from typing import Any

from fgc_core.formats import registry
from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.assemble.node_values import node_names
from fgc_core.formats.cells.numbers import as_float, is_counting
from fgc_core.formats.columns import X_NAMES, normal
from fgc_core.formats.edge_index import EdgeIndex
from fgc_core.formats.names import spelling
from fgc_core.formats.points.table import rank
from fgc_core.formats.python.own_values import UNNAMED_INDEX
from fgc_core.formats.source import Source
from fgc_core.formats.tables.rows import GridRow
from fgc_core.formats.text import without_numpy
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.results import TO_BUY
from fgc_core.model.wording import counted, listed, quoted

_GRAPH = re.compile(r'<(graphml|gexf)\b|"(edges|links|elements)"\s*:|^\s*graph\s*\[', re.MULTILINE)
_PAIR = re.compile(r"[(\[]\s*([^(),\[\]]+?)\s*,\s*([^(),\[\]]+?)\s*[)\]]")
_LONGEST_LITERAL = 5_000_000  # characters
_VARIABLE = re.compile(r"\s*(\w+[\[(]|[xX][_\d])")  # such as y[1, 2] or x_1_2


def graph_rows(
    instance: Instance, source: Source, tell: Callable[[str], object]
) -> list[GridRow] | None:
    """The edges of a graph file, with their x if they have one. None if it is no such file."""
    if not _GRAPH.search(source.text) or not isinstance(draft := registry.parse(source), Draft):
        return None
    names = dict(zip(draft.nodes, node_names(draft), strict=True))
    columns = draft.columns | {
        name: dict(enumerate(texts)) for name, texts in draft.fields.get("columns", {}).items()
    }
    values = sorted((name for name in columns if normal(name) in X_NAMES), key=rank)[:1]
    if draft.fields.get("name", "").endswith(TO_BUY):  # it repeats the graph's own columns
        values = [name for name in values if name not in instance.columns]
    elif set(values) & set(instance.columns) and len(draft.source) < instance.num_edges:
        raise InputError(
            f"This file could be a design, or x in its column {quoted(values[0])}, which the graph "
            "has too. Save it as CSV, without that column if it is a design."
        )
    tell(f"x was read from {listed(values)}." if values else "The file's edges are the design.")
    kept = [*values, *(name for name in columns if normal(name) in ("cost", "weight", "safe"))]
    rows = (
        [names.get(u, u), names.get(v, v), *(columns[name].get(e, "") for name in kept)]
        for e, (u, v) in enumerate(zip(draft.source, draft.target, strict=True))
    )
    return list(enumerate([["source", "target", *kept], *rows]))


def labelled_rows(instance: Instance, source: Source) -> list[GridRow] | None:
    """For two columns, as a pandas Series is saved: each edge's index or label, and its x.

    A label is a cell of one of the graph's own columns, such as a line's id. None for other text.
    """
    last_heading = re.split(r"[,;\t]", "".join(source.first_lines[:1]))[-1].strip(' "')
    if source.book is None and normal(last_heading) not in X_NAMES:
        return None
    header, *body = source.grid[0] or [(0, ())]
    if len(header[1]) != 2 or normal(header[1][1]) not in X_NAMES:
        return None
    index, heading = EdgeIndex(instance), str(header[1][0])
    if index.node(heading) is not None and index.node(header[1][1]) is not None:
        return None
    by_label = index.by_label(heading or instance.originals.index or UNNAMED_INDEX[0])
    if by_label is None and body and all(_VARIABLE.match(str(row[0])) for _, row in body):
        return None  # another solver's listing
    if heading == "" and by_label is None and len(body) != instance.num_edges:
        raise InputError(
            f"x has {len(body):,} rows for {instance.num_edges:,} edges, so its first column may "
            "not number the edges. If it does, head it edge. Or give a table: source,target,x."
        )
    rows: list[GridRow] = [(header[0], ["source", "target", "x", "edge"])]
    for number, (label, *value) in body:
        if by_label is not None:
            edges = by_label.get(spelling(str(label)), [])
        elif normal(heading) in ("", "edge", "index"):
            edges = index.at(int(label)) if str(label).isdecimal() else []
        else:
            raise InputError(
                f"The graph has no column {quoted(heading)} to name its edges by. Head the edges' "
                "indices edge, or give a table: source,target,x."
            )
        if len(edges) != 1:
            raise InputError(
                f"Row {number}: {quoted(label)} names {counted(len(edges), 'edge')}. Give each row "
                "one edge's index from 0, or give a table: source,target,x."
            )
        ends = instance.names([instance.tail[edges[0]], instance.head[edges[0]]])
        rows.append((number, [*ends, "".join(map(str, value[:1])), edges[0]]))
    return rows


def literal_rows(instance: Instance, text: str) -> list[GridRow] | None:
    """For [(1, 2), (2, 3)], {(1, 2): 0.5} or a list of a matrix's rows, as Python prints them."""
    found = re.fullmatch(r"(?:[\w. ]*[=:]\s*)?[\w.]*([\[({].*)", text.strip(), re.DOTALL)
    if found is None or len(text) > _LONGEST_LITERAL:
        return None
    code = without_numpy(found[1])
    if "," not in code:  # numpy's print
        code = re.sub(r"(?<=[\d.]) +(?=[-\d])", ",", code)
    items = _literal(re.sub(r"(?<=[)\]])\s+(?=[(\[])", ",", f"[{code}]"))
    if items is None and not re.search(r"\w", _PAIR.sub("", code)):  # names without quotes
        items = _PAIR.findall(code)
    if items and len(items) == 1 and not _is_edge(instance, items[0]):
        items = items[0]
    if isinstance(items, dict) and all(
        isinstance(key, tuple) and len(key) in (2, 3) for key in items
    ):
        rows = [[*key[:2], value, *key[2:]] for key, value in items.items()]
        return list(enumerate([["source", "target", "x", "key"], *rows]))
    if not items or not isinstance(items, list | tuple | set):
        return None
    if not all(isinstance(item, list | tuple | set) for item in items):
        return None
    numbered: list[GridRow] = list(enumerate(map(tuple, items), 1))
    if matrix := matrix_rows(instance, numbered):
        return matrix
    widths = {len(item) for item in items}
    if widths == {3} and all(type(item[2]) is int for item in items):
        raise InputError(
            f"The last number of {quoted(numbered[0][1])} could be a key or a value. Give pairs, "
            "or a dict such as {(1, 2): 1}."
        )
    if widths not in ({2}, {3}):
        return None
    return [(0, ["source", "target", "x"][: widths.pop()]), *numbered]


def _is_edge(instance: Instance, item: Any) -> bool:
    """For the one pair of a list, which might otherwise be taken for the list itself."""
    is_pair = isinstance(item, tuple) and len(item) == 2 != instance.num_edges
    return is_pair and set(map(str, item)) <= set(instance.nodes)


def _literal(code: str) -> Any:
    with warnings.catch_warnings(action="ignore"):
        try:
            return ast.literal_eval(code)
        except (ValueError, TypeError, SyntaxError, OverflowError, MemoryError, RecursionError):
            return None


def matrix_rows(instance: Instance, grid: Sequence[GridRow]) -> list[GridRow] | None:
    """A row for each cell of a matrix over all the nodes. None if the grid is no such matrix."""
    n, nodes = instance.num_nodes, set(instance.nodes)
    if n < 3 or len(grid) not in (n, n + 1):
        return None
    if len(grid) > n:
        names, grid = [str(cell) for cell in grid[0][1][-n:]], grid[1:]
        if set(names) != nodes:
            return None
        if not all(len(row) == n for _, row in grid):
            if {str(row[0]) for _, row in grid} != nodes or max(len(r) for _, r in grid) > n + 1:
                return None
        else:
            grid = [(at, [name, *row]) for name, (at, row) in zip(names, grid, strict=True)]
    else:
        cells = [[as_float(cell) for cell in row] for _, row in grid]
        if not all(len(r) == n and r[i] == 0 and max(r) < 1.5 for i, r in enumerate(cells)):
            return None
        if not is_counting(names := sorted(nodes, key=as_float)):
            raise InputError(
                "The matrix has no names. Put the nodes' names along its top and side."
            )
        grid = [(at, [name, *row]) for name, (at, row) in zip(names, grid, strict=True)]
    rows = [(at, [u, *pair]) for at, (u, *row) in grid for pair in zip(names, row, strict=False)]
    return [(0, ["source", "target", "x"]), *rows]
