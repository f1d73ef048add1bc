"""A table of nodes with names and coordinates, as a second sheet or a second file."""

from typing import Any

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.columns import distinct, find_column, normal
from fgc_core.formats.headings import axis_of
from fgc_core.formats.names import caseless
from fgc_core.formats.options import Options
from fgc_core.formats.questions import Answer, Question, prefixed
from fgc_core.formats.source import Source
from fgc_core.formats.tables.header import NODE_NAMES, find_table, node_header
from fgc_core.formats.tables.rows import GridRow, is_total
from fgc_core.formats.tables.table import node_name
from fgc_core.model.errors import InputError
from fgc_core.model.wording import listed, quoted


def _add(draft: Draft, rows: list[GridRow], wanted: str | None) -> bool:
    """Put the rows' nodes first. Returns whether the edges name any of them."""
    keys = list(map(normal, distinct(rows[0][1])))
    body = [dict(zip(keys, row, strict=False)) for _, row in rows[1:]]
    before, joined = draft.nodes, {*draft.source, *draft.target}
    known = {caseless(node) for node in joined}

    def matches(key: str) -> int:
        return len(known & {caseless(node_name(r.get(key, ""))) for r in body})

    # The column that the edges refer to may be the ids, the names or an unnamed index.
    usual = [key for key in (*NODE_NAMES, *keys[:20]) if key in keys and not axis_of(key)]
    key = find_column(keys, wanted, ()) or max(usual or keys, key=matches)
    if any(map(axis_of, keys)):  # these take the place of any coordinates beside the edges
        before = {node: _without_coordinates(data) for node, data in before.items()}
    draft.nodes, draft.listed, draft.has_node_table = {}, set(), True
    draft.node_roles[key] = "node_id"
    for record in body:
        node = node_name(record.get(key, ""))
        if is_total(node) and node not in joined:
            draft.ignore(f"the row {quoted(node)} in the table of nodes")
        elif node:
            draft.add_node(node, before.pop(node, {}) | record | {key: "", "id": node})
    # `assemble` adds the other ends, and tells
    draft.nodes |= {node: data for node, data in before.items() if data or node not in joined}
    return matches(key) > 0


def _without_coordinates(attributes: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in attributes.items() if not axis_of(key)}


def add_sheet(draft: Draft, book: dict[str, list[GridRow]], used: str, options: Options) -> None:
    """Take labels and positions from a node sheet, and name the sheets that were not read."""
    done = False
    for name in [name for name in book if name != used]:
        if done or (start := node_header(book[name], name)) is None:
            draft.ignore(f"the sheet {quoted(name)}")
        else:
            done = _add(draft, book[name][start:], options.node_id)
            draft.notices.append(f"Nodes were read from the sheet {quoted(name)}.")


def node_rows(source: Source) -> list[GridRow]:
    """A file's table of nodes, from its header on."""
    if normal("".join(source.first_lines[:1])) in NODE_NAMES:  # one column: do not split names
        source.options = Options(delimiter="tab")
    book = source.book or {"": source.grid[0]}
    tables = [book[name] for name in sorted(book, key=lambda n: node_header(book[n], n) is None)]
    found = [rows[at:] for rows in tables if (at := node_header(rows, "nodes")) is not None]
    if not found and not (table := find_table(tables[0], Options())).has_header:
        raise InputError("No column names the nodes. Give it a header such as id,label,x,y.")
    return found[0] if found else tables[0][table.skipped :]


def add_required(draft: Draft, rows: list[GridRow], wanted: str | None) -> None:
    if not _add(draft, rows, wanted):
        raise Question(
            "No edge ends at any of the nodes.",
            Answer(
                "node_id", None, "to the column that the edges use", tuple(distinct(rows[0][1]))
            ),
        )


def node_source(data: bytes, options: Options) -> Source:
    """A file of nodes. The option `delimiter` holds for it too, if that divides its header."""
    source = Source(data, "", Options(encoding=options.encoding, delimiter=options.delimiter))
    if options.delimiter and source.book is None:
        rows = source.grid[0]
        header = rows[node_header(rows, "nodes") or 0][1] if rows else ()
        if len(header) < 2:
            return Source(data, "", Options(encoding=options.encoding))
    return source


def add_file(draft: Draft, data: bytes, options: Options) -> None:
    try:
        source = node_source(data, options)
        add_required(draft, node_rows(source), options.node_id)
    except InputError as error:
        raise prefixed("In the file of nodes:", error) from None
    draft.node_point = source.point
    draft.notices += source.notices
    joined = {caseless(node) for node in (*draft.source, *draft.target)}
    if alone := [node for node in draft.nodes if caseless(node) not in joined]:
        draft.notices.append(f"No edge ends at {listed(alone)}. Check the spelling in both files.")
