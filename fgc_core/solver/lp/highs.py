"""Calling HiGHS."""

import threading
from typing import Any

import highspy
import numpy as np

from fgc_core.model.arrays import Floats
from fgc_core.model.control import Control

_this_thread = threading.local()


class _PoolCloser:
    """Ends the pool of workers that HiGHS keeps for a thread, as that thread ends.

    Left to the system's own cleanup of the thread, the pool can deadlock on Windows.
    """

    def __init__(self) -> None:
        self._reset = highspy.Highs.resetGlobalScheduler

    def __del__(self) -> None:
        self._reset(False)  # without waiting for the workers


def new_highs(options: dict[str, Any]) -> Any:
    highs = highspy.Highs()
    for option, value in ({"output_flag": False} | options).items():
        highs.setOptionValue(option, value)
    return highs


def entries(matrix: Any) -> tuple[int, Any, Any, Floats]:
    """A compressed sparse matrix as HiGHS takes it."""
    first, places = matrix.indptr[:-1].astype(np.int32), matrix.indices.astype(np.int32)
    return matrix.nnz, first, places, matrix.data


def run(highs: Any, control: Control) -> Any:
    """Optimise, and return the status. May raise Interrupted.

    A callback at every iteration would wait for the GIL each time, so it is set only on Stop.
    """

    def interrupt() -> None:
        for callback in (highs.cbSimplexInterrupt, highs.cbIpmInterrupt):
            callback.subscribe(lambda event: event.interrupt())

    if not hasattr(_this_thread, "closer"):
        _this_thread.closer = _PoolCloser()
    with control.alarm(interrupt):
        highs.run()
    control.check()
    return highs.getModelStatus()
