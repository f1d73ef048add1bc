"""The cheapest design and the highest bound known for each problem, whatever seed found them."""

import threading
from dataclasses import replace

from cachetools import LRUCache

from fgc_core.jobs.jobs import unnamed
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result

_BYTES = 60 * 2**20
_records: LRUCache[str, Result] = LRUCache(_BYTES, lambda kept: min(_size(kept), _BYTES))
Trail = tuple[tuple[str, tuple[int, ...]], ...]
_trails: LRUCache[str, Trail] = LRUCache(_BYTES, lambda kept: min(_trail_size(kept), _BYTES))
_lock = threading.Lock()


def _size(result: Result) -> int:
    return 5_000 + 100 * result.instance.num_edges


def _trail_size(designs: Trail) -> int:
    return 5_000 + 40 * sum(len(chosen) for _, chosen in designs)


def _key(instance: Instance) -> str:
    return (instance.replace(seed=0) if instance.seed else instance).problem_key


def best_known(instance: Instance) -> Result | None:
    with _lock:
        return _records.get(_key(instance))


def trail(instance: Instance) -> Trail:
    """Each design that has held the record, oldest first, after the name of what found it."""
    with _lock:
        return _trails.get(_key(instance), ())


def offer(result: Result, origin: str = "") -> None:
    """Take from a result whatever improves on the record. One without a design is passed over.

    `origin` names what found the design, if that is not the result's method.
    """
    if result.cost is None:
        return
    key, result = _key(result.instance), replace(result, instance=unnamed(result.instance))
    with _lock:
        held = _records.get(key, result)
        best = min(held, result, key=lambda known: (known.status != "optimal", known.cost))
        earlier = _trails.get(key, ()) if key in _records else ()
        is_new = not earlier or earlier[-1][1] != result.chosen
        if best is result and result.chosen is not None and is_new:
            _trails[key] = (*earlier, (origin or result.method, result.chosen))
        bound = max(held.lower_bound or 0.0, result.lower_bound or 0.0)
        directed = {held.directed_bound, result.directed_bound} - {None}
        _records[key] = replace(
            best,
            lower_bound=min(bound, best.cost or 0.0),
            lp_bound=result.lp_bound if held.lp_bound is None else held.lp_bound,
            directed_bound=max(directed, default=None),  # type: ignore[type-var]
            trace=None,
            final_rows=(),
        )
