"""Edges that planning has put on offer, and the rule that says when one of them is void.

All that is known about an offer stands in columns of the edges, so every format keeps it.

An offer to harden a link is held as a safe edge beside it. At p = 1 that is exact, since one safe
edge satisfies every cut that it crosses. At a higher p the link would count twice, and without its
link the offer means nothing. Every Instance is made through `settled`, which forbids such an offer
for as long as it is void. So no solve, bound or check has to know about offers.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from fgc_core.model.arrays import Bools, Ints
from fgc_core.model.states import BUILT, FORBIDDEN, OPEN

if TYPE_CHECKING:
    from fgc_core.model.instance import Instance

# The columns
OFFER = "offer"  # an edge's kind of offer; blank for the user's own edges
LINK = "offer_link"  # a label that an offer shares with the link that it hardens or doubles
BASIS = "offer_basis"  # where its price came from: "column burial", or "estimate 45.5"
AS_READ = "offer_as_read"  # an edge's cost before the plan took another unit, such as "12.5 km"
COLUMNS = (OFFER, LINK, BASIS, AS_READ)

# The cells of the column OFFER
TWIN, CANDIDATE, HARDEN = "twin", "candidate", "harden"
VOID = "harden (void)"  # forbidden by `settled`, and open again when the offer holds
REPLACED = "replaced"  # a built link that `settled` forbids above p = 1, as its hardening is built


def cells(instance: "Instance", column: str) -> Sequence[str]:
    """One of the columns above; blank if the instance lacks it."""
    return instance.columns.get(column) or ("",) * instance.num_edges


def offered(instance: "Instance", *kinds: str) -> Bools:
    """Which edges are offers of these kinds, or of any kind if none is given."""
    wanted = set(kinds or (TWIN, CANDIDATE, HARDEN))
    if HARDEN in wanted:
        wanted.add(VOID)
    return np.array([mark in wanted for mark in cells(instance, OFFER)], bool)


def links_of(instance: "Instance", kind: str) -> dict[int, int]:
    """For each offer of this kind that still has its link, that link.

    It is the user's edge with the same two ends and the same label. An offer in an older file has
    no label, and is told from a parallel one by its other cells.
    """
    labels = cells(instance, LINK)
    ends = np.sort((instance.tail, instance.head), axis=0).T.tolist()
    free = defaultdict(list)  # the links that no offer has claimed yet
    for e in np.flatnonzero(~offered(instance)).tolist():
        free[*ends[e], labels[e]].append(e)
    others = [texts for name, texts in instance.columns.items() if name not in COLUMNS]

    def likeness(offer: int, link: int) -> tuple[bool, bool, bool]:
        has_same_cells = all(texts[offer] == texts[link] for texts in others)
        return has_same_cells, not instance.safe[link], instance.state[link] == BUILT

    links = {}
    for offer in np.flatnonzero(offered(instance, kind)).tolist():
        if rivals := free[*ends[offer], labels[offer]]:
            links[offer] = max(rivals, key=lambda link: likeness(offer, link))
            rivals.remove(links[offer])
    return links


def settled(instance: "Instance") -> tuple[Ints, Mapping[str, Sequence[str]]] | None:
    """The states and columns with just the void offers forbidden. None if they already are."""
    given = instance.columns.get(OFFER, ())
    if not {HARDEN, VOID, REPLACED}.intersection(given):
        return None
    state, marks = instance.state.copy(), list(given)
    for e, mark in enumerate(given):  # first undo what this function did to an earlier instance
        if mark in (VOID, REPLACED):
            marks[e] = HARDEN if mark == VOID else ""
            if state[e] == FORBIDDEN:
                state[e] = OPEN if mark == VOID else BUILT
    links = links_of(instance, HARDEN)
    for offer in [e for e, mark in enumerate(marks) if mark == HARDEN]:
        link = links.get(offer)
        has_link = link is not None and state[link] == BUILT
        holds = has_link and instance.p == 1 and instance.safe[offer] and not instance.safe[link]
        if state[offer] == OPEN and not holds:
            state[offer], marks[offer] = FORBIDDEN, VOID
        elif state[offer] == BUILT and link is not None and has_link and instance.p > 1:
            state[link], marks[link] = FORBIDDEN, REPLACED
    if tuple(marks) == given and np.array_equal(state, instance.state):
        return None
    return state, {**instance.columns, OFFER: marks}


def void_offers(instance: "Instance") -> list[int]:
    """The offers to harden that are forbidden because they cannot be carried out."""
    return [e for e, mark in enumerate(instance.columns.get(OFFER, ())) if mark == VOID]
