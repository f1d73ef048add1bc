"""networkx graphs and pandas DataFrames."""

from dataclasses import replace
from typing import Any

from fgc_core.formats.assemble import assemble
from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.options import Options, checked_options
from fgc_core.formats.python.own_values import (
    UNNAMED_INDEX,
    as_cells,
    index_name,
    is_blank,
    node_names,
    originals_of,
)
from fgc_core.formats.questions import Question
from fgc_core.formats.tables import node_table, table
from fgc_core.formats.tables.header import find_table
from fgc_core.formats.tables.rows import GridRow
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance


def from_networkx(graph: Any, **options: Any) -> Instance:
    """Edges are numbered in the order of `graph.edges`. A multigraph's keys become a column."""
    if not hasattr(graph, "is_multigraph"):
        raise InputError(
            f"The graph is a {type(graph).__name__}. Give an Instance, such as "
            "fgc_core.read(path) or Instance.from_pandas(table) returns, or a networkx graph."
        )
    draft = Draft(origin="networkx", fields={"exact_names": True, "name": str(graph.name)})
    names = node_names(graph, graph.nodes)
    for node, data in graph.nodes(data=True):
        draft.add_node(names[node], as_cells(data))
    keyed = graph.is_multigraph() and any(key != 0 for *_, key in graph.edges(keys=True))
    for u, v, *key, data in graph.edges(data=True, **({"keys": True} if keyed else {})):
        cells = as_cells(data) | ({"key": key[0]} if key else {})
        draft.add_edge(names[u], names[v], cells, graph.is_directed())
    try:
        return _assembled(draft, checked_options(options), names)
    except Question as question:
        question.args = (f"{question} Options go to Instance.from_networkx(graph, ...).",)
        raise


def from_pandas(edges: Any, nodes: Any = None, **given: Any) -> Instance:
    options, rows = checked_options(given), _rows(edges)
    if ours := edges.attrs.get("fgc"):  # from `to_pandas`, so each row is an edge of its own
        options = replace(options, directed=bool(options.directed), match_case=True)
    has_header = list(rows[0][1]) != list(range(len(rows[0][1])))
    found = find_table(rows[not has_header :], replace(options, header=has_header))
    ends = [found.names.index(name) for name in table.pick_ends(found, options)]
    names = node_names((row[at] for _, row in found.rows for at in ends), merge=True)
    found.rows = [
        (number, [names[cell] if at in ends else cell for at, cell in enumerate(row)])
        for number, row in found.rows
    ]
    draft = table.edge_draft(found, replace(options, header=has_header))
    if (index := index_name(edges)) in UNNAMED_INDEX:
        labels = dict(enumerate(edges.index[[row - 1 for row in draft.places]].tolist()))
        draft.columns = {index: labels} | draft.columns
    if nodes is not None:
        node_table.add_required(draft, _rows(nodes, with_index=True), options.node_id)
    elif ours:
        kept = {*draft.nodes, *ours["isolated"]}
        draft.nodes = {name: {} for name in ours["nodes"] if name in kept} | draft.nodes
    draft.fields |= ours["fields"] if ours else {}
    return _assembled(draft, draft.options or options, names, index)


def _rows(frame: Any, with_index: bool = False) -> list[GridRow]:
    """The headings, and then the rows numbered from 1. A named index counts as columns."""
    if not hasattr(frame, "itertuples"):
        raise InputError(f"The table is a {type(frame).__name__}. Give a pandas DataFrame.")
    if with_index or any(name not in (None, "edge") for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    rows = enumerate([frame.columns, *frame.itertuples(index=False, name=None)])
    cells = ((n, ["" if is_blank(cell) else cell for cell in row]) for n, row in rows)
    return [(n, row) for n, row in cells if not n or any(str(cell) for cell in row)]


def _assembled(draft: Draft, options: Options, names: dict[Any, str], index: str = "") -> Instance:
    columns = dict(draft.columns)
    instance = assemble(draft, options)
    labels = dict(zip(draft.nodes, instance.nodes, strict=True))
    own = {node: labels[name] for node, name in names.items() if name in labels}
    kept = {name: columns[name] for name in instance.columns if name in columns}
    return instance.replace(originals=replace(originals_of(own, kept), index=index))
