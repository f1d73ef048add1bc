"""A proof of the LP's optimum, as it is saved."""

import json
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from fgc_core.formats.graphs import native
from fgc_core.model.instance import Instance
from fgc_core.model.results import Record
from fgc_core.workbench.verifying import MARK, VERSION


@dataclass(frozen=True, repr=False)
class DualRow(Record):
    """Inequality (5) on the cut around `side`, unscaled, and what it is multiplied by."""

    side: tuple[int, ...]
    J: tuple[int, ...]
    multiplier: Fraction
    rhs: int

    def _repr_html_(self) -> None:
        """The certificate's table shows it."""

    def __repr__(self) -> str:
        cut = f"cut {self._nodes(self.side)}, J = {self._edges(self.J)}"
        return f"<DualRow: {cut}, multiplier={self.multiplier}, rhs={self.rhs}>"


@dataclass(frozen=True, eq=False, repr=False)
class Certificate:
    """x meets every inequality (5) and costs `bound`, and `rows` show that no such x costs less:

    bound = Σ multiplier · rhs over the rows, plus the negative ones among `reduced_costs`.

    An edge's reduced cost is its price less what the rows pay for it. A built edge's price is 0.
    """

    instance: Instance
    bound: Fraction
    x: tuple[Fraction, ...]
    reduced_costs: tuple[Fraction, ...]
    rows: tuple[DualRow, ...]

    def __post_init__(self) -> None:
        for row in self.rows:
            row.about(self.instance)

    def to_dict(self) -> dict[str, Any]:
        """The certificate as JSON values, with each fraction as text."""
        names = self.instance.names
        return {
            "format": MARK,
            "version": VERSION,
            "bound": str(self.bound),
            "x": [str(value) for value in self.x],
            "rows": [
                {"side": names(row.side), "J": list(row.J), "multiplier": str(row.multiplier)}
                for row in self.rows
            ],
            "instance": json.loads(native.dumps(self.instance)),
        }

    def dumps(self) -> str:
        """The file that `fgc verify` checks, with one row a line."""
        encode, fields = json.JSONEncoder(ensure_ascii=False).encode, self.to_dict()
        texts = {key: encode(value) for key, value in fields.items()}
        texts["rows"] = "[\n  " + ",\n  ".join(map(encode, fields["rows"])) + "\n ]"
        texts["instance"] = native.dumps(self.instance).strip().replace("\n", "\n ")
        return "{\n " + ",\n ".join(f'"{key}": {text}' for key, text in texts.items()) + "\n}\n"

    def _repr_html_(self) -> str:
        from fgc_core.panels.records import certificate_html

        return certificate_html(self)

    def __repr__(self) -> str:
        return f"<Certificate: bound={self.bound}, {len(self.rows)} rows>"
