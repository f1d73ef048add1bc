"""An inequality in symbols, in numbers and in words."""

from collections.abc import Sequence
from dataclasses import dataclass

from fgc_core.figures.numbers import as_fraction, fraction
from fgc_core.formats.points.keyed import in_edge_order
from fgc_core.model.arrays import Floats
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, checked_x
from fgc_core.model.results import Inequality
from fgc_core.model.wording import counted, quoted

_LATEX = str.maketrans({"×": r"\times", "≥": r"\ge", "≈": r"\approx"})


@dataclass(frozen=True)
class Reading:
    """One inequality at one x, to be written out. Make one with `Reading.of(instance, x, row)`.

    Attributes:
        row: The Inequality.
        a: How many safe edges J has.
        b: How many unsafe edges J has.
        safe_x: The sum of x over the cut's safe edges outside J.
        unsafe_x: The sum of x over the cut's unsafe edges outside J.
        p: How many edges must still cross every cut.
        q: How many unsafe edges may fail.
    """

    row: Inequality
    a: int
    b: int
    safe_x: float
    unsafe_x: float
    p: int
    q: int

    @classmethod
    def of(cls, instance: Instance, x: Floats, row: Inequality) -> "Reading":
        """The reading of this row, such as one of a round's `violated`, at x."""
        x = checked_x(instance, in_edge_order(instance, x))
        if not isinstance(row, Inequality) or max(row.side, default=0) >= instance.num_nodes:
            raise InputError(f"The row is {quoted(row)}. Give an Inequality of this instance.")
        rest = [e for e in instance.crossing(row.side) if e not in row.J]
        a = int(instance.safe[list(row.J)].sum())
        safe_x, unsafe_x = (
            float(x[rest] @ (instance.safe[rest] == kind)) for kind in (True, False)
        )
        return cls(row, a, len(row.J) - a, safe_x, unsafe_x, instance.p, instance.q)

    def terms(self) -> tuple[str, str, str, str]:
        """x(K safe), x(K unsafe), the sign that leads to their weighted sum, and that sum."""
        values = self.safe_x, self.unsafe_x, self.row.lhs
        digits = 4
        while digits < 16 and self.row.is_violated and round(self.row.lhs, digits) == self.row.rhs:
            digits += 1
        exact = all(as_fraction(value) is not None for value in values)
        safe, unsafe, total = (fraction(value, digits) for value in values)
        return safe, unsafe, "=" if exact else "≈", total

    def numbers(self, latex: bool = False) -> str:
        row, (safe, unsafe, equals, total) = self.row, self.terms()
        text = (
            f"{row.safe_coefficient} × {safe} + {row.unsafe_coefficient} × {unsafe} {equals} "
            f"{total} {'<' if row.is_violated else '≥'} {row.rhs}"
        )
        return text.translate(_LATEX) if latex else text

    @property
    def sentence(self) -> str:
        count = self.a + self.b
        these = "this edge" if count == 1 else f"these {count} edges"
        if not self.row.rhs:
            return f"If {these} were bought whole, the cut would need no more."
        safe, total = self.p - self.a, self.p + self.q - count
        need = f"{counted(safe, 'safe edge')} or {total} of any kind"
        need = need if safe < total else f"{counted(total, 'more edge')}"
        share = fraction(self.row.lhs / self.row.rhs, 2)
        gives = "just that" if share == "1" else "more than that"
        gives = f"only {share} of that" if self.row.is_violated else gives
        gives = "none of that" if share == "0" else gives
        if not count:
            return f"x gives {gives.replace('that', 'what this cut needs')}."
        return (
            f"Even if {these} were bought whole, the cut would still need {need}. On its other "
            f"edges, x gives {gives}."
        )


def node_list(instance: Instance, side: Sequence[int], most: int = 6) -> str:
    """'{A, B, C}', shortened if long."""
    if len(side) == most + 1:  # a last name is shorter than "… 1 more"
        most += 1
    names = instance.names(sorted(side)[:most])
    more = [f"… {len(side) - most} more"] if len(side) > most else []
    return "{" + ("; " if any("," in name for name in names) else ", ").join([*names, *more]) + "}"
