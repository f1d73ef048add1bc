"""What DIMACS and SteinLib share: one record a line, and nodes numbered from 1."""

from collections.abc import Iterator

from fgc_core.formats.assemble.draft import Draft
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size
from fgc_core.model.wording import quoted


def records(text: str) -> Iterator[tuple[int, str, list[str]]]:
    """Each line's number, its first word in lower case, and its other words."""
    for number, line in enumerate(text.splitlines(), 1):
        if words := line.split():
            yield number, words[0].lower(), words[1:]


def count(words: list[str], place: int, line: int) -> int:
    word = words[place] if place < len(words) else ""
    if not (word.isascii() and word.isdecimal() and len(word) < 19):
        raise InputError(
            f"Line {line}: found {quoted(word)} where a count belongs. Give a whole number."
        )
    return int(word)


def declare_nodes(draft: Draft, nodes: int) -> None:
    check_size(nodes, 0)
    draft.nodes = {str(v): {} for v in range(1, nodes + 1)}


def node(draft: Draft, words: list[str], place: int, line: int) -> str:
    name = str(count(words, place, line))
    if name not in draft.nodes:
        raise InputError(
            f"Line {line}: node {name} is not among the {len(draft.nodes)} declared above it. "
            "Number the nodes from 1, and check their count."
        )
    return name


def add_edge(draft: Draft, words: list[str], line: int, directed: bool, cost_at: int = 2) -> None:
    cost = {"cost": words[cost_at]} if cost_at < len(words) else {}
    draft.add_edge(node(draft, words, 0, line), node(draft, words, 1, line), cost, directed, line)


def check_whole(draft: Draft, declared: int) -> None:
    """Some files count each edge twice; any other shortfall means that lines are missing."""
    found = len(draft.source)
    if found < declared != 2 * found:
        raise InputError(
            f"The header announces {declared:,} edges, but {found:,} follow. Check that the file "
            "is whole, or correct the count."
        )
    if found != declared:
        draft.notices.append(f"The header announces {declared:,} edges; the file lists {found:,}.")
