"""What a module must say to be a file format."""

from collections.abc import Callable
from dataclasses import dataclass

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.source import Source
from fgc_core.model.instance import Instance


@dataclass(frozen=True)
class Format:
    """Each format's module holds one of these as FORMAT, and registry.py lists it."""

    name: str  # for the option 'format'
    parse: Callable[[Source], Draft | Instance]
    sign: str = ""  # a regular expression, sought in the first lines that are not comments
    fits: Callable[[Source], bool] | None = None  # a test, where no expression will do
    suffixes: tuple[str, ...] = ()  # claim a damaged file, so that this parser names the fault
    aliases: tuple[str, ...] = ()
    # Words that stand once for each node, or each edge, to refuse too large a file unparsed
    node_words: tuple[str, ...] = ()
    edge_words: tuple[str, ...] = ()
