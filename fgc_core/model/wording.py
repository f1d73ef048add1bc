"""Values and counts as they appear in a message."""


def quoted(value: object, most: int = 60) -> str:
    """A user's value as it appears in a message: in quotes, on one line, and not too long."""
    text = "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(value)[: most + 1])
    return f"'{text[:most]}…'" if len(text) > most else f"'{text}'"


def counted(number: int, noun: str) -> str:
    """'1 edge', '2 edges'."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
