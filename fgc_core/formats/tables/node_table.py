"""A table of nodes with names and coordinates, as a second sheet or a second file."""

from fgc_core.formats.assemble.draft import Draft, normal
from fgc_core.formats.assemble.node_values import spelling
from fgc_core.formats.source import Source
from fgc_core.formats.tables.header import NODE_NAMES, GridRow, node_header
from fgc_core.formats.tables.table import node_name
from fgc_core.model.errors import InputError
from fgc_core.model.read_options import Options
from fgc_core.model.wording import listed, quoted


def _add(draft: Draft, rows: list[GridRow]) -> bool:
    """Put the rows' nodes first. Returns whether the edges name any of them."""
    keys = [normal(cell) for cell in rows[0][1]]
    body = [dict(zip(keys, row, strict=False)) for _, row in rows[1:]]
    before, joined = draft.nodes, {*draft.source, *draft.target}
    known = set(map(spelling, joined))
    # The column that the edges refer to may be the ids, the names or an unnamed index.
    matches = {
        key: sum(spelling(node_name(record.get(key, ""))) in known for record in body)
        for key in (*NODE_NAMES, "")
        if key in keys
    }
    key, draft.nodes = max(matches, key=matches.__getitem__), {}
    for record in body:
        if record.get(key, "") != "":
            node = node_name(record.pop(key))
            draft.add_node(node, before.pop(node, {}) | record)
    # `assemble` adds the other ends, and tells
    draft.nodes |= {node: data for node, data in before.items() if data or node not in joined}
    return matches[key] > 0


def add_sheet(draft: Draft, book: dict[str, list[GridRow]], used: str) -> None:
    """Take labels and positions from a node sheet, and name the sheets that were not read."""
    done = False
    for name in [name for name in book if name != used]:
        if done or (start := node_header(book[name], name)) is None:
            draft.ignore(f"the sheet {quoted(name)}")
        else:
            done = _add(draft, book[name][start:])
            draft.notices.append(f"Nodes and positions were read from the sheet {quoted(name)}.")


def add_file(draft: Draft, data: bytes, options: Options) -> None:
    try:
        source = Source(data, "", Options(encoding=options.encoding))
        tables = source.book.values() if source.book else [source.grid[0]]
        found = [rows[at:] for rows in tables if (at := node_header(rows, "nodes")) is not None]
        if not found:
            raise InputError("No column names the nodes. Give it a header such as id,label,x,y.")
        if not _add(draft, found[0]):
            raise InputError("No edge ends at any of them. Use the same ids in both files.")
    except InputError as error:
        raise InputError(f"In the file of nodes: {error}") from None
    draft.notices += [*source.notices, "Names and positions were read from the file of nodes."]
    joined = set(map(spelling, (*draft.source, *draft.target)))
    if alone := [node for node in draft.nodes if spelling(node) not in joined]:
        draft.notices.append(f"No edge ends at {listed(alone)}. Check the spelling in both files.")
    if any("x" in node for node in draft.nodes.values()):
        draft.notices.append("If x and y are degrees, name them longitude and latitude for a map.")
