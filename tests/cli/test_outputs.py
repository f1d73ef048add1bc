"""No command loses a file, or writes one that is not what its name says."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from fgc_core import read
from fgc_core.cli import main

LINKS, SITES = "source,target,cost\na,b,1\nb,c,2\nc,a,3\n", "id,x,y\na,0,0\nb,4,0\nc,4,3\n"
WRITING = [
    "solve {} -o",
    "solve {} --certificate",
    "repair {} -o",
    "shrink {} --keep fractional -o",
    "sweep {} -o",
    "compare {} -o",
    "compare {} --plot",
    "gap --start {} -o",
]
posix = pytest.mark.skipif(sys.platform != "linux", reason="needs pipes and /dev/full")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("links.csv").write_text(LINKS)
    Path("sites.csv").write_text(SITES)


@pytest.mark.parametrize("command", WRITING)
@pytest.mark.parametrize("output", ["links.csv", "./sites.csv", "alias.csv"])
def test_no_output_replaces_an_input(command, output, capsys):
    os.link("sites.csv", "alias.csv")
    assert main([*command.format("links.csv").split(), output, "--nodes-file", "sites.csv"]) == 2
    assert f"The output {output} is the" in capsys.readouterr().err
    assert (Path("links.csv").read_text(), Path("sites.csv").read_text()) == (LINKS, SITES)


@pytest.mark.parametrize("name", ["found.runs.csv", "found.certificate.json"])
def test_nor_does_a_file_beside_the_output(name, capsys):
    Path(name).write_text(LINKS)
    assert main(["gap", "--start", name, "-o", "found.csv"]) == 2
    assert "is the input file" in capsys.readouterr().err


def test_two_outputs_need_two_files(capsys):
    assert main(["solve", "links.csv", "-o", "a.json", "--certificate", "./a.json"]) == 2
    assert "both outputs" in capsys.readouterr().err


@pytest.mark.parametrize("command", [*WRITING, "generate cycle -o"])
@pytest.mark.parametrize("output", ["x.lp", "x.tsv", "x.csv.gz", "x.pdf", "x.XLSX"])
def test_the_name_of_another_format_is_refused(command, output, capsys):
    assert main([*command.format("links.csv").split(), output]) == 2
    printed = capsys.readouterr()
    assert "End it in ." in printed.err and not printed.out
    assert sorted(os.listdir()) == ["links.csv", "sites.csv"]


def fgc(command, **streams):
    return subprocess.run([sys.executable, "-m", "fgc_core", *command.split()], **streams)


@posix
@pytest.mark.parametrize(
    ("command", "code"),
    [
        ("solve links.csv --json -o out.csv", 0),
        ("solve links.csv -q 2", 1),
        ("repair links.csv -q 2 -o out.csv", 0),
        ("compare links.csv --workers 1 --plot out.html", 0),
        ("solve missing.csv", 2),
    ],
)
def test_a_closed_pipe_changes_neither_the_files_nor_the_exit_code(command, code):
    reader, writer = os.pipe()
    os.close(reader)
    unbuffered = os.environ | {"PYTHONUNBUFFERED": "1"}
    assert fgc(command, stdout=writer, stderr=writer, env=unbuffered).returncode == code
    os.close(writer)
    assert len(list(Path().glob("out.*"))) == ("out." in command)


@posix
def test_a_full_disk_is_named_and_the_file_is_still_written():
    with open("/dev/full", "w") as full:
        for command in ("--help", "solve links.csv -o out.csv"):
            done = fgc(command, stdout=full, stderr=subprocess.PIPE, text=True)
            assert done.returncode == 2 and "No space left" in done.stderr.splitlines()[-1]
    assert read("out.csv").num_edges == 3


def test_a_folder_without_permission_is_refused_after_one_try(monkeypatch, capsys):
    """On Windows, tempfile would take this refusal for a name in use, and try for ever."""
    tries, real = [], os.open

    def refusing(path, flags, *more, **options):
        if flags & os.O_CREAT:
            tries.append(path)
            raise PermissionError(13, "Permission denied")
        return real(path, flags, *more, **options)

    monkeypatch.setattr(os, "open", refusing)
    monkeypatch.setattr("tempfile._mkstemp_inner", lambda *_: pytest.fail("tempfile was used"))
    assert main(["solve", "links.csv", "-o", "buy.csv"]) == 2
    assert len(tries) == 1 and "Permission denied" in capsys.readouterr().err


def test_redirected_output_keeps_its_signs_under_any_code_page():
    Path("dear.csv").write_text(LINKS.replace(",3", ",4"))
    command = [sys.executable, "-m", "fgc_core", "diff", "links.csv", "dear.csv"]
    done = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp437"}
    )
    assert "6 → 7" in done.stdout.decode()
