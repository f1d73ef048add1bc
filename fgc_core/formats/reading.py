"""One reader in front of every file format."""

import os
from typing import Any

from fgc_core.formats import files, registry
from fgc_core.formats.assemble import assemble
from fgc_core.formats.options import checked_options
from fgc_core.formats.source import Source
from fgc_core.formats.tables import node_table
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance


def read(
    path: str | os.PathLike[str], *, nodes: str | os.PathLike[str] | None = None, **options: Any
) -> Instance:
    """Read a graph file. Raises InputError; `notices` on the result tells what was assumed.

    `nodes` is a second file, a table of the nodes' names and coordinates. The options, all listed
    in docs/formats.md, settle what a file leaves open.
    """
    file = files.checked_path(path)
    listed = None if nodes is None else files.load(files.checked_path(nodes))
    return read_bytes(files.load(file), file.name, nodes=listed, **options)


def read_bytes(
    data: bytes, name: str = "", *, nodes: bytes | None = None, **options: Any
) -> Instance:
    """Like `read`, for an upload or pasted text. `name` is the file's name, if it has one."""
    source = Source(data, name, checked_options(options))
    found = registry.parse(source)
    if nodes is not None:
        if isinstance(found, Instance) or found.fields.get("exact_names"):
            raise InputError("This file lists its own nodes. Leave the file of nodes out.")
        node_table.add_file(found, nodes, source.options)
    if isinstance(found, Instance):
        return found
    found.notices[:0] = source.notices
    found.fields.setdefault("name", source.path.stem)
    return assemble(found, found.options or source.options)
