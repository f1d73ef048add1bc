"""A knapsack cover as places to fill. The panels and the exports both draw it from here.

Where J has a safe edges, inequality (5) divided by p − a says

    x(unsafe K) + w · x(safe K) ≥ p + q − |J|,   with w = max(1, (p + q − |J|) / (p − a)).

So a cut has p + q places. Each edge of J takes one, an unsafe edge of K fills x of a place, and a
safe one fills w · x. What stays empty is the violation.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fgc_core.figures.algebra import Reading
from fgc_core.figures.numbers import as_fraction, fraction
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import BUILT, Instance
from fgc_core.model.results import Inequality
from fgc_core.model.wording import counted

_MOST_PIECES_OF_A_KIND = 12  # past this, the smallest edges share a piece
_SQUEEZED_SHARE = 0.5  # of the picture's width, for a J that would crowd out the rest
_MOST_DIVIDED_PLACES = 30  # more than this are drawn as one long box


@dataclass(frozen=True)
class Piece:
    """What one edge fills, or what several small ones of one tag do. Lengths are in places."""

    edges: tuple[int, ...]
    name: str
    safe: bool
    colour: str  # that of its edges on the graph
    is_taken: bool  # whether its edges are in J
    start: float
    length: float


@dataclass(frozen=True)
class Filling:
    """One inequality at one x. Make one with `Filling.of(instance, x, row)`."""

    reading: Reading
    pieces: tuple[Piece, ...]  # from left to right

    @classmethod
    def of(cls, instance: Instance, x: Floats, row: Inequality) -> "Filling":
        taken, crossing = set(row.J), instance.crossing(row.side).tolist()
        pieces: list[Piece] = []
        start = 0.0
        for is_taken, safe in ((True, True), (True, False), (False, False), (False, True)):
            edges = [e for e in crossing if (e in taken) == is_taken and instance.safe[e] == safe]
            for group in _grouped(edges, x, is_taken):
                length = float(len(group))
                if not is_taken:
                    length = _worth(row, safe) * float(x[list(group)].sum())
                name = instance.edge_name(group[0])
                if len(group) > 1:
                    name = f"{len(group):,} {'edges' if is_taken else 'more'}"
                colour = "safe" if safe else "unsafe"
                if all(instance.state[e] == BUILT for e in group):
                    colour = "built"
                pieces.append(Piece(group, name, safe, colour, is_taken, start, length))
                start += length
        return cls(Reading.of(instance, x, row), tuple(pieces))

    @property
    def row(self) -> Inequality:
        return self.reading.row

    @property
    def places(self) -> int:
        return self.reading.p + self.reading.q

    @property
    def taken(self) -> int:
        """The places that J takes."""
        return len(self.row.J)

    @property
    def left(self) -> int:
        """The places that the other edges must fill. None are left if J is enough by itself."""
        return self.places - self.taken if self.row.rhs else 0

    @property
    def worth(self) -> float:
        """The places that a whole safe edge outside J fills."""
        return _worth(self.row, safe=True)

    @property
    def first_worth(self) -> float:
        """The places that a whole safe edge fills while J is empty."""
        return self.places / self.reading.p

    @property
    def filled(self) -> float:
        """The places that x fills, on the edges outside J."""
        return self.row.lhs / self.row.unsafe_coefficient if self.row.rhs else 0.0

    @property
    def missing(self) -> float:
        """The places that stay empty."""
        return self.left - self.filled if self.row.is_violated else 0.0

    @property
    def extent(self) -> float:
        """The length of the whole picture, which holds pieces that overflow too."""
        return max(self.places, self.taken + self.filled)

    @property
    def is_j_squeezed(self) -> bool:
        """Whether J is drawn shorter than it is, so that the few places left can be seen."""
        is_most = self.taken > _SQUEEZED_SHARE * self.extent
        return self.places > _MOST_DIVIDED_PLACES and self.left > 0 and is_most

    def span(self, start: float, length: float) -> tuple[float, float]:
        """The start and the length of a stretch of places, as shares of the picture's width."""
        marks, shares = [0, self.extent], [0.0, 1.0]
        if self.is_j_squeezed:
            marks, shares = [0, self.taken, self.extent], [0.0, _SQUEEZED_SHARE, 1.0]
        first, last = np.interp([start, start + length], marks, shares).tolist()
        return first, last - first

    @property
    def boxes(self) -> list[tuple[int, int]]:
        """The start and the length of each box that is drawn for the places."""
        if self.places <= _MOST_DIVIDED_PLACES:
            return [(place, 1) for place in range(self.places)]
        if self.is_j_squeezed and self.left <= _MOST_DIVIDED_PLACES:
            return [(0, self.taken), *((place, 1) for place in range(self.taken, self.places))]
        return [(0, self.places)]

    @property
    def heading(self) -> str:
        words = f"{counted(self.places, 'place')} to fill"
        if not self.taken:
            return words
        if not self.left:
            return f"{words}: J is enough by itself"
        remark = " (not to scale)" if self.is_j_squeezed else ""
        return f"{words}: J takes {self.taken:,}{remark}, which leaves {self.left:,}"

    @property
    def worth_in_words(self) -> str:
        """Empty where it matters to no edge of this cut."""
        if not self.left or not any(piece.safe and not piece.is_taken for piece in self.pieces):
            return ""
        words = f"a whole safe edge fills {fraction(self.worth)}"
        if self.worth != self.first_worth:
            words += f", not {fraction(self.first_worth)}"
        return words

    def terms(self) -> tuple[str, str, str]:
        """The inequality in places: the safe edges' term, the unsafe edges' term, and the rest."""
        reading, digits = self.reading, 4
        while digits < 16 and self.missing and round(self.filled, digits) == self.left:
            digits += 1
        values = self.worth, reading.safe_x, reading.unsafe_x, self.filled
        worth, safe_x, unsafe_x, total = (fraction(value, digits) for value in values)
        equals = "=" if all(as_fraction(value) is not None for value in values) else "≈"
        sign = "<" if self.row.is_violated else "≥"
        unsafe_worth = fraction(_worth(self.row, safe=False))
        return (
            f"{worth} × {safe_x}",
            f"{unsafe_worth} × {unsafe_x}",
            f"{equals} {total} {sign} {self.left}",
        )


def _worth(row: Inequality, safe: bool) -> float:
    """The places that a whole edge outside J fills."""
    if not row.rhs:
        return 0.0
    return row.safe_coefficient / row.unsafe_coefficient if safe else 1.0


def _grouped(edges: Sequence[int], x: Floats, is_taken: bool) -> list[tuple[int, ...]]:
    """Each edge alone; or, of many, those with the largest x alone and the others together.

    Many edges of J are all alike, and make one piece.
    """
    if len(edges) <= _MOST_PIECES_OF_A_KIND:
        return [(e,) for e in edges]
    if is_taken:
        return [tuple(edges)]
    ranked, alone = sorted(edges, key=lambda e: -x[e]), _MOST_PIECES_OF_A_KIND - 1
    return [*((e,) for e in sorted(ranked[:alone])), tuple(sorted(ranked[alone:]))]
