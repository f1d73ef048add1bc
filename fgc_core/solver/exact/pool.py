"""The inequalities that the search has met, from which it takes cuts and derives more."""

import numpy as np

from fgc_core.model import tolerances
from fgc_core.model.arrays import Floats
from fgc_core.solver.exact.integer_rows import IntegerRows

_NEARLY_TIGHT = 0.7  # the most slack
_ROOM_PER_LASTING_ROW = 3
_LEAST_ROOM = 2000
_KEPT_SHARE = 0.75  # of the room, when it is full


class Pool:
    """Keeps the `lasting` rows. Of those added later, it keeps the ones that were tight last."""

    def __init__(self, lasting: IntegerRows) -> None:
        self.rows, self._lasting = lasting, lasting.size
        self._room = _LEAST_ROOM + _ROOM_PER_LASTING_ROW * lasting.size
        self._idle = np.zeros(lasting.size, np.int64)  # rounds since each row was tight
        self._added: list[IntegerRows] = []

    def add(self, rows: IntegerRows) -> None:
        """These join `rows` at the next round."""
        self._added.append(rows)

    def next_round(self, values: Floats) -> IntegerRows:
        """Move to this point, and return the rows that are violated or nearly tight there."""
        rows, self._added = self.rows.join(*self._added), []
        slack = rows.slack(values)
        idle = np.concatenate((self._idle, np.zeros(rows.size - self.rows.size, np.int64)))
        self.rows, self._idle = rows, np.where(slack < tolerances.SLACK, 0, idle + 1)
        if rows.size > self._room:
            self._idle[: self._lasting] = -1
            kept = np.sort(np.argsort(self._idle, kind="stable")[: int(_KEPT_SHARE * self._room)])
            self.rows, self._idle = rows.take(kept), self._idle[kept]
        return rows.take(slack < _NEARLY_TIGHT)
