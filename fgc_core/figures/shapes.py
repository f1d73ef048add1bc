"""A scene as plain shapes on a page, for the SVG and TikZ writers. Units are pixels, y downward."""

from dataclasses import dataclass, field

import numpy as np

from fgc_core.figures._lettering import text_width
from fgc_core.model.arrays import Floats


@dataclass
class Stroke:
    points: tuple[Floats, Floats, Floats]  # a quadratic curve: start, control and end
    colour: str
    width: float
    opacity: float = 1.0
    dash: tuple[float, ...] = ()  # drawn, then left out
    ends: tuple[int, int] | None = None  # its dots, if it is an edge
    bend: float = 0.0

    def at(self, share: Floats) -> Floats:
        """The points at these shares of the way."""
        t, (start, control, end) = share[:, None], self.points
        return (1 - t) ** 2 * start + 2 * t * (1 - t) * control + t**2 * end


@dataclass
class Loops:
    """The outline of one side."""

    name: str
    colour: str
    width: float
    fill: float  # the opacity of its inside
    loops: list[Floats]  # closed polygons


@dataclass
class Dot:
    at: Floats
    radius: float
    inside: bool
    name: str = ""
    label: str = ""  # the name, shortened if it is long


@dataclass
class Label:
    at: Floats  # its middle
    text: str
    size: float
    colour: str = "text"
    ground: str | None = None
    bold: bool = False
    dot: int | None = None  # the dot that it names
    leader: Floats | None = None  # where a line from that dot ends, if it stands far off
    on: tuple[Stroke, float] | None = None  # the edge that it labels, and how far along
    flush_left: bool = False

    @property
    def half(self) -> Floats:
        """Half the width and height of its box."""
        return np.array([text_width(self.text, self.size, self.bold) + 4, self.size + 2]) / 2


@dataclass
class Page:
    """Paint the shade, the coasts, outlines, strokes, dots and labels, in that order."""

    width: float
    height: float
    strokes: list[Stroke] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    title: str = ""
    frame: tuple[float, float] = (0, 0)  # the graph's top and bottom, between title and legend
    shade: list[list[int]] = field(default_factory=list)  # polygons of dots
    reach: float = 0.0  # of the shade, around its polygons
    coasts: list[Floats] = field(default_factory=list)  # to be clipped to the frame
    outlines: list[Loops] = field(default_factory=list)
    specks: list[Floats] = field(default_factory=list)  # on safe edges, where none is dashed
    swatches: list[Stroke] = field(default_factory=list)  # the legend's
    is_cropped: bool = False  # if so, the graph runs past the frame, and is to be clipped to it

    def shows(self, point: Floats) -> bool:
        """Whether this point of the graph is in sight."""
        is_within = 0 <= point[0] <= self.width and self.frame[0] <= point[1] <= self.frame[1]
        return is_within or not self.is_cropped
