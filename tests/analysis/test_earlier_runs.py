"""A run that release 0.1.0 left unfinished resumes, and repeats none of its rows."""

import shutil
from pathlib import Path

import pytest

from fgc_core import Instance, __version__
from fgc_core.analysis.compare import compare
from fgc_core.analysis.gap.hunt import hunt
from fgc_core.analysis.runs import Runner
from fgc_core.analysis.sweep import sweep

FIXTURES = Path(__file__).parents[1] / "fixtures"
PAIR = Instance.from_edges([("a", "b", 5, True), ("a", "b", 1), ("a", "b", 1)])
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def unfinished(kind, folder):
    return Path(shutil.copy(FIXTURES / f"{kind}-0.1.0.csv", folder))


def test_a_sweep_resumes(tmp_path):
    rows = sweep(PAIR, [1], [0, 1, 2], output=unfinished("sweep", tmp_path))
    assert [row["version"] for row in rows] == ["0.1.0", "0.1.0", __version__]
    assert [row["cost"] for row in rows] == [1, 2, 5]
    assert __version__ != "0.1.0"


def test_a_comparison_resumes(tmp_path):
    rows = compare([PAIR, PAIR.replace(q=2)], output=unfinished("compare", tmp_path))
    assert [(row["version"], row["exact"]) for row in rows] == [("0.1.0", 2), (__version__, 5)]
    assert [row["iterative"] for row in rows] == [None, 5]


def test_a_hunt_resumes(tmp_path):
    path, runner = unfinished("hunt", tmp_path), Runner()
    before = path.read_bytes()
    found = hunt(1, 1, 3, 5, seed=1, time_limit=3, output=path, runner=runner)
    assert [row["version"] for row in runner.rows[:3]] == ["0.1.0"] * 3
    assert found.ratio == pytest.approx(4 / 3)
    assert path.read_bytes().startswith(before)
