"""Reading a file from a literal, and what the reader said about it."""

from fgc_core.formats.reading import read_bytes


def read_text(data, name="", **options):
    return read_bytes(data if isinstance(data, bytes) else data.encode(), name, **options)


def told(instance):
    return " ".join(instance.notices)
