"""One writer in front of every format that is written."""

import os
from collections.abc import Callable

from fgc_core.formats import files
from fgc_core.formats.graphs import graphml, native
from fgc_core.formats.tables import delimited
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, checked_instance

WRITERS: dict[str, Callable[[Instance], str]] = {
    "json": native.dumps,
    "csv": delimited.dumps,
    "graphml": graphml.dumps,
}


def write(instance: Instance, path: str | os.PathLike[str]) -> None:
    """Save a graph. The file is written whole or not at all, and a read-only one is not replaced.

    Args:
        instance: The graph.
        path: Where to write it. Its ending chooses the format: `.json`, which keeps everything,
            `.graphml` or `.csv`.

    Returns:
        Nothing.
    """
    checked_instance(instance)
    writer = WRITERS.get(files.checked_path(path).suffix.lower()[1:])
    if writer is None:
        raise InputError(f"Cannot tell the format of {path}. End it in .json, .csv or .graphml.")
    files.save(path, writer(instance))
