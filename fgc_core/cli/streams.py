"""Standard output and error that may fail without ending the command.

When a reader leaves, as under `| head`, the command still writes its files and gives its exit code.
"""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any

_READER_LEFT = (errno.EPIPE, errno.ECONNRESET, errno.EINVAL)  # the last is Windows's


class Guarded:
    """Drops what it cannot write. `failure` is the first error, unless the reader just left."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream
        self.failure: OSError | None = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._guard():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._guard():
            self._stream.flush()

    @contextmanager
    def _guard(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno not in _READER_LEFT:
                self.failure = self.failure or error
            # Python flushes once more on exit, and would then change the exit code.
            with open(os.devnull, "w") as nowhere, suppress(OSError):
                os.dup2(nowhere.fileno(), self._stream.fileno())


@contextmanager
def guarded() -> Iterator[Guarded]:
    """Guard both streams, and give the output."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            # Windows gives a redirected stream the local code page, which lacks most signs.
            encoding = None if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    with open(os.devnull, "w", encoding="utf-8") as nowhere:  # for a stream closed at the start
        output, errors = Guarded(sys.stdout or nowhere), Guarded(sys.stderr or nowhere)
        with redirect_stdout(output), redirect_stderr(errors):
            yield output
