"""Reading a file within the size limit, and writing one whole or not at all."""

import os
from pathlib import Path

from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted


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


def check_writable(path: str | os.PathLike[str]) -> None:
    """Refuse a read-only file, which a rename would replace all the same."""
    # The mode is read too, because the superuser has access to everything.
    if os.path.isfile(path) and not (os.access(path, os.W_OK) and os.stat(path).st_mode & 0o222):
        raise InputError(f"Cannot write {path}: the file is read-only. Choose another path.")


def save(path: str | os.PathLike[str], text: str) -> None:
    """Write beside the target and then rename, so that a failure leaves the old file as it was."""
    check_writable(path)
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
    partial = target.parent / f".{target.name}.{os.getpid()}.part"
    try:
        with partial.open("w", encoding="utf-8", newline="") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
