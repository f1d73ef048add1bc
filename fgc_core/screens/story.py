"""A whole solve as one offline page: the five stages, with the app's own frames and player."""

from itertools import pairwise

from fgc_core.document.document import Document
from fgc_core.figures.positions import drawable
from fgc_core.figures.scene import MAX_EDGES
from fgc_core.jobs.jobs import Jobs, Waiting, is_small
from fgc_core.model.results import Result
from fgc_core.screens import offline
from fgc_core.screens.explorer import Explorer
from fgc_core.screens.frames import Frame

_MOST_DRAWN_EDGES, _DRAWS = 150_000, 20


def of_result(result: Result) -> str:
    """A long solve has only the frames that Play shows."""
    jobs, document = Jobs(Waiting.TO_THE_END), Document(drawable(result.instance))
    jobs.give("trace", result.instance, result)
    if result.chosen is not None and (
        result.method in ("best", "exact") or not is_small(result.instance)
    ):
        jobs.give("best", result.instance, result)
    explorer = Explorer(jobs)
    frames: dict[str, Frame] = {}

    def frame_at(key: str) -> Frame:
        return frames.get(key) or explorer.frame(document, key, "problem")

    def walk(way: str, most: int) -> list[Frame]:
        path = [frame_at("problem")]
        while len(path) <= most and (key := getattr(path[-1], way) or path[-1].next):
            path.append(frame_at(key))
        return path

    most = min(600, _MOST_DRAWN_EDGES // min(document.instance.num_edges + 1, MAX_EDGES))
    played, path = walk("play", 100), walk("next", most)
    if path[-1].next is not None:
        path = played
        for earlier, later in pairwise(path):
            earlier.next, later.back = later.key, earlier.key
    frames |= {frame.key: frame for frame in (*played, *path)}
    if result.x is not None:
        frames |= {key: frame_at(key) for key in (f"rounding?draw={i}" for i in range(1, _DRAWS))}
    printed = [frame.key for frame in played]
    return offline.to_html(
        document.instance.name, offline.with_linked(list(frames.values()), frame_at), printed
    )
