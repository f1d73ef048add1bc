"""Workers, Ctrl-C, lost workers and resuming."""

import csv
import os
import signal
import socket
import subprocess
import sys
import time

import psutil
import pytest
from distributed import LocalCluster

from fgc_core import InputError, generate, samples, write
from fgc_core.analysis import executors
from fgc_core.analysis.runs import Runner
from fgc_core.analysis.sweep import sweep
from fgc_core.cli import main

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


def test_an_unreachable_scheduler_is_named(capsys, monkeypatch):
    monkeypatch.setattr(executors, "_CONNECT_SECONDS", 1)
    with socket.socket() as ours:  # bound, so that it is nobody else's, and not listening
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        assert main(["sweep", "sample:prism", "--scheduler", address]) == 2
    assert f"Cannot reach a Dask scheduler at '{address}'" in capsys.readouterr().err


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


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
def test_ctrl_c_and_a_killed_worker_lose_and_repeat_nothing(tmp_path):
    write(generate("geometric", 30, 1, neighbours=8), tmp_path / "g.csv")
    out = tmp_path / "rows.csv"
    command = [sys.executable, "-m", "fgc_core", "sweep", "g.csv", "-p", "1:2", "-q", "0:4"]
    command += ["-o", "rows.csv", "--workers", "2"]

    def lines():
        return out.read_text().splitlines() if out.exists() else ["header"]

    def kill_a_worker(pid):
        next(
            c for c in psutil.Process(pid).children() if "spawn_main" in " ".join(c.cmdline())
        ).kill()

    for harm in (lambda pid: os.killpg(pid, signal.SIGINT), kill_a_worker):
        before = len(lines())
        run = subprocess.Popen(
            command, cwd=tmp_path, stderr=subprocess.PIPE, text=True, start_new_session=True
        )
        while len(lines()) <= before and run.poll() is None:
            time.sleep(0.02)
        harm(run.pid)
        told = run.communicate(timeout=60)[1]
        assert run.returncode == 3
        assert "same command to resume" in told and "Traceback" not in told
    kept = lines()
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert lines()[: len(kept)] == kept
    cells = sorted((int(row["p"]), int(row["q"])) for row in csv.DictReader(lines()))
    assert cells == [(p, q) for p in (1, 2) for q in range(5)]
