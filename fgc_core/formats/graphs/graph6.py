"""graph6 and sparse6, through networkx."""

import re

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.formats.source import Source
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import quoted

_LINE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)([?-~]+)")


def _nodes(code: str) -> tuple[int, int]:
    """The number of nodes that a code announces, and the characters that say so."""
    skip, size = (2, 8) if code[:2] == "~~" else (1, 4) if code[0] == "~" else (0, 1)
    return sum((ord(c) - 63) << 6 * i for i, c in enumerate(code[skip:size][::-1])), size


def _is_code(line: str) -> bool:
    if not (match := _LINE.fullmatch(line)):
        return False
    n, size = _nodes(match[2])
    return line[0] in ">:" or len(match[2]) == size + (n * (n - 1) // 2 + 5) // 6


def parse(text: str) -> Draft:
    import networkx as nx

    draft = Draft()
    line = draft.first_of(text.split(), "graph6 line")
    damaged = InputError(
        f"Line 1 is not whole graph6 or sparse6: {quoted(line, 20)}. Export it again."
    )
    if not (match := _LINE.fullmatch(line)):
        raise damaged
    sparse, code = match.groups()
    n, size = _nodes(code)
    bits = sum((c - 63).bit_count() * code.count(chr(c), size) for c in range(63, 127))
    check_size(n, 3 * len(code) // (n.bit_length() + 1) if sparse else bits)
    decode = nx.from_sparse6_bytes if sparse else nx.from_graph6_bytes
    try:
        graph = decode((sparse + code).encode())
    except (nx.NetworkXError, IndexError, ValueError):
        raise damaged from None
    draft.nodes = {str(v): {} for v in graph}
    for u, v in graph.edges():
        draft.add_edge(u, v, {})
    return draft


def _fits(source: Source) -> bool:
    first = "".join(source.text.split(None, 1)[:1])
    coded = source.path.suffix in (".g6", ".s6") or _is_code(first)
    return coded and all(re.fullmatch("[:<>6?-~]+", line) for line in source.first_lines)


FORMAT = Format("graph6", lambda source: parse(source.text), fits=_fits, aliases=("sparse6",))
