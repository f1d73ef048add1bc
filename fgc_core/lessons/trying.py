"""What a student can do to a step's picture. Each gives a new moment."""

from dataclasses import replace

import numpy as np

from fgc_core.analysis import failing_draws, rounding
from fgc_core.lessons.lesson import Moment, Step
from fgc_core.lessons.showing import SHOWS, bought
from fgc_core.model.errors import InputError
from fgc_core.model.instance import OPEN


def _toggled(items: tuple[int, ...], item: int) -> tuple[int, ...]:
    return tuple(sorted(set(items) ^ {item}))


def with_side(step: Step, moment: Moment, side: tuple[int, ...]) -> Moment:
    if len(side) == step.graph.num_nodes:
        return moment
    across = set(step.graph.crossing(side).tolist())
    return replace(moment, side=side, J=tuple(e for e in moment.J if e in across))


def clicked(step: Step, moment: Moment, node: int | None, edge: int | None) -> Moment:
    show, graph = SHOWS[step.show], step.graph
    if node is not None:
        return with_side(step, moment, _toggled(moment.side, node)) if show.nodes else moment
    if edge is None:
        return moment
    if show.edges == "buy" and graph.state[edge] == OPEN:
        return replace(moment, chosen=_toggled(tuple(bought(graph, moment)), edge))
    if show.edges == "cover" and edge in graph.crossing(moment.side):
        return replace(moment, J=_toggled(moment.J, edge))
    if show.edges == "fail" and not graph.safe[edge] and edge in bought(graph, moment):
        others = [e for e in moment.J if e != edge]  # one too many mends an earlier one
        failed = (
            others if edge in moment.J else [*others, edge][max(len(others) + 1 - moment.q, 0) :]
        )
        return replace(moment, J=tuple(failed))
    return moment


def drawn(step: Step, moment: Moment, scale: float, seed: int) -> Moment:
    draw = rounding.draw(step.instance_at(moment), np.array(moment.x), scale, seed)
    return replace(moment, scale=scale, draw=seed, chosen=draw.chosen)


def failing(step: Step, moment: Moment) -> Moment:
    instance, x = step.instance_at(moment), np.array(moment.x)
    found = failing_draws.next_failing(instance, x, moment.scale, moment.draw)
    if found is None:
        raise InputError(failing_draws.none_found(instance))
    return drawn(step, moment, *found)
