"""A lesson is a list of steps. Each holds the facts that it shows, and so outlasts the solver."""

from dataclasses import dataclass, replace
from itertools import groupby, takewhile
from typing import Any

from fgc_core.model.instance import Instance
from fgc_core.screens.moments import Display


@dataclass(frozen=True)
class Slide:
    """One moment of a screen, on the step's graph at this p and q."""

    screen: str
    facts: Any
    moment: Any
    p: int
    q: int
    label: str = ""  # its tab, where a step has several


@dataclass(frozen=True)
class Step:
    """Without slides it is text alone, and its caption is revealed a line at a time."""

    title: str
    caption: str
    graph: Instance | None = None
    slides: tuple[Slide, ...] = ()
    exercise: bool = False  # if so, a question comes before the first slide and the answer
    answer: str = ""
    display: Display = Display()  # noqa: RUF009 (it is frozen)
    name: str = ""  # for links
    trip: str = ""  # the side trip that it is part of; if none, it is on the lesson's route
    proof: bool = False  # if so, its caption is revealed a line at a time, each beside a slide
    goal: str = ""  # in a students' copy, what judges a try: one of `exercises.GOALS`

    @property
    def is_in_lines(self) -> bool:
        return self.proof or not self.slides

    def instance_at(self, slide: Slide) -> Instance:
        assert self.graph is not None
        return self.graph.replace(p=slide.p, q=slide.q)


@dataclass(frozen=True)
class Lesson:
    title: str = "My lesson"
    steps: tuple[Step, ...] = ()

    @property
    def route(self) -> list[int]:
        """The numbers, from 1, of the steps that Next goes through. The first is always one."""
        return [n for n, step in enumerate(self.steps, 1) if n == 1 or not step.trip]

    @property
    def contents(self) -> list[str]:
        """Each step's title, after its place on the route, or after an arrow if it is off it."""
        places = {number: f"{place}." for place, number in enumerate(self.route, 1)}
        return [f"{places.get(n, '↳')} {step.title}" for n, step in enumerate(self.steps, 1)]

    def trips_from(self, number: int) -> list[list[int]]:
        """The numbers of the steps of each side trip that leaves the route after this step."""
        off_route = takewhile(
            lambda n: self.steps[n - 1].trip, range(number + 1, len(self.steps) + 1)
        )
        return [list(trip) for _, trip in groupby(off_route, lambda n: self.steps[n - 1].trip)]

    def spliced(self, start: int, stop: int, *steps: Step) -> "Lesson":
        """With these steps in place of those from `start` up to `stop`."""
        return replace(self, steps=(*self.steps[:start], *steps, *self.steps[stop:]))

    def moved(self, place: int, to: int) -> "Lesson":
        return self.spliced(place, place + 1).spliced(to, to, self.steps[place])
