"""A lesson is a list of steps. Each holds the facts that it shows, and so outlasts the solver."""

from dataclasses import dataclass, replace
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

    def instance_at(self, slide: Slide) -> Instance:
        assert self.graph is not None
        return self.graph.replace(p=slide.p, q=slide.q)


@dataclass(frozen=True)
class Lesson:
    title: str = "My lesson"
    steps: tuple[Step, ...] = ()

    def spliced(self, start: int, stop: int, *steps: Step) -> "Lesson":
        """With these steps in place of those from `start` up to `stop`."""
        return replace(self, steps=(*self.steps[:start], *steps, *self.steps[stop:]))

    def moved(self, place: int, to: int) -> "Lesson":
        return self.spliced(place, place + 1).spliced(to, to, self.steps[place])
