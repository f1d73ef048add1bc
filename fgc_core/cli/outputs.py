"""Refusing an output before the work, and not after it."""

import argparse
import os
from collections.abc import Sequence
from itertools import combinations
from pathlib import Path

from fgc_core.formats import files
from fgc_core.formats.writing import WRITERS
from fgc_core.model.errors import InputError

GRAPH = tuple(f".{name}" for name in sorted(WRITERS))
_INPUTS = {"file": "the input file", "start": "the input file", "nodes_file": "the file of nodes"}


def check(arguments: argparse.Namespace, *outputs: tuple[str | Path | None, Sequence[str]]) -> None:
    """Each output comes with the endings that suit what it will hold. None is one not asked for."""
    given = [(path, suffixes) for path, suffixes in outputs if path is not None]
    for path, suffixes in given:
        for option, role in _INPUTS.items():
            source = getattr(arguments, option, None)
            if source and _is_same(path, source):
                raise InputError(f"The output {path} is {role}. Choose another name.")
        _check_place(files.checked_path(path))
        files.check_suffix(path, suffixes)
    for (first, _), (second, _) in combinations(given, 2):
        if _is_same(first, second):
            raise InputError(f"{first} is named for both outputs. Choose another name.")


def _is_same(first: str | Path, second: str | Path) -> bool:
    """Whether two names lead to one file, by a link or in another spelling."""
    if os.path.exists(first) and os.path.exists(second):
        return os.path.isfile(first) and os.path.samefile(first, second)
    return os.path.realpath(first) == os.path.realpath(second)


def _check_place(path: Path) -> None:
    try:
        if path.is_dir() or not path.parent.is_dir():
            raise InputError(f"Cannot write {path}. Name a file in a folder that exists.")
        files.check_writable(path)
        if path.is_file() or not path.exists():  # not a device or a pipe
            with files.scratch_name(Path(os.path.realpath(path)).parent) as trial:
                trial.touch()
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Choose another folder.") from None
