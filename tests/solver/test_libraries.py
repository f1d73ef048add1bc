"""The traps in SCIP, HiGHS and numba."""

import threading
import tomllib
from pathlib import Path

import brute
import highspy
import numba
from packaging.requirements import Requirement

from fgc_core import generate, solve
from fgc_core.solver.exact import branch_and_cut
from fgc_core.solver.methods import best
from fgc_core.solver.run import Run


def test_a_search_with_no_lp_adds_no_row_twice_and_ends_at_the_optimum(monkeypatch):
    monkeypatch.setitem(branch_and_cut._SETTINGS, "lp/solvefreq", -1)
    monkeypatch.setattr(best, "improve", lambda *_: None)
    monkeypatch.setattr(Run, "solve_directed", lambda *_: None)
    enforce, points = branch_and_cut._Covers._enforce, []

    def enforce_once(covers):
        point = covers.model.getCurrentNode().getNumber(), tuple(covers.values(None))
        assert point not in points
        points.append(point)
        return enforce(covers)

    monkeypatch.setattr(branch_and_cut._Covers, "_enforce", enforce_once)
    for seed in range(4):
        graph = generate("geometric", 6, seed, neighbours=3).replace(p=1, q=1)
        assert solve(graph, method="exact").cost == brute.optimum(graph)
    assert points


def test_a_thread_that_solved_ends_its_pool_of_highs_workers(monkeypatch):
    reset, resets = highspy.Highs.resetGlobalScheduler, []

    def counted(is_blocking):
        resets.append(threading.get_ident())
        reset(is_blocking)

    monkeypatch.setattr(highspy.Highs, "resetGlobalScheduler", counted)
    thread = threading.Thread(target=solve, args=[generate("geometric", 8, 1), 1, 1, "lp"])
    thread.start()
    thread.join()
    assert resets == [thread.ident]


def test_numba_has_a_cap_that_admits_the_version_tested():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    needs = map(Requirement, project["dependencies"])
    allowed = next(need.specifier for need in needs if need.name == "numba")
    assert numba.__version__ in allowed and any(each.operator == "<" for each in allowed)
