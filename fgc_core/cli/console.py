"""What the commands share: exit codes, input, messages, progress and Ctrl-C."""

import argparse
import math
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from fgc_core.formats.options import READ_OPTIONS
from fgc_core.formats.questions import as_flag, worded

if TYPE_CHECKING:
    from fgc_core.model.instance import Instance

SOLVED, INFEASIBLE, BAD_INPUT, STOPPED, FAILED = range(5)
_T = TypeVar("_T")
_SAME_SIGNAL_SECONDS = 2.0


def printable(text: str) -> str:
    """Text from a file, without the characters that would steer a terminal."""
    return "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text)


def tell(text: str) -> None:
    print(printable(text), file=sys.stderr)


def load(name: str, arguments: argparse.Namespace) -> "Instance":
    """Read a file or a bundled graph, and tell its notices."""
    from fgc_core import samples
    from fgc_core.formats.reading import read

    group, _, key = name.partition(":")
    if group == "sample" and not Path(name).exists():
        instance = samples.sample(key)
    elif group in samples.COLLECTIONS and not Path(name).exists():
        instance = samples.network(f"{group}/{key}")
    else:
        options = {option: getattr(arguments, option) for option in READ_OPTIONS}
        instance = read(name, nodes=arguments.nodes_file, **options)
    for notice in instance.notices:
        tell(f"note: {worded(notice, as_flag)}")
    return instance


@contextmanager
def sigterm_as_ctrl_c() -> Iterator[None]:
    """In this block, SIGTERM from `timeout` or a scheduler raises KeyboardInterrupt.

    `timeout` signals the process and then its group. That counts once, since a second Ctrl-C
    leaves without the best design.
    """
    if threading.current_thread() is not threading.main_thread():  # only it can take signals
        yield
        return
    latest = -math.inf

    def interrupt(*_: object) -> None:
        nonlocal latest
        if time.monotonic() - latest > _SAME_SIGNAL_SECONDS:
            latest = time.monotonic()
            raise KeyboardInterrupt

    before = signal.signal(signal.SIGTERM, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def watch(work: Callable[[threading.Event], _T], status: Callable[[], str]) -> _T:
    """Run work(stop) while showing status() on stderr. Ctrl-C sets stop; a second one leaves."""
    stop, started = threading.Event(), time.monotonic()
    outcome: Future[_T] = Future()

    def perform() -> None:
        try:
            outcome.set_result(work(stop))
        except BaseException as error:
            outcome.set_exception(error)

    threading.Thread(target=perform, daemon=True).start()  # a daemon, so that leaving is quick
    with _status_line() as (show, interval):
        while not outcome.done():
            try:
                if not wait([outcome], interval).done:
                    show(printable(f"[{time.monotonic() - started:.0f} s] {status()}"))
            except KeyboardInterrupt:
                if stop.is_set():
                    raise
                stop.set()
    return outcome.result()


@contextmanager
def _status_line() -> Iterator[tuple[Callable[[str], None], float]]:
    """A way to show progress, and the seconds between showings. A log gets whole lines."""
    if not sys.stderr.isatty():
        yield tell, 2.0
        return
    from rich.console import Console
    from rich.live import Live
    from rich.text import Text

    terminal = Console(stderr=True)
    with Live(console=terminal, transient=True, auto_refresh=False, redirect_stdout=False) as live:
        yield lambda line: live.update(Text(line), refresh=True), 0.5
