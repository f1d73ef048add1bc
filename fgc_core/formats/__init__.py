"""One reader and one writer in front of every file format."""

import os
import re
from dataclasses import fields
from pathlib import Path
from typing import Any

from fgc_core.errors import InputError, quoted
from fgc_core.formats import delimited, files, graphml, native, nodelink, table, text, tsplib
from fgc_core.formats.assemble import assemble
from fgc_core.formats.draft import Draft, Options
from fgc_core.instance import Instance

WRITERS = {"json": native.dumps, "csv": delimited.dumps, "graphml": graphml.dumps}


def read(path: str | os.PathLike[str], **options: Any) -> Instance:
    """Read a graph file. Raises InputError; `notices` on the result tells what was assumed.

    The options, all listed in docs/formats.md, settle what a file leaves open.
    """
    return read_bytes(files.load(Path(path)), Path(path).name, **options)


def read_bytes(data: bytes, name: str = "", **options: Any) -> Instance:
    """Like `read`, for an upload or pasted text. `name` is the file's name, if it has one."""
    known = [field.name for field in fields(Options)]
    for key in options.keys() - known:
        raise InputError(f"There is no option {quoted(key)}. The options are: {', '.join(known)}.")
    chosen = Options(**options)
    files.check_bytes(len(data))
    content, notices = text.decode(data, chosen.encoding)
    found: Draft | Instance
    start = content.lstrip()[:4000]
    if start[:1] in ("{", "["):
        tree = text.parse_json(content)
        ours = isinstance(tree, dict) and tree.get("format") == native.MARK
        found = native.parse(tree) if ours else nodelink.parse(tree)
    elif start.startswith(("<?xml", "<graphml")):
        found = graphml.parse(text.parse_xml(content))
    elif re.search(r"^\s*DIMENSION\s*:", start, re.MULTILINE):
        found = tsplib.parse(content)
    else:
        rows, delimiter = delimited.split_rows(content, chosen)
        found, chosen = table.edge_draft(table.find_table(rows, chosen), chosen)
        found.decimal = None if delimiter == ";" else "."
    if isinstance(found, Instance):
        return found
    found.notices[:0] = notices
    found.fields.setdefault("name", Path(name).stem)
    return assemble(found, chosen)


def write(instance: Instance, path: str | os.PathLike[str]) -> None:
    """Save as .json (everything), .graphml or .csv, by the path's extension."""
    writer = WRITERS.get(Path(path).suffix.lower()[1:])
    if writer is None:
        raise InputError(f"Cannot tell the format of {path}. End it in .json, .csv or .graphml.")
    files.save(path, writer(instance))
