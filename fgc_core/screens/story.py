"""A whole solve as one offline page: the five stages, with the app's own frames and player."""

from dataclasses import replace
from itertools import pairwise

from fgc_core.document.document import Document
from fgc_core.figures.positions import drawable
from fgc_core.jobs.jobs import Jobs, Waiting
from fgc_core.model.results import Result
from fgc_core.screens import offline, problem
from fgc_core.screens.explorer import Explorer
from fgc_core.screens.frames import Frame
from fgc_core.screens.moments import Display
from fgc_core.screens.registry import STAGES

_ROOM = 9_500  # for all frames, by `offline.weight`
_BEATS, _MOST_STEPS = 3, 300  # frames in a round, and from the first stage to the last
_SURVEYED_NODES = 10  # up to this size, the page also has the screens that need more solving


def of_result(result: Result, shown: Frame | None = None, display: Display | None = None) -> str:
    """It opens on `shown`, if that is given. A long solve has only the frames that Play shows."""
    jobs, document = Jobs(Waiting.TO_THE_END), Document(drawable(result.instance))
    jobs.give("trace", result.instance, result)
    if result.chosen is not None:
        jobs.give("best", result.instance, result)
    explorer = Explorer(jobs)
    explorer.choices.keep(display or Display())
    explorer.go(problem.FIRST_LP, "")  # where the tab of the rounds then leads

    def frame_at(key: str) -> Frame:
        return explorer.frame(document, key, "problem")

    def without_solving(key: str) -> Frame:
        with jobs.peeking():
            return frame_at(key)

    path = [frame_at("problem")]
    is_short = offline.weight(path[0]) * _BEATS * len(result.trace or ()) < _ROOM / 2
    while len(path) < _MOST_STEPS and (key := _after(path[-1], is_short)):
        path.append(frame_at(key))
    if not is_short:
        for earlier, later in pairwise(path):
            earlier.next, later.back = later.key, earlier.key
    recorded = {frame.key: frame for frame in path}
    # The stages' tabs lead to their bare names.
    recorded |= {name: frame_at(name) for name in STAGES if name not in recorded}
    frames = list(recorded.values())
    if shown is not None:
        first = replace(shown, key=f"{_screen_of(shown)}?exported")
        frames.insert(0, _joined(first, path, recorded))
    for name in STAGES:
        offline.lead_back(recorded[name], _nearest(recorded[name], path), recorded)
    room = _ROOM - sum(map(offline.weight, frames))
    linked = frame_at if result.instance.num_nodes <= _SURVEYED_NODES else without_solving
    printed = [frame.key for frame in path]
    return offline.to_html(
        document.instance.name, offline.with_linked(frames, linked, room), printed
    )


def _after(frame: Frame, is_short: bool) -> str | None:
    return frame.next if is_short else frame.play or frame.next


def _screen_of(frame: Frame) -> str:
    return frame.key.partition("?")[0]


def _nearest(frame: Frame, path: list[Frame]) -> Frame | None:
    """The frame of the path that is on the same screen, and nearest in its round."""
    same = (other for other in path if _screen_of(other) == _screen_of(frame))
    return min(same, key=lambda other: abs(other.round - frame.round), default=None)


def _joined(shown: Frame, path: list[Frame], recorded: dict[str, Frame]) -> Frame:
    """The frame, with a Back and a Next that lead onto the path."""
    nearest = _nearest(shown, path)
    offline.lead_back(shown, nearest, recorded)
    if nearest is None and shown.next is None:
        shown.next, shown.next_label = path[0].key, "Step through the solve →"
    return shown
