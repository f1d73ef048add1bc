"""What a picture is to show."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from fgc_core.model.arrays import Floats


@dataclass
class Look:
    """What to show of an instance. Every field is optional."""

    x: Floats | None = None  # the widths
    symbol: str = "x"
    lit: Collection[int] | None = None  # if given, the other edges fade
    side: Collection[int] = ()
    marks: Mapping[int, str] = field(default_factory=dict)  # highlighted edges, with a label each
    labels: Mapping[int, str] = field(default_factory=dict)  # in place of the usual ones
    key: Mapping[str, str] = field(default_factory=dict)  # legend lines: "side", "mark", "faint"
