"""A pandas DataFrame as an instance, and an instance or a result as a DataFrame."""

import json
from dataclasses import replace
from typing import Any

from fgc_core.formats.assemble import assemble
from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.edge_columns import Columns, python_columns, solution_columns
from fgc_core.formats.options import Options, checked_options
from fgc_core.formats.python.own_values import (
    UNNAMED_INDEX,
    index_labels,
    is_blank,
    node_names,
    with_originals,
)
from fgc_core.formats.tables import matrix, node_table, own_columns, table
from fgc_core.formats.tables.header import find_table
from fgc_core.formats.tables.rows import GridRow
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result

_ATTRS_KEY = "fgc"


def from_pandas(edges: Any, nodes: Any = None, **given: Any) -> Instance:
    """What `Instance.from_pandas` does."""
    options = checked_options(given)
    if cells := _matrix_rows(edges, options):
        draft, names = matrix.parse(cells, options), node_names(cells[0][1][1:], merge=True)
    else:
        draft, names = _edge_draft(edges, options)
    index = "" if cells else _add_index(draft, edges)
    if nodes is not None:
        node_table.add_required(draft, _rows(nodes, with_index=True), options.node_id)
    elif isinstance(note := edges.attrs.get(_ATTRS_KEY), str):
        draft.fields["name"], order = json.loads(note)
        draft.nodes = {name: {} for name in order if name in draft.nodes} | draft.nodes
    columns = dict(draft.columns)
    instance = assemble(draft, draft.options or options)
    instance = with_originals(instance, draft.nodes, names, columns)
    return _with_index(instance, index, edges, draft) if index in instance.columns else instance


def _edge_draft(frame: Any, options: Options) -> tuple[Draft, dict[Any, str]]:
    """One edge a row, and the name of each of the user's nodes."""
    rows = _rows(frame)
    has_header = list(rows[0][1]) != list(range(len(rows[0][1])))
    options = replace(options, header=has_header)
    found = find_table(rows if has_header else rows[1:], options)
    is_ours = "fgc_p" in found.own  # from `to_pandas`
    if is_ours and options.match_case is None:
        options = replace(options, match_case=True)
    ends = [found.names.index(name) for name in table.pick_ends(found, options)]
    names = node_names((row[at] for _, row in found.rows for at in ends), merge=True)
    found.rows = [
        (number, [names[cell] if at in ends else cell for at, cell in enumerate(row)])
        for number, row in found.rows
    ]
    return table.edge_draft(found, options, is_ours), names


def _matrix_rows(frame: Any, options: Options) -> list[GridRow] | None:
    """The frame's cells with its names along the top and down the side, if it is a cost matrix."""
    if not hasattr(frame, "itertuples") or abs(frame.shape[1] - len(frame)) > 1:
        return None
    has_names_as_index = set(frame.index) == set(frame.columns)
    rows = _rows(frame.rename_axis(None) if has_names_as_index else frame, has_names_as_index)
    if list(frame.columns) == list(range(len(frame))):  # numbers alone may head a list of edges
        cells: list[GridRow] = [(number, row[has_names_as_index:]) for number, row in rows[1:]]
        if not matrix.is_matrix(cells, options):
            return None
    if has_names_as_index:
        rows[0] = 0, ["", *frame.columns]
    return rows if matrix.is_matrix(rows, options) else None


def _rows(frame: Any, with_index: bool = False) -> list[GridRow]:
    """The headings, and then the rows numbered from 1. A named index counts as columns."""
    if not hasattr(frame, "itertuples"):
        raise InputError(f"The table is a {type(frame).__name__}. Give a pandas DataFrame.")
    if with_index or any(name not in (None, "edge") for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    rows = enumerate([frame.columns, *frame.itertuples(index=False, name=None)])
    cells = ((n, ["" if is_blank(cell) else cell for cell in row]) for n, row in rows)
    return [(n, row) for n, row in cells if not n or any(str(cell) for cell in row)]


def _add_index(draft: Draft, frame: Any) -> str:
    """Keep the frame's index as a column, and return that column's name; or '' if none can."""
    index = frame.index
    if index.nlevels > 1:
        return ""
    if index.name not in (None, "edge") and index.name not in frame.columns:
        return str(index.name)  # `_rows` has made it a column already
    name = next((name for name in UNNAMED_INDEX if name not in frame.columns), "")
    if name:
        labels = dict(enumerate(index[[row - 1 for row in draft.places]].tolist()))
        draft.columns, draft.roles[name] = {name: labels} | draft.columns, "index"
    return name


def _with_index(instance: Instance, name: str, frame: Any, draft: Draft) -> Instance:
    """With this column as the edges' labels. An index that only numbers the edges is dropped."""
    labels, numbers = frame.index.tolist(), list(range(instance.num_edges))
    is_numbering = labels == numbers and instance.columns[name] == tuple(map(str, numbers))
    if is_numbering and name in UNNAMED_INDEX:
        return instance.replace(columns={k: v for k, v in instance.columns.items() if k != name})
    ends = zip(draft.places, draft.source, draft.target, strict=True)
    links = {row for row, u, v in ends if u != v}
    others = frozenset(str(label) for row, label in enumerate(labels, 1) if row not in links)
    return instance.replace(originals=replace(instance.originals, index=name, non_edges=others))


def to_pandas(instance: Instance, solution: Columns) -> Any:
    """A row for each edge, under the index of the user's own DataFrame if there was one."""
    import pandas as pd

    joined = {*instance.tail.tolist(), *instance.head.tolist()}
    lone_nodes = [name for v, name in enumerate(instance.nodes) if v not in joined]
    frame = pd.DataFrame(python_columns(instance, solution)).rename_axis("edge")
    frame = frame.assign(**own_columns.settings(instance, lone_nodes))
    if (labels := index_labels(instance)) is not None:
        name = instance.originals.index
        frame = frame.drop(columns=name if name in frame else f"input_{name}")
        frame.index = pd.Index(labels, name=None if name in UNNAMED_INDEX else name)
    # The name and the order of the nodes change no answer, so it is no harm that pandas drops
    # `attrs` in a merge. They are one string because pandas copies `attrs` deeply at every step.
    frame.attrs[_ATTRS_KEY] = json.dumps([instance.name, instance.nodes])
    return frame


def result_frame(result: Result) -> Any:
    """What `Result.to_pandas` does."""
    return to_pandas(result.instance, solution_columns(result.instance, result.x, result.chosen))
