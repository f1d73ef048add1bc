"""`native.LinearProgram` on the npm package `highs`, which web/site/worker.js hands to Python."""

from typing import Any

import highs_js
import numpy as np
from pyodide.ffi import to_js

from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.control import Control
from fgc_core.solver.lp.highs.terms import INFEASIBLE, ITERATION_LIMIT, OPTIMAL, Solution

_OUTCOMES = {7: OPTIMAL, 8: INFEASIBLE, 14: ITERATION_LIMIT}  # by HiGHS's model status


class LinearProgram:
    def __init__(self, options: dict[str, Any]) -> None:
        self._model = highs_js.createModel()
        self._columns = self._rows = 0
        for name, value in ({"output_flag": False} | options).items():
            self.set_option(name, value)

    def __del__(self) -> None:
        self._model.dispose()  # JavaScript does not collect the memory of WebAssembly

    def set_option(self, name: str, value: Any) -> None:
        self._model.options.set(name, value.item() if isinstance(value, np.generic) else value)

    def add_columns(self, cost: Floats, lower: Floats, by_column: Any = None) -> None:
        count = len(cost)
        entries = _entries(by_column) if by_column is not None else ([0] * (count + 1), [], [])
        matrix = _matrix("csc", self._rows, count, *entries)
        bounds = {"lower": _floats(lower), "upper": _floats(np.ones(count))}
        self._model.addCols(cost=_floats(cost), matrix=matrix, **bounds)
        self._columns += count

    def add_rows(self, lower: Floats, upper: Floats, by_row: Any) -> None:
        matrix = _matrix("csr", len(lower), self._columns, *_entries(by_row))
        self._model.addRows(lower=_floats(lower), upper=_floats(upper), matrix=matrix)
        self._rows += len(lower)

    def delete_rows(self, rows: Ints) -> None:
        self._model.deleteRows(kind="set", indices=_ints(rows))
        self._rows -= len(rows)

    def set_costs(self, cost: Floats) -> None:
        every = to_js({"kind": "set", "indices": _ints(np.arange(len(cost)))})
        self._model.changeColsCost(every, _floats(cost))

    def run(self, control: Control) -> str:
        """A run cannot be interrupted here, but the LPs of the site's small graphs are quick."""
        status = self._model.run().modelStatus
        control.check()
        return _OUTCOMES.get(status, f"status {status}")

    def solution(self) -> Solution:
        found = self._model.getSolution()
        parts = found.colValue, found.rowValue, found.rowDual
        return Solution(*(np.array(part.to_memoryview(), float) for part in parts))

    def basis(self) -> Ints | None:
        basis = self._model.getBasis()
        return np.concatenate([basis.colStatus.to_memoryview(), basis.rowStatus.to_memoryview()])

    def suggest_basis(self, columns: Ints, rows: Ints) -> None:
        """The hint is not taken: this binding accepts only a true basis."""

    def forget_basis(self) -> None:
        self._model.clearSolver()


def _floats(values: Any) -> Any:
    return to_js(np.ascontiguousarray(values, np.float64).data)


def _ints(values: Any) -> Any:
    return to_js(np.ascontiguousarray(values, np.int32).data)


def _entries(matrix: Any) -> tuple[Any, Any, Any]:
    return matrix.indptr, matrix.indices, matrix.data


def _matrix(form: str, rows: int, columns: int, starts: Any, indices: Any, values: Any) -> Any:
    entries = {"starts": _ints(starts), "indices": _ints(indices), "values": _floats(values)}
    return to_js({"format": form, "numRows": rows, "numCols": columns} | entries)
