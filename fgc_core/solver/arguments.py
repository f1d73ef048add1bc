"""The checks on what a caller passes to the solver."""

import threading
from collections.abc import Iterable
from numbers import Real
from typing import Any

from fgc_core.model.choices import ORACLES, SOLVE_METHODS
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, with_settings
from fgc_core.model.results import Result
from fgc_core.model.wording import quoted


def prepared(
    graph: Any, p: int | None = None, q: int | None = None, seed: int | None = None
) -> Instance:
    """The graph as an Instance that carries these parameters and has enough nodes to solve."""
    if not isinstance(graph, Instance):
        graph = Instance.from_networkx(graph)
    if graph.num_nodes < 2:
        raise InputError("The graph has fewer than two nodes. Add nodes, and edges between them.")
    return with_settings(graph, p=p, q=q, seed=seed)


def check_choice(name: str, value: object, options: Iterable[str]) -> None:
    if not isinstance(value, str) or value not in options:
        raise InputError(f"The {name} is {quoted(value)}. Use one of: {', '.join(options)}.")


def check_options(
    method: object = "best", oracle: object = "fast", time_limit: object = None
) -> None:
    check_choice("method", method, SOLVE_METHODS)
    check_choice("oracle", oracle, ORACLES)
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) >= 0):
        raise InputError(f"The time limit is {quoted(time_limit)}. Give seconds, 0 or more.")


def check_hooks(progress: object, stop: threading.Event | None = None) -> None:
    if progress is not None and not callable(progress):
        raise InputError(f"`progress` is {quoted(progress)}. Give a function of one argument.")
    if stop is not None and not hasattr(stop, "is_set"):
        raise InputError(f"`stop` is {quoted(stop)}. Give a threading.Event.")


def check_start(start: object, instance: Instance) -> None:
    if start is None:
        return
    if not isinstance(start, Result):
        raise InputError(f"`start` is {quoted(start)}. Give the Result of an earlier solve.")
    if start.instance.replace(seed=instance.seed).problem_key != instance.problem_key:
        raise InputError("`start` is a result for another graph, p or q. Leave it out.")


def listed(name: str, values: Any) -> Iterable[Any]:
    """The values, or an InputError if they are a single value."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{name} are {quoted(values)}. Give a list.")
    return values
