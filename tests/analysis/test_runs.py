"""Workers, and rows that resume."""

import threading
import time
from types import SimpleNamespace

import pytest
from distributed import LocalCluster

from fgc_core import InputError, samples
from fgc_core.analysis import executors
from fgc_core.analysis.compare import compare
from fgc_core.analysis.runs import Runner
from fgc_core.analysis.sweep import sweep
from fgc_core.model.control import Control, Interrupted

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


def test_a_failed_write_is_named_and_keeps_the_earlier_rows(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    out = tmp_path / "rows.csv"
    sweep(SAMPLE, [1], [0], output=out)
    before = out.read_bytes()
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match=r"No space left on device\. Its earlier rows are kept"):
        sweep(SAMPLE, [1], [0, 1], output=out)
    assert out.read_bytes() == before


def test_a_run_with_no_worker_left_says_what_it_waits_for():
    stop = threading.Event()
    options = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    with (
        LocalCluster(
            n_workers=1, threads_per_worker=1, processes=False, protocol="tcp", **options
        ) as cluster,
        executors.workers(scheduler=cluster.scheduler_address) as workers,
    ):
        cluster.scale(0)
        while cluster.scheduler.workers:
            time.sleep(0.02)
        runner = Runner(workers, Control(30, stop, lambda _: stop.set()))
        with pytest.raises(Interrupted, match="request"):
            sweep(SAMPLE, [1], [0], runner=runner)
    assert runner.waiting_for.startswith("Waiting for a worker")


def test_after_stop_the_runner_holds_the_finished_rows_alone():
    stop = threading.Event()
    runner = Runner(control=Control(stop=stop, progress=lambda _: runner.rows and stop.set()))
    with pytest.raises(Interrupted):
        sweep(SAMPLE, [1], [0, 1, 2], runner=runner)
    assert [row["q"] for row in runner.rows] == [0]


def test_a_run_with_accents_is_marked_for_excel_and_resumes(tmp_path):
    out, graphs = tmp_path / "rows.csv", [SAMPLE.replace(name=n) for n in ("Ely", "Umeå", "Åre")]
    rows = compare(graphs, output=out)
    assert out.read_bytes().startswith(b"\xef\xbb\xbfinstance")
    assert compare(graphs, output=out) == rows and len(out.read_bytes().splitlines()) == 4
