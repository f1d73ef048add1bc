"""What the commands share: exit codes, input, messages, progress and Ctrl-C."""

import argparse
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from fgc_core.model.errors import InputError
from fgc_core.model.read_options import READ_OPTIONS

if TYPE_CHECKING:
    from fgc_core.model.instance import Instance

SOLVED, INFEASIBLE, BAD_INPUT, STOPPED, FAILED = range(5)
_T = TypeVar("_T")


def printable(text: str) -> str:
    """Text from a file, without the characters that would steer a terminal."""
    return "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text)


def tell(text: str) -> None:
    print(printable(text), file=sys.stderr)


def load(name: str, arguments: argparse.Namespace) -> "Instance":
    """Read a file or a bundled graph, and tell its notices."""
    from fgc_core import formats, samples

    group, _, key = name.partition(":")
    if group == "sample" and not Path(name).exists():
        instance = samples.sample(key)
    elif group in samples.COLLECTIONS and not Path(name).exists():
        instance = samples.network(f"{group}/{key}")
    else:
        options = {option: getattr(arguments, option) for option in READ_OPTIONS}
        instance = formats.read(name, **options)
    for notice in instance.notices:
        tell(f"note: {notice}")
    return instance


def check_output(output: str | None, source: str | None = None) -> None:
    """Refuse before the work, not after it."""
    if output is None:
        return
    path = Path(output)
    if path.is_dir() or not path.parent.is_dir():
        raise InputError(f"Cannot write {output}. Name a file in a folder that exists.")
    if source and path.resolve() == Path(source).resolve():
        raise InputError(f"The output {output} is the input file. Choose another name.")


def watch(work: Callable[[threading.Event], _T], status: Callable[[], str]) -> _T:
    """Run work(stop) while showing status() on stderr. Ctrl-C sets stop; a second one leaves."""
    stop, done, outcome = threading.Event(), threading.Event(), []

    def perform() -> None:
        try:
            outcome.append((work(stop), None))
        except BaseException as error:
            outcome.append((None, error))  # type: ignore[arg-type]
        done.set()

    threading.Thread(target=perform, daemon=True).start()
    live, started, shown = sys.stderr.isatty(), time.monotonic(), False
    while not done.is_set():
        try:
            if not done.wait(0.5 if live and shown else 2.0):
                line = printable(f"[{time.monotonic() - started:.0f} s] {status()}")
                print(
                    f"\r\x1b[K{line}" if live else line, end="" if live else "\n", file=sys.stderr
                )
                sys.stderr.flush()
                shown = True
        except KeyboardInterrupt:
            if stop.is_set():
                raise
            stop.set()
    if live and shown:
        print("\r\x1b[K", end="", file=sys.stderr)
    value, failure = outcome[0]
    if failure is not None:
        raise failure
    return value
