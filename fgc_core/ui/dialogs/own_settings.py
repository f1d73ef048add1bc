"""Which p and q a file is opened with."""

import re

from fgc_core.model.instance import Instance

_SAVES_SETTINGS = re.compile(rb'fgc_[pq]|"format"\s*:\s*"fgc-explorer"')


def settled(read: Instance, data: bytes, present: Instance) -> Instance:
    """A file's own p and q stand. One that has none keeps the present ones."""
    if (read.p, read.q) != (1, 1) or _SAVES_SETTINGS.search(data):
        return read
    return read.replace(p=present.p, q=present.q)
