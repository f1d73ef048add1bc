"""Moving through the trace, by round and by cut. Nothing here solves."""

from dataclasses import dataclass

from markupsafe import Markup

from fgc_core.model.results import Result, Round
from fgc_core.panels import markup
from fgc_core.panels.markup import button, join, row_of, tag
from fgc_core.paper.separation import judge_by_capacity
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.place import Place
from fgc_core.ui.state.visitor import Visitor


@dataclass(frozen=True)
class Trail:
    """How many cuts each round has to step through, and the round to open on. All count from 0."""

    counts: tuple[int, ...]
    opening: int = 0

    def at(self, place: Place) -> tuple[int, int]:
        """The round and the cut that a place names, or the nearest that exist."""
        number = min(place.round, len(self.counts)) - 1 if place.round else self.opening
        return number, max(min(place.cut, self.counts[number]) - 1, 0)

    def after(self, at: tuple[int, int], way: int) -> tuple[int, int] | None:
        """The next or the previous cut, running on into the neighbouring round."""
        number, cut = at
        if 0 <= cut + way < self.counts[number]:
            return number, cut + way
        if 0 <= number + way < len(self.counts):
            return number + way, 0 if way > 0 else max(self.counts[number + way] - 1, 0)
        return None


def of_violated(result: Result) -> Trail:
    return Trail(tuple(len(step.violated) for step in result.trace or ()))


def of_checked(result: Result) -> Trail:
    """It opens on the first round whose minimum cut is large enough for others to be listed."""
    trace = result.trace or ()

    def lists_cuts(step: Round) -> bool:
        return step.sides.size > 1 and (
            judge_by_capacity(result.instance, step.capacities.min()) != "violated"
        )

    opening = next((place for place, step in enumerate(trace) if lists_cuts(step)), 0)
    return Trail(tuple(step.sides.size for step in trace), opening)


def bar(visitor: Visitor, trail: Trail, noun: str) -> Markup:
    """The buttons and sliders. They move along this trail until another is shown."""
    visitor.shown["trail"] = trail
    number, cut = at = trail.at(visitor.place)

    def stepping(label: str, way: int, keys: str) -> Markup:
        ended = trail.after(at, way) is None
        send = {"op": "step", "way": way}
        return button(
            label, send, way > 0, data_keys=keys, data_repeat=True, aria_disabled=str(ended).lower()
        )

    def slider(label: str, field: str, value: int, count: int) -> Markup:
        words = f"{label} {value + 1:,} of {count:,}" if count else f"No {label.lower()}"
        return markup.slider(words, value + 1, 1, count, {"op": "go", "field": field})

    buttons = row_of(
        stepping("← Back", -1, "ArrowLeft PageUp"),
        stepping("Next →", 1, "ArrowRight PageDown"),
        button("Pause" if visitor.playing else "Play", {"op": "play"}),
        tag("span", data_playing=visitor.playing, send={"op": "step", "way": 1, "playing": True}),
    )
    sliders = row_of(
        slider("Round", "round", number, len(trail.counts)),
        slider(noun, "cut", cut, trail.counts[number]),
    )
    return join(buttons, tag("div", sliders, css="fgc-steps"))


@handles("step")
def _step(visitor: Visitor, message: Message) -> None:
    trail: Trail | None = visitor.shown.get("trail")
    if trail is None or (message.get("playing") and not visitor.playing):
        return
    if to := trail.after(trail.at(visitor.place), message["way"]):
        visitor.go(round=to[0] + 1, cut=to[1] + 1)
    if to is None or trail.after(to, 1) is None:
        visitor.playing = False


@handles("play")
def _play(visitor: Visitor, _: Message) -> None:
    trail: Trail | None = visitor.shown.get("trail")
    if trail is not None and not visitor.playing and not trail.after(trail.at(visitor.place), 1):
        visitor.go(round=1, cut=1)
    visitor.playing = not visitor.playing
