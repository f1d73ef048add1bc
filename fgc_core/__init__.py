"""(p,q)-Flexible Graph Connectivity: read an instance, solve it, and check a design.

>>> import fgc_core
>>> triangle = fgc_core.Instance.from_edges([("a", "b", 1, True), ("b", "c", 1), ("a", "c", 4)])
>>> fgc_core.solve(triangle, p=1, q=1).cost
6.0
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.2.0"
__all__ = [
    "Inequality",
    "InputError",
    "Instance",
    "Result",
    "Round",
    "Rounding",
    "SolverError",
    "Witness",
    "certify",
    "check",
    "diff",
    "explore",
    "find_witness",
    "generate",
    "read",
    "shrink",
    "solve",
    "write",
]

if TYPE_CHECKING:
    from fgc_core.formats.reading import read
    from fgc_core.formats.writing import write
    from fgc_core.model.errors import InputError, SolverError
    from fgc_core.model.generators import generate
    from fgc_core.model.instance import Instance
    from fgc_core.model.results import Inequality, Result, Round, Rounding, Witness
    from fgc_core.notebook import explore
    from fgc_core.solver import find_witness, solve
    from fgc_core.workbench.certifying import certify
    from fgc_core.workbench.checking import check
    from fgc_core.workbench.diff import diff
    from fgc_core.workbench.shrinking import shrink

# Names load on first use, so that `fgc --help` does not wait for numba.
_HOMES = {
    "Inequality": "model.results",
    "InputError": "model.errors",
    "Instance": "model.instance",
    "Result": "model.results",
    "Round": "model.results",
    "Rounding": "model.results",
    "SolverError": "model.errors",
    "Witness": "model.results",
    "certify": "workbench.certifying",
    "check": "workbench.checking",
    "diff": "workbench.diff",
    "explore": "notebook",
    "find_witness": "solver",
    "generate": "model.generators",
    "read": "formats.reading",
    "shrink": "workbench.shrinking",
    "solve": "solver",
    "write": "formats.writing",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'fgc_core' has no attribute {name!r}")
    return getattr(import_module(f"fgc_core.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
