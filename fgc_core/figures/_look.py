"""What a picture is to show."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from fgc_core.model.arrays import Floats


@dataclass
class Look:
    """What to show of an instance. Every field is optional."""

    x: Floats | None = None  # the widths
    symbol: str = "x"
    lit: Collection[int] | None = None  # if given, the other edges fade; without x, it is a design
    side: Collection[int] = ()
    marks: Mapping[int, str] = field(default_factory=dict)  # highlighted edges, with a label each
    labels: Mapping[int, str] = field(default_factory=dict)  # in place of the usual ones
    key: Mapping[str, str] = field(default_factory=dict)  # legend: "side", "faint" or a highlight
    tints: Mapping[int, str] = field(default_factory=dict)  # a mark's colour, if not "mark"
    label_with: str = ""  # "x", "cost" or "none"; by default x where there is one, if few are lit
    support_only: bool = False  # leave out the edges with x = 0, or those that a design rejects
    shaded: bool = True  # if not, the side's nodes are marked one by one
    title: str = ""  # for exports
