"""One module a method, each with a function `perform(run)` that may raise Interrupted.

To add a method, write its module here and name it in `fgc_core.model.choices.SOLVE_METHODS`.
"""

from collections.abc import Callable
from importlib import import_module

from fgc_core.solver.run import Run


def method_named(name: str) -> Callable[[Run], object]:
    perform: Callable[[Run], object] = import_module(f"{__name__}.{name}").perform
    return perform
