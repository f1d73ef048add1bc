"""The loop that shrinks a graph, for the workbench and the gap hunt alike."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

_Graph = TypeVar("_Graph")
_Step = TypeVar("_Step")


def descend(
    graph: _Graph,
    steps: Callable[[_Graph], Sequence[_Step]],
    attempt: Callable[[_Graph, _Step], _Graph | None],
) -> Iterator[_Graph]:
    """Ever smaller graphs, until no step of the last one succeeds.

    `attempt` gives the graph after a step, or None if that loses what is to be kept. After a
    success the search goes on from the same place, since the steps before it have just failed.

    >>> def halved_or_less(n, step):
    ...     return step(n) if step(n) >= 5 else None
    >>> list(descend(28, lambda n: [lambda k: k // 2, lambda k: k - 1], halved_or_less))
    [14, 7, 6, 5]
    """
    options, place, failures = steps(graph), 0, 0
    while failures < len(options):
        place %= len(options)
        smaller = attempt(graph, options[place])
        if smaller is None:
            place, failures = place + 1, failures + 1
        else:
            graph, options, failures = smaller, steps(smaller), 0
            yield graph
