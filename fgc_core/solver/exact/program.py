"""SCIP's variables by number, so that rows and points pass to and from it as arrays."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
import pyscipopt as scip
from scipy.sparse import csr_array

from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control
from fgc_core.solver.exact.integer_rows import IntegerRows


class Program:
    """A model that has all its variables. They are numbered in the order of their creation."""

    def __init__(self, model: Any, control: Control) -> None:
        self.model, self.control = model, control
        self.variables = sorted(model.getVars(), key=scip.Variable.getIndex)
        self.width = len(self.variables)
        lower = [variable.getLbOriginal() for variable in self.variables]
        upper = [variable.getUbOriginal() for variable in self.variables]
        self.bounds = np.array(lower, np.int64), np.array(upper, np.int64)

    def lp_values(self) -> Floats:
        """The optimum of the present LP."""
        return np.array([variable.getLPSol() for variable in self.variables])

    def constraints(self) -> IntegerRows:
        """The model's constraints so far, which must have whole coefficients."""
        model, first, columns, data, rhs = self.model, [0], [], [], []
        for constraint in model.getConss():
            self.control.check()
            for sign, side in ((1, model.getLhs(constraint)), (-1, model.getRhs(constraint))):
                if not model.isInfinity(abs(side)):
                    columns += [variable.getIndex() for variable in model.getConsVars(constraint)]
                    data += [sign * int(value) for value in model.getConsVals(constraint)]
                    first.append(len(columns))
                    rhs.append(sign * int(side))
        matrix = csr_array((data, columns, first), shape=(len(rhs), self.width), dtype=np.int64)
        return IntegerRows(matrix, np.array(rhs, np.int64))

    def require(self, rows: IntegerRows, **flags: bool) -> None:
        """Add these as constraints."""
        for terms, rhs in self._each(rows):
            self.control.check()
            total = scip.quicksum(coefficient * variable for variable, coefficient in terms)
            self.model.addCons(total >= rhs, removable=True, **flags)

    def cut(self, rows: IntegerRows) -> bool:
        """Add these to the present LP. Returns whether one of them rules out the node."""
        model = self.model
        for terms, rhs in self._each(rows):
            row = model.createEmptyRowUnspec(lhs=rhs, local=False)
            model.cacheRowExtensions(row)
            for variable, coefficient in terms:
                model.addVarToRow(row, variable, coefficient)
            model.flushRowExtensions(row)
            is_infeasible = model.addCut(row, forcecut=True)
            model.releaseRow(row)
            if is_infeasible:
                return True
        return False

    def _each(self, rows: IntegerRows) -> Iterator[tuple[list[tuple[Any, int]], int]]:
        """Each row's variables with their coefficients, and its right-hand side."""
        named = [self.variables[column] for column in rows.matrix.indices.tolist()]
        terms = list(zip(named, rows.matrix.data.tolist(), strict=True))
        spans = pairwise(rows.matrix.indptr.tolist())
        for (start, end), rhs in zip(spans, rows.rhs.tolist(), strict=True):
            yield terms[start:end], rhs
