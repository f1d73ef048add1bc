"""What `sweep`, `compare` and `gap` share."""

import argparse
import json
import threading
import warnings
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from fgc_core.analysis.executors import workers
from fgc_core.analysis.journal import Row
from fgc_core.analysis.runs import Runner
from fgc_core.cli import console
from fgc_core.model.control import Control, Interrupted

_T = TypeVar("_T")
_NEVER_WRAP = 100_000  # a table squeezed to the terminal would lose digits


def perform(
    arguments: argparse.Namespace, work: Callable[[Runner], _T], status: Callable[[int], str]
) -> _T | None:
    """Run on the chosen workers, with progress. None if it ended early, which has been told."""
    runner = Runner()

    def task(stop: threading.Event) -> _T:
        with Control(stop=stop) as runner.control:
            return work(runner)

    def line() -> str:
        return ". ".join(filter(None, (status(len(runner.rows)), runner.waiting_for)))

    try:
        with (
            workers(arguments.workers, arguments.scheduler) as runner.workers,
            warnings.catch_warnings(),
        ):
            warnings.showwarning = lambda message, *_, **__: console.tell(f"note: {message}")
            warnings.filterwarnings("always", category=UserWarning, module="fgc_core")
            return console.watch(task, line)
    except Interrupted as reason:
        kept = "Run the same command to resume" if arguments.output else "With -o, a run can resume"
        console.tell(f"fgc: {reason}, with {len(runner.rows)} rows finished. {kept}.")
        return None


def _cell(value: Any) -> Text:
    """As Text, so that a name from a file is never read as markup."""
    if value is None:
        return Text("-")
    return Text(f"{value:.7g}" if isinstance(value, float) else console.printable(str(value)))


def show(rows: Sequence[Row], columns: Sequence[str]) -> None:
    table = Table(*(Column(name, justify="right") for name in columns), box=None, pad_edge=False)
    for row in rows:
        table.add_row(*(_cell(row[column]) for column in columns))
    Console(width=_NEVER_WRAP).print(table)


def report(arguments: argparse.Namespace, rows: Sequence[Row], columns: Sequence[str]) -> None:
    if arguments.json:
        print(json.dumps(rows))
    else:
        show(rows, columns)
