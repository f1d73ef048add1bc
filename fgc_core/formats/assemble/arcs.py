"""Links that a file lists in both directions. Two opposite arcs become one edge."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.words import truth
from fgc_core.formats.columns import normal
from fgc_core.formats.questions import Answer, Question
from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.wording import counted

_ONE_OR_TWO = (
    Answer(
        "directed",
        True,
        "if each such pair is one link, with the cost and tag of the first",
        button="Each pair is one link, as first listed",
    ),
    Answer("directed", False, "if it is two", button="Each pair is two links"),
)


def repeated_arcs(
    draft: Draft, directed: bool | None, tail: Ints, head: Ints, values: Floats
) -> list[int]:
    """The edges that only repeat an earlier one the other way round.

    `values` has a row for each edge: its cost, and all else in which two arcs could differ.
    """
    arcs = [e for e in _arcs(draft, directed) if tail[e] != head[e]]
    if not arcs:
        if directed is None and draft.origin not in ("networkx", "sndlib", "saved"):
            _ask_if_mirrored(draft, tail, head, values)
        return []
    pairs = _opposite_pairs(arcs, tail, head, values)
    first, second = np.array(pairs, np.int64).reshape(-1, 2).T
    is_same = np.isclose(values[first], values[second], tolerances.SAME_COST, 0).all(axis=1)
    unequal = second[~is_same].tolist()
    if unequal and not directed:
        where = draft.where(unequal[0])
        raise Question(f"{where} and its opposite arc differ in cost or tag.", *_ONE_OR_TWO)
    notice = f"Directions were dropped, and {counted(len(pairs), 'pair')} of arcs merged."
    if unequal:
        notice += f" In {len(unequal)} the arcs differ: the first was kept."
    draft.notices.append(notice)
    return second.tolist()


def _arcs(draft: Draft, directed: bool | None) -> Iterable[int]:
    """The edges that have a direction: by the option, the file, or a column such as Gephi's."""
    if directed is not None:
        return range(len(draft.source)) if directed else ()
    arcs = set(draft.arcs)
    for name, values in draft.columns.items() if draft.origin != "saved" else ():
        if normal(name) in ("type", "edge type", "direction"):
            arcs.update(e for e, value in values.items() if str(value).lower() == "directed")
        elif normal(name) == "directed":
            arcs.update(e for e, value in values.items() if truth(value))
    return sorted(arcs)


def _rounded(values: Floats) -> Floats:
    """To about nine digits, so that sums taken in another order are mostly equal."""
    fraction, exponent = np.frexp(values)
    return np.ldexp(fraction.round(9), exponent)


def _ask_if_mirrored(draft: Draft, tail: Ints, head: Ints, values: Floats) -> None:
    """Ask if most edges come once each way, or in a table if any does with one cost and tag."""
    n, is_edge = len(draft.nodes), tail != head
    both = np.flatnonzero(np.isin(head * n + tail, tail * n + head) & is_edge).tolist()
    if 2 * len(both) <= is_edge.sum():
        values = _rounded(values)
        seen = {(tail[e], head[e], *values[e]) for e in both if draft.origin == "table"}
        both = [e for e in both if (head[e], tail[e], *values[e]) in seen]
    if both:
        raise Question(
            f"{draft.where(both[0])} is also listed the other way round "
            f"({len(both):,} such edges in all).",
            *_ONE_OR_TWO,
        )


def _opposite_pairs(
    arcs: list[int], tail: Ints, head: Ints, values: Floats
) -> list[tuple[int, int]]:
    """Pair each arc with a later opposite one: first those with equal values, then the rest."""
    pairs, values = [], _rounded(values)
    for must_be_equal in (True, False):
        waiting = defaultdict[Any, list[int]](list)
        for e in arcs:
            value = values[e].tobytes() if must_be_equal else None
            if partners := waiting.get((head[e], tail[e], value)):
                pairs.append((partners.pop(), e))
            else:
                waiting[tail[e], head[e], value].append(e)
        arcs = sorted(e for edges in waiting.values() for e in edges)
    return pairs
