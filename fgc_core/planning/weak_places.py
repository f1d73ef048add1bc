"""Every cut that makes an instance infeasible."""

from fractions import Fraction

from fgc_core.analysis.cuts.cut_lists import CutLists
from fgc_core.model import editing
from fgc_core.model.arrays import Bools
from fgc_core.model.control import Control, Interrupted
from fgc_core.model.instance import FORBIDDEN, OPEN, Instance, whole_number
from fgc_core.model.results import Result, Witness
from fgc_core.solver.arguments import prepared


def witness_on(instance: Instance, side: tuple[int, ...], chosen: Bools) -> Witness:
    """The cut around `side`, with those of its edges that are chosen."""
    cut = instance.crossing(side)
    cut = cut[chosen[cut]]
    safe, unsafe = cut[instance.safe[cut]].tolist(), cut[~instance.safe[cut]].tolist()
    return Witness(side, tuple(safe), tuple(unsafe), instance.p, instance.q)


def weak_places(
    instance: Instance, limit: int = 200, control: Control | None = None
) -> tuple[list[Witness], bool]:
    """The thin cuts with connected sides, small sides first, and whether that is all of them.

    Every other thin cut is a union of these.

    >>> path = Instance.from_edges([("a", "b", 1), ("b", "c", 1, True), ("c", "d", 1)])
    >>> [place.fail for place in weak_places(path)[0]]
    [(0,), (2,)]
    """
    instance, limit = prepared(instance), whole_number("The limit", limit, 1, 1_000_000)
    allowed, bits = instance.state != FORBIDDEN, (Fraction(0), Fraction(1))
    lists = CutLists(instance, [bits[bit] for bit in allowed.tolist()], limit, control or Control())
    lists.find_violated()
    sides = sorted((row.side for row in lists.violated), key=lambda side: (len(side), side))
    return [witness_on(instance, side, allowed) for side in sides], lists.complete


def weak_places_of(result: Result, control: Control) -> tuple[list[Witness], bool]:
    """Those of an infeasible result, or its own witness alone if the listing is interrupted."""
    assert result.witness is not None
    try:
        return weak_places(result.instance, control=control)
    except Interrupted:
        return [result.witness], False


def without_offers(instance: Instance) -> Instance:
    """The network as it stands: what is not built is forbidden, so edges keep their indices."""
    return editing.set_edges(instance, instance.state == OPEN, state=FORBIDDEN)
