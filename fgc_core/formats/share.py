"""An instance as text that fits in a URL: a version, a dot, and the project's JSON compressed."""

import base64
import zlib
from typing import Any

from fgc_core.formats.graphs import native
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import quoted

LINK_CHARACTERS = 8_000


def encode(instance: Instance, work: dict[str, Any] | None = None) -> str:
    packed = zlib.compress(native.dumps(instance, work).encode())
    return f"1.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"


def unpack(token: str, most: int) -> bytes:
    """The JSON in a token that inflates to at most this many bytes."""
    version, _, body = token.strip().partition(".")
    if version.isdecimal() and version != "1" and body:
        raise InputError(
            f"The link is of version {quoted(version)}. Upgrade FGC Explorer to open it."
        )
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.urlsafe_b64decode(body + "==="), most + 1)
    except (ValueError, zlib.error):
        data = b""
    if len(data) > most:
        raise InputError(f"The link inflates past {most >> 20} MB. Ask for the graph as a file.")
    if version != "1" or not inflater.eof or not data:
        raise InputError("The link is damaged or cut short. Copy the whole of it again.")
    return data
