import csv
import json
import socket
import subprocess
import sys

import pytest

from fgc_core import read
from fgc_core.cli import main


@pytest.fixture
def triangle(tmp_path):
    path = tmp_path / "triangle.csv"
    path.write_text("source,target,weight\n=a,b,1\nb,c,2\nc,=a,3\nc,c,1\n")
    return str(path)


def test_summary_notices_and_output(triangle, tmp_path, capsys):
    out = tmp_path / "buy.csv"
    assert main(["solve", triangle, "-p", "1", "-q", "0", "-o", str(out)]) == 0
    printed = capsys.readouterr()
    assert "Cost         3 (2 edges to buy" in printed.out
    assert all(word in printed.err for word in ("'weight'", "unsafe", "self-loop"))
    rows = list(csv.reader(out.read_text().splitlines()))
    assert rows[1:] == [["'=a", "b", "1.0", "false", "0"], ["b", "c", "2.0", "false", "1"]]


def test_json(triangle, capsys):
    assert main(["solve", triangle, "--json", "--trace", "--method", "lp"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["status"], result["lp_bound"], result["x"]) == ("bound", 6, [1, 1, 1])
    assert result["trace"][-1]["violated"] == []


@pytest.mark.parametrize(
    ("options", "code", "words"),
    [
        (["-q", "2"], 1, "it needs 1 safe or 3 in all"),
        (["-p", "0"], 2, "p is '0'"),
        (["-o", "no/such/folder.csv"], 2, "folder that exists"),
        (["--time-limit", "0"], 3, "time limit"),
    ],
)
def test_exit_codes(triangle, capsys, options, code, words):
    assert main(["solve", triangle, *options]) == code
    assert words in "".join(capsys.readouterr())


def test_a_busy_port_is_named(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["app", "--port", str(taken.getsockname()[1])]) == 2
    assert "Choose another --port" in capsys.readouterr().err


def test_help_imports_no_numerical_library():
    command = [sys.executable, "-X", "importtime", "-m", "fgc_core", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "solve" in done.stdout
    assert not any(name in done.stderr for name in ("numpy", "numba", "scipy", "highspy"))


@pytest.mark.parametrize("name", ["buy.json", "buy.GraphML"])
def test_the_outputs_name_chooses_its_format(triangle, tmp_path, name):
    assert main(["solve", triangle, "-q", "0", "-o", str(tmp_path / name)]) == 0
    assert (tmp_path / name).read_text()[0] in "{<"
    assert read(tmp_path / name).cost.tolist() == [1, 2]


def test_a_hopeless_output_is_refused_before_the_solve(triangle, tmp_path, capsys, monkeypatch):
    def refusal(name):
        assert main(["solve", triangle, "-o", str(tmp_path / name)]) == 2
        printed = capsys.readouterr()
        assert not printed.out
        return printed.err

    def denied(*_):  # permissions do not stop the superuser
        raise PermissionError(13, "Permission denied")

    (tmp_path / "kept.csv").touch(0o444)
    assert "read-only" in refusal("kept.csv")
    assert "End it in .csv" in refusal("buy.xlsx")
    monkeypatch.setattr("pathlib.Path.touch", denied)
    assert "Permission denied. Choose another folder" in refusal("buy.csv")


def test_a_huge_cost_keeps_its_cents(tmp_path, capsys):
    (tmp_path / "g.csv").write_text("source,target,cost,safe\na,b,1e11,true\nb,c,0.25,true\n")
    assert main(["solve", str(tmp_path / "g.csv")]) == 0
    assert "Cost         100000000000.25 " in capsys.readouterr().out
