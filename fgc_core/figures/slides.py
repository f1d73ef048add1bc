"""A whole solve as slides, in one HTML file that needs no network."""

from collections.abc import Iterator
from itertools import pairwise

from fgc_core.figures import algebra, looks
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import in_full, number
from fgc_core.figures.scene import MAX_EDGES
from fgc_core.model.results import Result, checked_result
from fgc_core.panels.inequality import written_out
from fgc_core.panels.markup import join, say

_MOST_STEPS, _MOST_EDGES = 600, 200_000  # the second counts each edge once a step


def _steps(result: Result) -> Iterator[tuple[str, list[object], Look]]:
    instance, trace = result.instance, result.trace or ()
    if witness := result.witness:
        yield "Infeasible", [say(f"{witness.shortfall}. {witness.remedy}.")], looks.witness(witness)
    room = min(_MOST_STEPS, _MOST_EDGES // min(instance.num_edges + 1, MAX_EDGES))
    each = max(1, room // max(len(trace), 1) - 1)
    for step in trace:
        x, count = step.x, len(step.violated)
        words = (
            f"Bound {in_full(step.objective)}. Cuts checked: {step.checked:,}. Violated: {count:,}."
        )
        if count > each:
            words += f" The worst {each} follow."
        elif not count:
            words += " This x is optimal."
        yield f"Round {step.number}", [say(words)], looks.lp_values(x)
        for row in step.violated[:each]:
            title = f"Round {step.number}: R = {algebra.node_list(instance, row.side)}"
            yield (
                title,
                [written_out(instance, x, row)],
                looks.inequality(instance, x, row.side, row.J),
            )
    if rounding := result.rounding:
        words = f"Cost {number(rounding.cost)}. LP bound {in_full(result.lp_bound or 0)}."
        if result.trace_truncated:
            words += " To save memory, the trace left out some cuts or rounds."
        yield "The paper's rounding", [say(words)], looks.design(rounding.chosen)


def to_html(result: Result) -> str:
    """Each round and each violated inequality is a slide. Needs a result solved with trace=True."""
    from fgc_core.screens import offline
    from fgc_core.screens.frames import Frame, Picture

    frames = [
        Frame(str(i), [Picture(result.instance, look)], join(say(title, "lead"), *words))
        for i, (title, words, look) in enumerate(_steps(checked_result(result)))
    ]
    for earlier, later in pairwise(frames):
        earlier.next, later.back = later.key, earlier.key
    return offline.to_html(result.instance.name, frames, [frame.key for frame in frames])
