"""The only module that knows highspy."""

import threading
from typing import Any

import highspy
import numpy as np

from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.control import Control
from fgc_core.solver.lp.highs.terms import AT_LOWER, AT_UPPER, BASIC, Solution

_this_thread = threading.local()


class LinearProgram:
    """Minimise cost·x, within bounds on x and on each row. It keeps its basis between runs.

    Entries come as a compressed sparse matrix, of which `indptr`, `indices` and `data` are read.
    A missing bound is infinite. Options have HiGHS's own names.
    """

    def __init__(self, options: dict[str, Any]) -> None:
        self._highs = highspy.Highs()
        for name, value in ({"output_flag": False} | options).items():
            self.set_option(name, value)

    def set_option(self, name: str, value: Any) -> None:
        self._highs.setOptionValue(name, value)

    def add_columns(self, cost: Floats, lower: Floats, by_column: Any = None) -> None:
        """Add variables that range from `lower` to 1, with their entries in the present rows."""
        count = len(cost)
        if by_column is None:
            entries = 0, np.zeros(count, np.int32), np.zeros(0, np.int32), np.zeros(0)
        else:
            entries = _entries(by_column)
        self._highs.addCols(count, cost, lower, np.ones(count), *entries)

    def add_rows(self, lower: Floats, upper: Floats, by_row: Any) -> None:
        self._highs.addRows(len(lower), lower, upper, *_entries(by_row))

    def delete_rows(self, rows: Ints) -> None:
        self._highs.deleteRows(len(rows), rows.astype(np.int32))

    def set_costs(self, cost: Floats) -> None:
        self._highs.changeColsCost(len(cost), np.arange(len(cost), dtype=np.int32), cost)

    def run(self, control: Control) -> str:
        """Optimise, and return HiGHS's words for the outcome. May raise Interrupted.

        A callback at every iteration would wait for the GIL each time, so it is set only on Stop.
        """

        def interrupt() -> None:
            for callback in (self._highs.cbSimplexInterrupt, self._highs.cbIpmInterrupt):
                callback.subscribe(lambda event: event.interrupt())

        if not hasattr(_this_thread, "closer"):
            _this_thread.closer = _PoolCloser()
        with control.alarm(interrupt):
            self._highs.run()
        control.check()
        return str(self._highs.modelStatusToString(self._highs.getModelStatus()))

    def solution(self) -> Solution:
        found = self._highs.getSolution()
        parts = found.col_value, found.row_value, found.row_dual
        return Solution(*(np.fromiter(part, float, len(part)) for part in parts))

    def basis(self) -> Ints | None:
        """Where each column and then each row stands, or None if there is no basis."""
        basis = self._highs.getBasis()
        if not basis.valid:
            return None
        return np.array([int(code) for code in (*basis.col_status, *basis.row_status)])

    def suggest_basis(self, columns: Ints, rows: Ints) -> None:
        """Start the next run near this basis. It is only a hint, and need not be a true basis."""
        statuses = [highspy.HighsBasisStatus(code) for code in (AT_LOWER, BASIC, AT_UPPER)]
        basis = highspy.HighsBasis()
        basis.col_status = [statuses[code] for code in columns.tolist()]
        basis.row_status = [statuses[code] for code in rows.tolist()]
        basis.alien = True  # HiGHS then completes or trims it
        self._highs.setBasis(basis)

    def forget_basis(self) -> None:
        self._highs.clearSolver()


def _entries(matrix: Any) -> tuple[int, Any, Any, Floats]:
    """A compressed sparse matrix as HiGHS takes it."""
    first, places = matrix.indptr[:-1].astype(np.int32), matrix.indices.astype(np.int32)
    return len(places), first, places, matrix.data


class _PoolCloser:
    """Ends the pool of workers that HiGHS keeps for a thread, as that thread ends.

    Left to the system's own cleanup of the thread, the pool can deadlock on Windows.
    """

    def __init__(self) -> None:
        self._reset = highspy.Highs.resetGlobalScheduler

    def __del__(self) -> None:
        self._reset(False)  # without waiting for the workers
