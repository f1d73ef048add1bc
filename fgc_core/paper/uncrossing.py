"""Why iterative rounding does not apply: Section 4."""

from collections.abc import Collection

from fgc_core.paper.cuts import CutSide


def corners(n: int, first: Collection[int], second: Collection[int]) -> dict[str, CutSide] | None:
    """The four sides that two crossing sides R and S make, or None if they do not cross.

    Jain's method replaces two tight cuts that cross by R ∩ S and R ∪ S, or by R − S and S − R, and
    needs one of those pairs to be tight as well. In this LP neither need be.

    >>> corners(4, [0, 1], [1, 2])
    {'R ∩ S': (1,), 'R ∪ S': (0, 1, 2), 'R − S': (0,), 'S − R': (2,)}
    """
    r, s = set(first), set(second)
    if not (r & s and r - s and s - r and len(r | s) < n):
        return None
    sets = {"R ∩ S": r & s, "R ∪ S": r | s, "R − S": r - s, "S − R": s - r}
    return {name: tuple(sorted(nodes)) for name, nodes in sets.items()}
