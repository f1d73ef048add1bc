"""Reading a file within the size limit, and writing one whole or not at all."""

import os
import secrets
import signal
import stat
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted

PLAIN = ("", ".txt")  # endings that promise no more than text
CSV = (".csv", *PLAIN)


def check_bytes(size: int) -> None:
    if size > limits.MAX_BYTES:
        raise InputError(
            f"The file holds more than {limits.MAX_BYTES >> 20} MB once unpacked, which is the "
            "limit. Use a part of it."
        )


def checked_path(path: str | os.PathLike[str]) -> Path:
    try:
        if b"\0" not in os.fsencode(path):
            return Path(path)
    except (TypeError, ValueError):
        pass
    raise InputError(f"The path is {quoted(path)}. Give a file's name, as text or as a Path.")


def load(path: Path) -> bytes:
    try:
        check_bytes(path.stat().st_size)
        with path.open("rb") as file:
            data = file.read(limits.MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    return data


def check_suffix(path: str | os.PathLike[str], suffixes: Sequence[str]) -> None:
    """Refuse a name that promises another format than will be written."""
    if checked_path(path).suffix.lower() not in suffixes:
        *others, last = (suffix for suffix in suffixes if suffix not in PLAIN)
        endings = " or ".join(filter(None, (", ".join(others), last)))
        raise InputError(f"Cannot write {path} in the format that it names. End it in {endings}.")


def check_writable(path: str | os.PathLike[str]) -> None:
    """Refuse a read-only file, which a rename would replace all the same."""
    # The mode is read too, because the superuser has access to everything.
    if os.path.isfile(path) and not (os.access(path, os.W_OK) and os.stat(path).st_mode & 0o222):
        raise InputError(f"Cannot write {path}: the file is read-only. Choose another path.")


def save(path: str | os.PathLike[str], text: str) -> None:
    """Write beside the target and then rename, so that a failure leaves the old file as it was."""
    check_writable(path)
    if Path(path).suffix.lower() == ".csv" and not text.isascii():
        text = "\ufeff" + text  # or Excel reads it in the local code page
    try:
        if Path(path).is_char_device() or Path(path).is_fifo():
            Path(path).write_text(text, encoding="utf-8")
        else:
            _replace(Path(path).resolve(), text)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Choose another path.") from None
    except UnicodeEncodeError as error:
        wrong = quoted(text[error.start : error.end])
        raise InputError(f"Cannot write {path}: {wrong} is no character. Take it out.") from None


def _replace(target: Path, text: str) -> None:
    old = target.stat() if target.exists() else None

    def create(name: str, flags: int) -> int:
        return os.open(name, flags, 0o666 if old is None else 0o600)

    with scratch_name(target.parent) as partial:
        with open(partial, "x", encoding="utf-8", newline="", opener=create) as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        if old is not None:
            _copy_access(old, partial)
        partial.replace(target)


def _copy_access(old: os.stat_result, path: Path) -> None:
    """The old file's owner, group and mode. Another group does not inherit the old one's rights."""
    if hasattr(os, "chown"):
        for owner in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.chown(path, *owner)
    withheld = 0 if path.stat().st_gid == old.st_gid else stat.S_IRWXG
    with suppress(OSError):  # a file system without modes
        path.chmod(stat.S_IMODE(old.st_mode) & ~withheld)


@contextmanager
def scratch_name(folder: Path) -> Iterator[Path]:
    """An unused name, whose file is removed after the block, or if a signal ends the process."""
    path = folder / f".fgc-{secrets.token_hex(8)}.part"

    def end(number: int, _: object) -> None:
        path.unlink(missing_ok=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    fatal = [s for s in signal.Signals if s.name in ("SIGTERM", "SIGHUP")]
    may_handle = threading.current_thread() is threading.main_thread()
    unhandled = [s for s in fatal if may_handle and signal.getsignal(s) == signal.SIG_DFL]
    for number in unhandled:
        signal.signal(number, end)
    try:
        yield path
    finally:
        with suppress(OSError):
            path.unlink()
        for number in unhandled:
            signal.signal(number, signal.SIG_DFL)
