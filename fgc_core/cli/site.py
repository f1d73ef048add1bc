"""`fgc site`."""

import argparse
from pathlib import Path

from fgc_core.cli import console, start_file
from fgc_core.document import file
from fgc_core.document.document import Document
from fgc_core.figures.positions import drawable
from fgc_core.lessons import file as lesson_file
from fgc_core.lessons.lesson import Lesson
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.site.building import build
from fgc_core.site.host import LARGEST


def run(arguments: argparse.Namespace) -> int:
    opened, start = start_file.read(arguments), {}
    if isinstance(opened, Document):
        _check_size(opened.instance)
        start["graph"] = file.to_token(opened.with_instance(drawable(opened.instance)))
    elif isinstance(opened, Lesson):
        for step in opened.steps:
            if step.graph is not None:
                _check_size(step.graph)
        start["lesson"] = lesson_file.dumps(opened)
    size = build(Path(arguments.folder), start, console.tell)
    print(f"Wrote the site to {arguments.folder} ({size / 1e6:.0f} MB). To try it, run:")
    print(f"  python -m http.server --bind 127.0.0.1 --directory {arguments.folder}")
    return console.SOLVED


def _check_size(instance: Instance) -> None:
    if refusal := LARGEST.refusal(instance):
        raise InputError(f"{refusal} Build the site on a smaller graph.")
