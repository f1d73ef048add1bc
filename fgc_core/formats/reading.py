"""One reader in front of every file format."""

import os
from typing import Any

from fgc_core.formats import files, registry
from fgc_core.formats.assemble import assemble
from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.options import checked_options
from fgc_core.formats.source import Source
from fgc_core.formats.tables import node_table
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance


def read(
    path: str | os.PathLike[str], *, nodes: str | os.PathLike[str] | None = None, **options: Any
) -> Instance:
    """Read a graph file.

    Args:
        path: The file. Its content tells its format.
        nodes: A second file, a table of the nodes' names and coordinates.
        **options: They settle what a file leaves open. `source`, `target`, `cost`, `safe`, `state`
            and `count` each name a column. `built` and `forbidden` list the words of the state's
            column, and `missing` those for an end that is not known. The others are `format`,
            `header`, `delimiter`, `decimal`, `encoding`, `sheet`, `directed`, `match_case`,
            `node_id`, `node_x`, `node_y` and `geographic`; `fgc solve --help` explains each.

    Returns:
        An Instance, whose `notices` tell what was assumed.

    Raises:
        InputError: If the file cannot be read, or could be read in two ways. Where an option would
            settle it, the error has that `option`, its `choices`, and the `evidence`.
    """
    file = files.checked_path(path)
    listed = None if nodes is None else files.load(files.checked_path(nodes))
    return read_bytes(files.load(file), file.name, nodes=listed, **options)


def read_bytes(
    data: bytes, name: str = "", *, nodes: bytes | None = None, **options: Any
) -> Instance:
    """Like `read`, for an upload or pasted text. `name` is the file's name, if it has one."""
    source = Source(data, name, checked_options(options))
    return finished(parsed(source, nodes), source)


def parsed(source: Source, nodes: bytes | None) -> Draft | Instance:
    """The first half of reading: the cells of the file, and of its file of nodes."""
    found = registry.parse(source)
    if nodes is not None:
        if isinstance(found, Instance) or found.has_exact_names:
            raise InputError("This file lists its own nodes. Leave the file of nodes out.")
        node_table.add_file(found, nodes, source.options)
    return found


def finished(found: Draft | Instance, source: Source) -> Instance:
    """The second half of reading: a role for each column, and then the instance."""
    if isinstance(found, Instance):
        return found
    found.notices[:0] = source.notices
    found.fields.setdefault("name", source.path.stem)
    return assemble(found, found.options or source.options)
