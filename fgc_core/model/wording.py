"""Values and counts as they appear in a message."""

import re
from collections.abc import Sequence


def quoted(value: object, most: int = 60) -> str:
    """A user's value as it appears in a message: in quotes, on one line, and not too long."""
    text = "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(value)[: most + 1])
    return f"'{text[:most]}…'" if len(text) > most else f"'{text}'"


def counted(number: int, noun: str) -> str:
    """'1 edge', '2 edges'."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(names: Sequence[str], most: int = 8) -> str:
    """Names in a sentence.

    >>> print(listed(["a", "b", "c"]), "/", listed(["a", "b", "c"], most=1))
    'a', 'b' and 'c' / 'a' and 2 more
    """
    parts = [quoted(name) for name in names[:most]]
    if len(names) > most:
        parts.append(f"{len(names) - most:,} more")
    return " and ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))


def file_name(title: str, extension: str) -> str:
    stem = re.sub(r"[^\w-]+", "-", title).strip("-")[:60]
    return f"{stem or 'graph'}.{extension}"


def some_of(names: Sequence[object], count: int | None = None, most: int = 4) -> str:
    """The first few of `count` names, as a set.

    >>> some_of("abcdef"), some_of("")
    ('{a, b, c, d, … 2 more}', '{}')
    """
    parts = [quoted(name, 30)[1:-1] for name in names[:most]]
    if (more := (len(names) if count is None else count) - len(parts)) > 0:
        parts.append(f"… {more:,} more")
    return "{" + ", ".join(parts) + "}"
