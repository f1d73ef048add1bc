"""The five stages need only numpy, HiGHS and pure Python, which is all that a browser has."""

import json
import subprocess
import sys
from itertools import combinations

import numpy as np
import pytest
from scipy.spatial import Delaunay

from fgc_core import generate, solve
from fgc_core.figures import _shading, layout
from fgc_core.model.geometry import nearest_pairs
from fgc_core.solver.lp import sparse

SCRIPT = """
import json, sys, threading
absent = "numba scipy pandas flint pyscipopt plotly pyvis resvg_py python_calamine streamlit rich"
sys.modules.update(dict.fromkeys(absent.split()))
threading.Thread.start = None

import fgc_core.site.host
from fgc_core import InputError, certify, check, generate, solve
from fgc_core.analysis.bounds import relax
from fgc_core.figures import looks
from fgc_core.figures.svg import to_svg
from fgc_core.model.control import Control

graph = generate("geometric", 12, 1).replace(p=1, q=2, positions=(), layout=())
traced, best = solve(graph, method="lp", trace=True), solve(graph, time_limit=600)
others = [solve(graph, method=method) for method in ("paper", "augment", "iterative")]
report = check(graph, traced.x)
design = [int(e in best.chosen) for e in range(graph.num_edges)]
assert report.is_vertex and check(graph, design).feasible
assert "<svg" in to_svg(graph, looks.outcome(best))
assert "<svg" in to_svg(graph, looks.outcome(solve(graph, p=9)))  # with a shaded cut
assert Control(0).flag[0] and not Control(600).flag[0]
try:
    certify(graph)
except InputError as error:
    assert "python-flint" in str(error)
else:
    raise AssertionError("certified without flint")
bounds = [result.lp_bound for result in (traced, best, *others)]
print(json.dumps([*bounds, report.cost, relax(graph, "knapsack").value]))
"""


@pytest.fixture
def no_scipy(monkeypatch):
    for name in ("scipy", "scipy.sparse", "scipy.spatial"):
        monkeypatch.setitem(sys.modules, name, None)


def test_the_same_bound_without_numba_scipy_pandas_flint_scip_or_threads():
    bounds = json.loads(subprocess.check_output([sys.executable, "-W", "error", "-c", SCRIPT]))
    expected = solve(generate("geometric", 12, 1), 1, 2, "lp").lp_bound
    assert bounds == pytest.approx([expected] * 7)


@pytest.mark.parametrize("seed", range(5))
def test_the_plain_matrix_agrees_with_scipy(seed):
    rng = np.random.default_rng(seed)
    dense = rng.random((6, 9)) * (rng.random((6, 9)) < 0.3)
    plain, theirs = sparse.PlainMatrix.of(dense), sparse.csr_array(dense)
    x, weights, family = rng.random(9), rng.random(6), rng.permutation(9) // 2
    assert plain @ x == pytest.approx(theirs @ x)
    assert weights @ plain == pytest.approx(weights @ theirs)
    assert (plain[:, [1, 4]][[0, 5]].toarray() == dense[:, [1, 4]][[0, 5]]).all()
    means = [sparse.with_mean_columns(matrix, family).toarray() for matrix in (plain, theirs)]
    assert means[0] == pytest.approx(means[1])
    for part in ("indptr", "indices", "data"):
        assert (getattr(sparse.by_column(plain), part) == getattr(theirs.tocsc(), part)).all()


@pytest.mark.parametrize("seed", range(5))
def test_the_plain_triangulation_agrees_with_scipy(seed):
    points = np.vstack((np.random.default_rng(seed).uniform(-1, 1, (60, 2)), _shading._CORNERS))
    ours, theirs = _shading._delaunay_by_insertion(points), Delaunay(points).simplices.tolist()
    assert sorted(map(sorted, ours)) == sorted(map(sorted, theirs))


def test_the_plain_triangulation_tiles_a_grid_with_a_repeated_point():
    grid = [(x / 7, y / 7) for x in range(7) for y in range(7)]
    points = np.vstack((grid, grid[:1], _shading._CORNERS))
    corners = points[_shading._delaunay_by_insertion(points)]
    areas = np.linalg.det(corners[:, 1:] - corners[:, :1]) / 2
    assert areas.min() > 1e-9 and areas.sum() == pytest.approx(16)


def test_nearest_pairs_are_the_same_without_scipy(request):
    points = np.random.default_rng(0).random((60, 2))
    expected = nearest_pairs(points, 4)
    request.getfixturevalue("no_scipy")
    assert np.array_equal(nearest_pairs(points, 4), expected)


def test_a_grid_is_laid_out_evenly_without_scipy(no_scipy):
    grid = generate("grid", 36)
    points = layout.arranged(grid).positions
    lengths = np.linalg.norm(points[grid.tail] - points[grid.head], axis=1)
    nearest = min(np.linalg.norm(u - v) for u, v in combinations(points, 2))
    assert lengths.max() < 1.3 * nearest
