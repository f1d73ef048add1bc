"""The edges that a feasible design can do without."""

from collections import defaultdict
from functools import cache

import numpy as np

from fgc_core.analysis.cuts.light_cuts import LightCuts
from fgc_core.model.arrays import Ints
from fgc_core.model.control import Control
from fgc_core.model.instance import BUILT, Instance
from fgc_core.solver.cuts.folding import labelled_links
from fgc_core.solver.cuts.graph import contract
from fgc_core.solver.lp.inequality import is_thin


def spare_edges(instance: Instance, design: Ints, control: Control) -> tuple[int, ...]:
    """The bought edges each of which, on its own, the design can do without.

    An edge is tried by flows between its ends, which on a ring go all the way round. So the design
    is first shortened.
    """
    short, stand_in = _shortened(instance, design)
    cuts = LightCuts(short, np.arange(short.num_edges), np.ones(short.num_edges), -0.5, control)

    @cache
    def is_needed(e: int) -> bool:
        def is_thin_without(cut: Ints) -> bool:
            safe = int(short.safe[cut].sum()) - int(short.safe[e])
            return is_thin(safe, len(cut) - 1, short.p, short.q)

        return cuts.any_through(e, is_thin_without)

    pairs = zip(design.tolist(), stand_in, strict=True)
    return tuple(e for e, twin in pairs if instance.state[e] != BUILT and not is_needed(twin))


def _shortened(instance: Instance, design: Ints) -> tuple[Instance, list[int]]:
    """A smaller graph, and for each edge of the design one there that is needed just when it is.

    A link is all the edges between two nodes. Links in series with the same numbers of safe and
    unsafe edges are interchangeable, and a minimal cut has two of them at most. So two stay, and
    the others are contracted. The same holds for the bridges.
    """
    n, p, q = instance.num_nodes, instance.p, instance.q
    tail, head, safe = instance.tail[design], instance.head[design], instance.safe[design]
    found = labelled_links(n, tail, head)
    assert found is not None
    link, _, _, labels = found
    counts = np.bincount(link), np.bincount(link[safe], minlength=len(labels))
    kinds = list(map(tuple, np.column_stack((labels, *counts)).tolist()))
    alike: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for i, kind in enumerate(kinds):
        alike[kind].append(i)
    stays = np.isin(link, [i for links in alike.values() for i in links[:2]])
    size, group = contract(n, tail[~stays], head[~stays], np.ones((1, (~stays).sum())), np.ones(1))
    ends = group[tail[stays]], group[head[stays]]
    short = Instance(
        tuple(map(str, range(size))), *ends, np.zeros(stays.sum()), safe[stays], p=p, q=q
    )
    roles = [(kinds[i], tag) for i, tag in zip(link.tolist(), safe.tolist(), strict=True)]
    place = {roles[e]: i for i, e in enumerate(np.flatnonzero(stays).tolist())}
    return short, [place[role] for role in roles]
