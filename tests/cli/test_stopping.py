"""Signals and time limits."""

import json
import os
import signal
import subprocess
import sys

import pytest

from fgc_core import generate, write
from fgc_core.cli import main
from fgc_core.model.control import Interrupted
from fgc_core.solver.run import Run

posix = pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")


def terminated(arguments, folder, is_due):
    """The exit code and output after SIGTERM to the process and its group, as `timeout` sends."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    command = [sys.executable, "-m", "fgc_core", *arguments.split()]
    with subprocess.Popen(command, cwd=folder, text=True, start_new_session=True, **pipes) as run:
        next(line for line in run.stderr if is_due(line))
        run.terminate()
        os.killpg(run.pid, signal.SIGTERM)
        output = run.communicate(timeout=60)[0]
    return run.returncode, output


@posix
def test_sigterm_returns_the_best_design(tmp_path):
    write(generate("geometric", 400, 1, neighbours=10), tmp_path / "hard.json")
    arguments = "solve hard.json -p 1 -q 2 --method exact --json -o buy.csv"
    code, output = terminated(arguments, tmp_path, lambda line: "best cost" in line)
    assert code == 0 and json.loads(output)["status"] == "feasible"
    assert (tmp_path / "buy.csv").read_text().count("\n") > 399


def test_diff_and_range_keep_to_a_time_limit(tmp_path, capsys):
    path = str(tmp_path / "hard.json")
    write(generate("geometric", 400, 1, neighbours=10).replace(q=2), path)
    assert main(["range", path, "--edge", "0", "--time-limit", "1e-9"]) == 3
    assert main(["diff", path, path, "--time-limit", "1e-9"]) == 3
    assert capsys.readouterr().err.count("The time limit was reached") == 2


def test_diff_compares_the_designs_found_within_the_limit(monkeypatch, capsys):
    def time_is_up(*_):
        raise Interrupted("The time limit was reached")

    monkeypatch.setattr(Run, "solve_lp", time_is_up)
    assert main(["diff", *["sample:seven-towns"] * 2, "--time-limit", "9", "--json"]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["status"] == ["feasible"] * 2 and "so far" in printed.err
