"""Workers, and rows that resume."""

from types import SimpleNamespace

import pytest
from distributed import LocalCluster

from fgc_core import InputError, samples
from fgc_core.analysis import executors
from fgc_core.analysis.runs import Runner
from fgc_core.analysis.sweep import sweep

SAMPLE = samples.sample("knapsack-cover")


def timeless(rows):
    return [{key: value for key, value in row.items() if key != "seconds"} for row in rows]


def test_dask_and_processes_give_the_same_rows_as_one_thread():
    expected = timeless(sweep(SAMPLE, [1, 2], [0, 1, 2]))
    options = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        for where in ({"scheduler": cluster.scheduler_address}, {"count": 2}):
            with executors.workers(**where) as workers:
                assert (
                    timeless(sweep(SAMPLE, [1, 2], [0, 1, 2], runner=Runner(workers))) == expected
                )


def test_half_a_row_is_redone_and_a_foreign_file_is_left_alone(tmp_path):
    out = tmp_path / "rows.csv"
    first = sweep(SAMPLE, [1], [0, 1, 2], output=out)
    out.write_bytes(out.read_bytes()[:-9])
    again = sweep(SAMPLE, [1], [0, 1, 2], output=out)
    assert again[:2] == first[:2] and timeless(again) == timeless(first)
    assert len(out.read_text().splitlines()) == 4
    out.write_text("my,notes\n")
    with pytest.raises(InputError, match="something other"):
        sweep(SAMPLE, [1], [0], output=out)
    assert out.read_text() == "my,notes\n"


def test_workers_are_counted_by_affinity_and_capped_on_windows(monkeypatch):
    monkeypatch.setattr(executors.os, "sched_getaffinity", lambda _: range(70), raising=False)
    with executors.workers() as found:  # no process starts before the first task
        assert found.count == 70
    monkeypatch.setattr(executors, "sys", SimpleNamespace(platform="win32"))
    with executors.workers() as found:
        assert found.count == 61
