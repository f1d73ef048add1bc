"""One reader and one writer in front of every file format."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import Any

from fgc_core.formats import files
from fgc_core.formats.assemble import assemble
from fgc_core.formats.assemble.draft import Options
from fgc_core.formats.graphs import graphml, native
from fgc_core.formats.source import Source
from fgc_core.formats.tables import delimited
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import quoted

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
    with _collector_paused():
        source = Source(data, name, Options(**options))
        found, chosen = source.parse()
        if isinstance(found, Instance):
            return found
        found.notices[:0] = source.notices
        found.fields.setdefault("name", source.path.stem)
        return assemble(found, chosen)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A large file becomes millions of objects, which the cycle collector would keep visiting."""
    if not gc.isenabled():  # by the caller, or by another thread's read, which will resume it
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def write(instance: Instance, path: str | os.PathLike[str]) -> None:
    """Save as .json (everything), .graphml or .csv, by the path's extension."""
    writer = WRITERS.get(Path(path).suffix.lower()[1:])
    if writer is None:
        raise InputError(f"Cannot tell the format of {path}. End it in .json, .csv or .graphml.")
    files.save(path, writer(instance))
