"""`fgc sweep`, `compare`, `gap` and `verify`."""

import csv
import json
import os
import signal
import socket
import subprocess
import sys
import time

import brute
import psutil
import pytest

from fgc_core import generate, read, samples, write
from fgc_core.analysis import executors
from fgc_core.cli import main


def test_compare_skips_an_unreadable_file_and_keeps_the_rest(tmp_path, capsys):
    (tmp_path / "a.csv").write_text("source,target,cost\na,b,-1\n")
    (tmp_path / "b.json").write_bytes(
        (samples.APP_FOLDER / "sample_graphs/two-nodes.json").read_bytes()
    )
    out, plot = tmp_path / "rows.csv", tmp_path / "plot.html"
    assert (
        main(
            [
                "compare",
                str(tmp_path),
                "-o",
                str(out),
                "--plot",
                str(plot),
                "--json",
                "--workers",
                "1",
            ]
        )
        == 2
    )
    printed = capsys.readouterr()
    assert "skipped a.csv. Row 2" in printed.err
    (row,) = json.loads(printed.out)
    assert (row["lp_capacity"], row["lp_knapsack"], row["exact"]) == (0.25, 1, 1)
    assert len(out.read_text().splitlines()) == 2
    assert "Over the proved optimum" in plot.read_text(encoding="utf-8")


def test_gap_and_verify_commands(tmp_path, capsys):
    out = tmp_path / "found.csv"
    command = [
        "gap",
        "--nodes",
        "4",
        "--max-edges",
        "8",
        "--time-limit",
        "6",
        "-o",
        str(out),
        "--json",
    ]
    assert main([*command, "--workers", "1"]) == 0
    facts, found = json.loads(capsys.readouterr().out), read(out)
    assert facts["ratio"] == pytest.approx(brute.optimum(found) / brute.lp_optimum(found))
    assert main(["verify", str(out)]) == main(["verify", facts["certificate"]]) == 0
    out.write_text(out.read_text().replace("true", "false", 1))
    assert main(["verify", str(out)]) == 1
    assert "Rejected" in capsys.readouterr().out


def test_an_unreachable_scheduler_is_named(capsys, monkeypatch):
    monkeypatch.setattr(executors, "_CONNECT_SECONDS", 1)
    with socket.socket() as ours:  # bound, so that it is nobody else's, and not listening
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        assert main(["sweep", "sample:prism", "--scheduler", address]) == 2
    assert f"Cannot reach a Dask scheduler at '{address}'" in capsys.readouterr().err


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


def test_a_name_in_a_table_stays_text_and_no_digit_is_lost(tmp_path, capsys):
    name = "[bold]" + "x" * 80 + ".csv"
    (tmp_path / name).write_text("source,target,cost,safe\na,b,1234567,true\n")
    assert main(["compare", str(tmp_path), "--workers", "1"]) == 0
    row = capsys.readouterr().out.splitlines()[1].split()
    assert row == [name, "1", "1", "optimal", *["1234567"] * 8]


def test_a_sweep_onto_another_graphs_rows_says_so(tmp_path, capsys):
    def told(graph, p):
        options = ["-p", p, "-q", "0", "--workers", "1", "-o", str(tmp_path / "rows.csv")]
        assert main(["sweep", graph, *options]) == 0
        return capsys.readouterr().err

    assert "another graph" not in told("sample:prism", "8") + told("sample:prism", "9")
    assert "holds 2 rows of a sweep of another graph" in told("sample:two-nodes", "9")
