"""The FILE that `fgc app` and `fgc site` open on: a graph with the work on it, or a lesson."""

import argparse
from pathlib import Path

from fgc_core.cli import console
from fgc_core.document.document import Document
from fgc_core.document.file import with_work
from fgc_core.formats import files
from fgc_core.lessons import file
from fgc_core.lessons.lesson import Lesson


def read(arguments: argparse.Namespace) -> Document | Lesson | None:
    if not arguments.file:
        return None
    path = Path(arguments.file)
    data = files.load(path) if path.is_file() else b""
    if file.is_lesson(data):
        return file.loads(data)
    return with_work(console.load(arguments.file, arguments), data)
