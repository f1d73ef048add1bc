"""A lesson is a list of steps. Each holds all that it draws, and so outlasts the solver."""

from dataclasses import dataclass, replace

from fgc_core.model.instance import Instance


@dataclass(frozen=True)
class Moment:
    """One picture. Nodes and edges are indices into the step's graph, from 0."""

    p: int
    q: int
    label: str = ""  # its tab, where a step has several
    x: tuple[float, ...] | None = None
    side: tuple[int, ...] = ()
    J: tuple[int, ...] = ()  # or, where edges fail, those
    chosen: tuple[int, ...] | None = None
    crossed: tuple[tuple[int, ...], ...] = ()  # two sides that cross
    scale: float = 1.0
    draw: int = 0  # the seed that drew `chosen`


@dataclass(frozen=True)
class Step:
    title: str
    caption: str
    graph: Instance
    show: str  # a key of lessons.showing.SHOWS
    moments: tuple[Moment, ...]
    opens_on: int = 0  # a place among the moments
    exercise: bool = False  # if so, the answer, side, J and edges wait until asked for
    answer: str = ""
    labels: str = ""
    support_only: bool = False
    name: str = ""  # for links

    def instance_at(self, moment: Moment) -> Instance:
        return self.graph.replace(p=moment.p, q=moment.q)


@dataclass(frozen=True)
class Lesson:
    title: str = "My lesson"
    steps: tuple[Step, ...] = ()

    def spliced(self, start: int, stop: int, *steps: Step) -> "Lesson":
        """With these steps in place of those from `start` up to `stop`."""
        return replace(self, steps=(*self.steps[:start], *steps, *self.steps[stop:]))

    def moved(self, place: int, to: int) -> "Lesson":
        return self.spliced(place, place + 1).spliced(to, to, self.steps[place])
