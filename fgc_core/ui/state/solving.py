"""How the app calls the solver."""

import math
from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from fgc_core.document.document import KeptBound
from fgc_core.model.control import Control, Progress
from fgc_core.model.instance import BUILT, FORBIDDEN, Instance
from fgc_core.model.results import Result
from fgc_core.solver import find_witness, solve
from fgc_core.ui import text
from fgc_core.ui.state import jobs, records, session
from fgc_core.ui.state.pool import Job

LIVE_NODES, LIVE_EDGES = 200, 2_000  # a larger graph waits for Solve
PAPER_NODES, PAPER_EDGES = 50, 250  # a larger graph gets the fast oracle


def is_small(instance: Instance) -> bool:
    return instance.num_nodes <= LIVE_NODES and instance.num_edges <= LIVE_EDGES


def options_for(instance: Instance, purpose: str) -> dict[str, Any]:
    """The arguments of `solve`. The purpose is a method, or "trace" for the step-through."""
    if purpose != "trace":
        return {"method": purpose}
    by_the_book = instance.num_nodes <= PAPER_NODES and instance.num_edges <= PAPER_EDGES
    return {"method": "paper", "oracle": "paper" if by_the_book else "fast", "trace": True}


def computed(
    slot: str, instance: Instance, work: Callable[[Control], Any], *details: Hashable
) -> Any:
    """The value of work that depends on the problem and these details; None while it runs."""
    size = 10_000 + 200 * instance.num_edges
    key = instance.problem_key, *details
    return jobs.value_of(slot, key, jobs.controlled(work), lambda _: size)


def solved(instance: Instance, purpose: str, **display: Any) -> Result | None:
    """The instance's result, or None while there is none to show."""
    if instance.num_nodes < 2:
        text.note("There is nothing to solve yet: the graph needs two nodes or more.")
        return None
    asked = jobs.is_asked(purpose, instance.problem_key)
    if purpose in ("trace", "lp") and not is_small(instance) and not asked:
        gate = st.empty()
        with gate.container(horizontal=True, vertical_alignment="center"):
            text.note("This graph is large, so it waits until you ask.")
            if not st.button("Solve", type="primary"):
                return None
        gate.empty()
    options = options_for(instance, purpose)

    def work(job: Job) -> Result:
        return solve(instance, **options, progress=job.report, stop=job.stop)

    result = jobs.value_of(purpose, instance.problem_key, work, _bytes, **display)
    # The cache may hold another visitor's names and positions for the same problem.
    return result and replace(result, instance=instance)


def best_design(instance: Instance, live: jobs.Live | None = None) -> Result | None:
    """The cheapest design known, from this search or any earlier one. None until there is one."""
    _adopt_kept_design(instance)
    known = records.best_known(instance)
    if known is None or known.status != "optimal":
        if found := solved(instance, "best", live=live):
            records.offer(found)
        known = records.best_known(instance)
    return known


def _adopt_kept_design(instance: Instance) -> None:
    """A design that the document brought counts once it has been checked here. Its bound never."""
    kept, known = session.visitor().opened.kept_bound(instance), records.best_known(instance)
    if kept is None or not kept.chosen:
        return
    built = np.flatnonzero(instance.state == BUILT).tolist()
    chosen = tuple(sorted(e for e in {*kept.chosen, *built} if instance.state[e] != FORBIDDEN))
    cost = math.fsum(instance.price[list(chosen)])
    if (known is None or cost < (known.cost or 0)) and find_witness(instance, chosen) is None:
        records.offer(
            Result(
                instance, "best", "fast", "feasible", 0.0, lower_bound=0.0, chosen=chosen, cost=cost
            )
        )


def start_proof(instance: Instance) -> Job:
    """Run the exact method, from the best design and bound known."""
    opened = session.visitor().opened

    def work(job: Job) -> None:
        known = records.best_known(instance)
        proved = (known and known.lower_bound) or 0.0

        def report(now: Progress) -> None:
            job.report(replace(now, lower_bound=max(now.lower_bound or 0.0, proved)))

        records.offer(solve(instance, method="exact", start=known, progress=report, stop=job.stop))
        if best := records.best_known(instance):
            origin = "proof" if best.status == "optimal" else "stopped"
            found = KeptBound(
                instance.p, instance.q, best.lower_bound or 0.0, origin, best.chosen or ()
            )
            opened.keep_bound(instance, found)

    return jobs.start("exact", instance.problem_key, work)


def _bytes(result: Result) -> int:
    rounds = sum(
        8 * len(step.sides.items) + 16 * len(step.support) + 400 * len(step.violated) + 2_000
        for step in result.trace or ()
    )
    return 10_000 + 100 * result.instance.num_edges + 2 * rounds
