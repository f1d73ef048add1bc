"""The solves that screens ask for. Their results hold the unnamed problem, not the user's graph."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from fgc_core.analysis.pruning import pruned
from fgc_core.document.document import Document, KeptBound
from fgc_core.jobs import records
from fgc_core.jobs.job import Job
from fgc_core.jobs.jobs import Jobs, Pending, Waiting, is_small, unnamed
from fgc_core.model.control import Control
from fgc_core.model.instance import BUILT, FORBIDDEN, Instance
from fgc_core.model.results import Result
from fgc_core.solver import find_witness, solve

_PAPER_NODES, _PAPER_EDGES = 50, 250  # a larger graph gets the fast oracle
_PROVED_NODES, _PROOF_SECONDS = 60, 3.0  # up to this size, a proof is tried unasked for this long
_ALWAYS_PROVED_NODES = 12  # while other work is waiting, only up to this size


def trace_options(instance: Instance) -> dict[str, Any]:
    """The arguments of `solve` for the solve that the stages show."""
    by_the_book = instance.num_nodes <= _PAPER_NODES and instance.num_edges <= _PAPER_EDGES
    return {"method": "paper", "oracle": "paper" if by_the_book else "fast", "trace": True}


def _check_asked(jobs: Jobs, instance: Instance) -> None:
    if instance.num_nodes < 2:
        raise Pending
    jobs.check_size(instance)
    is_asked = jobs.waiting is Waiting.TO_THE_END or instance.problem_key in jobs.asked
    if not is_small(instance) and not is_asked:
        jobs.needs_asking = True
        raise Pending


def _bytes(result: Result) -> int:
    rounds = sum(
        8 * len(step.sides.items) + 16 * len(step.support) + 400 * len(step.violated) + 2_000
        for step in result.trace or ()
    )
    return 10_000 + 100 * result.instance.num_edges + 2 * rounds


def _traced(problem: Instance, control: Control) -> Result:
    result = solve(problem, **trace_options(problem), **control.hooks())
    if result.chosen is not None and result.x is not None:
        records.offer(pruned(result) if is_small(problem) else result)  # a first design, at once
    return result


def traced(jobs: Jobs, instance: Instance) -> Result:
    """The paper's algorithm with all its rounds, or with those so far if it was stopped."""
    _check_asked(jobs, instance)
    return jobs.value("trace", instance, _traced, size=_bytes)


def optimum(jobs: Jobs, instance: Instance) -> Result:
    """The traced solve, once it has reached the LP's optimum."""
    result = traced(jobs, instance)
    if result.x is None:
        raise Pending
    return result


def lp_alone(jobs: Jobs, instance: Instance) -> Result:
    """For the editor, which waits only briefly."""
    _check_asked(jobs, instance)

    def work(problem: Instance, control: Control) -> Result:
        return solve(problem, method="lp", **control.hooks())

    return jobs.value("lp", instance, work, size=_bytes, seconds=0.2)


def _search(jobs: Jobs, problem: Instance, control: Control) -> Result:
    records.offer(found := solve(problem, **control.hooks()))
    most = _ALWAYS_PROVED_NODES if jobs.scheduler.is_busy else _PROVED_NODES
    is_worth_proving = found.status == "feasible" and problem.num_nodes <= most
    if is_worth_proving and jobs.can_prove and not control.reason:
        hooks = control.hooks()
        found = solve(problem, method="exact", time_limit=_PROOF_SECONDS, start=found, **hooks)
    return found


def best(jobs: Jobs, document: Document, seconds: float = 0.2) -> Result | None:
    """The cheapest design and the highest bound that this server knows, while it seeks better."""
    instance, kept = document.instance, document.kept_bound
    if kept is not None:
        _offer_kept_design(instance, kept)
    known = records.best_known(instance)
    if known is not None and known.status == "optimal":
        return known
    with suppress(Pending):
        _check_asked(jobs, instance)
        wait = 0.001 if jobs.scheduler.is_busy else seconds
        search = partial(_search, jobs)
        records.offer(jobs.value("best", instance, search, seconds=wait, in_background=True))
    proof = proof_of(jobs, instance)
    if proof and not (proof.stop.is_set() and proof.done.is_set()):
        jobs.watch("exact", proof)
    return records.best_known(instance)


def is_searching(jobs: Jobs, instance: Instance) -> bool:
    running = jobs.find("best", (instance.problem_key,)), proof_of(jobs, instance)
    return any(job is not None and not job.done.is_set() for job in running)


def _offer_kept_design(instance: Instance, kept: KeptBound) -> None:
    """Check a saved design, and count it. A saved bound is never trusted: it cannot be checked."""
    built, known = np.flatnonzero(instance.state == BUILT).tolist(), records.best_known(instance)
    chosen = tuple(sorted(e for e in {*kept.chosen, *built} if instance.state[e] != FORBIDDEN))
    cost = math.fsum(instance.price[list(chosen)])
    is_cheaper = bool(kept.chosen) and (known is None or cost < (known.cost or 0))
    if is_cheaper and find_witness(instance, chosen) is None:
        found = {"lower_bound": 0.0, "chosen": chosen, "cost": cost}
        records.offer(Result(instance, "best", "fast", "feasible", 0.0, **found), "saved")  # type: ignore[arg-type]


def proof_of(jobs: Jobs, instance: Instance) -> Job | None:
    return jobs.find("exact", instance.problem_key)


def start_proof(jobs: Jobs, instance: Instance) -> None:
    """Run the exact method, from the best design and bound known, and keep how far it gets."""
    problem = unnamed(instance)

    def work(job: Job) -> None:
        known = records.best_known(instance)
        start = known and replace(known, instance=problem)
        found = solve(problem, method="exact", start=start, progress=job.report, stop=job.stop)
        records.offer(found)
        if end := records.best_known(instance):
            origin = "proof" if end.status == "optimal" else "stopped"
            kept = KeptBound(
                instance.p, instance.q, end.lower_bound or 0.0, origin, end.chosen or ()
            )
            jobs.on_bound(instance, kept)

    jobs.wait(jobs.start("exact", instance.problem_key, work))


def with_best_design(jobs: Jobs, document: Document) -> Result:
    """The traced solve as a user gets it: under their names, with the best design known."""
    result = replace(traced(jobs, document.instance), instance=document.instance)
    known = None if result.witness else best(jobs, document)
    if known is None:
        return result
    design = {"chosen": known.chosen, "cost": known.cost, "lower_bound": known.lower_bound}
    return replace(result, method=known.method, status=known.status, **design)  # type: ignore[arg-type]
