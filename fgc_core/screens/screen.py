"""What a screen is made of.

`facts` takes from the solver the values that a moment refers to, and `complete` adds those that
follow from them. Both may start jobs. `show` is a pure function of the facts and the moment. A
lesson stores those, and so shows the same picture and words whatever the solver does later.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Annotated, Any, Generic, NamedTuple, TypeVar, cast

import numpy as np
from markupsafe import Markup

from fgc_core.document.document import Document
from fgc_core.figures.looks import Look
from fgc_core.figures.plots import Plot
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.arrays import Floats
from fgc_core.model.instance import Instance
from fgc_core.model.results import Inequality
from fgc_core.panels import markup
from fgc_core.paper.inequality import knapsack_cover
from fgc_core.screens.frames import Frame, Picture
from fgc_core.workbench.pricing import saving

M = TypeVar("M")
F = TypeVar("F")
Message = Mapping[str, Any]
# What a lesson's file is checked against its graph for
Point = Annotated[tuple[float, ...], "point"]
Side = Annotated[tuple[int, ...], "side"]
Edges = Annotated[tuple[int, ...], "edges"]


def point(x: Any) -> Point:
    return tuple(np.clip(np.asarray(x, float), 0, 1).tolist())


def indicator(instance: Instance, chosen: Sequence[int]) -> Point:
    return point(np.isin(np.arange(instance.num_edges), chosen))


def is_dearer(instance: Instance, design: Point, rival: Point) -> bool:
    """Exact even beside a huge cost that both pay."""
    return saving(instance.price, list(map(Fraction, design)), list(map(Fraction, rival))) > 0


@dataclass(frozen=True)
class Cover:
    """Inequality (5) on the cut around `side`."""

    side: Side
    J: Edges = ()

    @classmethod
    def of(cls, row: Any) -> "Cover":
        return cls(tuple(map(int, row.side)), tuple(map(int, row.J)))

    def at(self, instance: Instance, x: Point | Floats) -> Inequality:
        return knapsack_cover(instance, x, self.side, self.J)


@dataclass(frozen=True)
class View(Generic[M, F]):
    """All that `show` has. `key_of` gives the key of this screen's frame at another moment."""

    instance: Instance
    facts: F
    moment: M
    key_of: Callable[[M], str]
    links: list[str] = field(default_factory=list)  # the keys that its controls have asked for

    def key(self, **changes: Any) -> str:
        """The key of this screen's frame with some choices changed, for a control to go to."""
        self.links.append(self.key_of(replace(cast(Any, self.moment), **changes)))
        return self.links[-1]

    def link(self, key: str) -> dict[str, Any]:
        """The message that goes to any frame, such as another screen's."""
        self.links.append(key)
        return markup.to_frame(key)

    def to(self, **changes: Any) -> dict[str, Any]:
        """The message that goes to this screen's frame with some choices changed."""
        return markup.to_frame(self.key(**changes))

    def tabs(self, name: str, titles: Mapping[str, str], **also: Any) -> Markup:
        """One tab for each value of a field."""
        sends = {title: self.to(**{name: value}, **also) for value, title in titles.items()}
        return markup.tabs(sends, titles[getattr(self.moment, name)])

    def frame(
        self, look: Look, *parts: object, click: str = "", x_code: str = "", **more: Any
    ) -> Frame:
        """A frame with one picture, and a panel of these parts."""
        picture = Picture(self.instance, look, click=click, x_code=x_code)
        return Frame([picture], markup.join(*parts), **more)


class Effect(NamedTuple):
    """What an edit asks of its host."""

    document: Document | None = None  # in place of the present one, as a step that can be undone
    moment: Any = None
    key: str = ""  # of the frame to go to
    file: tuple[str, str | bytes] | None = None  # its name and content
    other_document: Document | None = None  # to open beside the present one
    refit: bool = False  # whether the picture is to be fitted to the graph again


@dataclass(frozen=True)
class Screen(Generic[M, F]):
    """Both `actions` and `edits` answer the messages of their names.

    An action only changes the moment, so it works in a lesson too. An edit needs the document.
    """

    name: str
    title: str
    moment: type[M]
    facts_type: type[F]
    facts: Callable[[M, Document, Jobs], F]  # may raise Pending
    show: Callable[[View[M, F]], Frame]
    actions: Mapping[str, Callable[[View[M, F], Message], M]] = field(default_factory=dict)
    edits: Mapping[str, Callable[[Document, M, Jobs, Message], Effect]] = field(
        default_factory=dict
    )
    needs_feasible: bool = True  # if so, the weak places are shown where no design exists
    own_x: Callable[[View[M, F]], Point | None] = lambda _: None  # its x or design, to go on with
    # The facts, with what follows from them at this moment, such as a draw. It runs in lessons too.
    complete: Callable[[View[M, F], Jobs], F] = lambda view, _: view.facts
    # Starts work that nobody has asked for, when a user has the screen open
    on_open: Callable[[Document, Jobs], None] = lambda *_: None
    later: Callable[[M, F], Sequence[M]] = lambda *_: ()  # the moments that a lesson shows next
    # The full-size forms of its small charts, by name. Each may raise Pending.
    charts: Mapping[str, Callable[[View[M, F], Jobs], Plot]] = field(default_factory=dict)

    def completed(self, view: View[M, F], jobs: Jobs) -> View[M, F]:
        """The view with all that `show` needs, as far as the jobs have ended."""
        return replace(view, facts=self.complete(view, jobs))

    def frame(self, view: View[M, F]) -> Frame:
        """What `show` draws, with the keys of the frames that it links to."""
        view = replace(view, links=[])
        frame = self.show(view)
        frame.links = [*view.links, *frame.links]
        return frame
