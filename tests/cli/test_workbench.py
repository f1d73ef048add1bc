"""check, repair, solve --certificate, verify, diff, range and shrink."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from fgc_core import Instance, read
from fgc_core.cli import main
from fgc_core.document import file
from fgc_core.document.document import Document

FIXTURES = Path(__file__).parents[1] / "fixtures"
GRAPH = "source,target,cost,safe,x,chosen\na,b,5,true,1/2,0\na,b,1,false,1,1\nb,c,2,true,1,1\n"


@pytest.fixture
def fgc(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("net.csv").write_text(GRAPH)

    def run(line, code=0):
        assert main(line.split()) == code
        printed = capsys.readouterr()
        return printed.out + printed.err

    return run


def test_check(fgc):
    assert "{a}: 1/2 < 1 with J = [1]" in fgc("check net.csv --x x", 1)
    assert "fails on a–b (edge 1)" in fgc("check net.csv --x chosen", 1)
    assert json.loads(fgc("check net.csv --x x -q 0 --json"))["feasible"] is True
    assert "'x' and 'chosen'" in fgc("check net.csv", 2)
    assert "Cannot read mine.txt" in fgc("check net.csv --x mine.txt", 2)
    Path("mine.txt").write_text("1 1 1")
    assert "Spare        a–b (edge 1)" in fgc("check net.csv --x mine.txt")


def test_check_takes_the_design_that_solve_wrote(fgc):
    fgc("solve net.csv -o buy.csv")
    assert "Cost         7\n" in fgc("check net.csv --x buy.csv")


def test_an_infeasible_solve_lists_every_weak_place(fgc):
    assert "Weak places  5\n" in fgc("solve topozoo:Geant2012", 1)
    assert len(json.loads(fgc("solve net.csv -p 3 --json", 1))["weak_places"]) == 2


def test_repair(fgc):
    Path("weak.csv").write_text("source,target,cost,safe\n<b>,c,2,false\nc,d,1,true\n")
    assert "Total        5 (the cheapest" in fgc("repair weak.csv --twin-factor 2.5 -o buy.csv")
    assert read("buy.csv").cost.tolist() == [5]
    fgc("repair weak.csv -o page.html")
    page = Path("page.html").read_text(encoding="utf-8")
    for words in (
        "<svg",
        "Add 1 link, for 6.",
        "lower bound",
        "second line",
        "3 times",
        "&lt;b&gt;–c",
    ):
        assert words in page
    assert "<b>–" not in page and "<script" not in page and "src=" not in page
    assert "nothing to buy" in fgc("repair net.csv")
    assert ".html or .csv" in fgc("repair weak.csv -o page.pdf", 2)


@pytest.mark.parametrize("name", ["proof.json", "proof", "net.certificate.json"])
def test_a_certificate_verifies_under_any_name(fgc, name):
    assert "Certified    LP bound 7" in fgc(f"solve net.csv --certificate {name}")
    assert "it is the LP's optimum" in fgc(f"verify {name}")
    Path(name).write_text(Path(name).read_text().replace('"bound": "7"', '"bound": "8"'))
    assert "Rejected" in fgc(f"verify {name}", 1)


def test_a_gap_certificate_too_whatever_lies_beside_it(fgc):
    shutil.copy(FIXTURES / "certificate-version-1.json", "proof.txt")
    shutil.copy(FIXTURES / "lp-certificate-version-1.json", "proof.certificate.json")
    assert "integrality gap" in fgc("verify proof.txt")
    assert "no whole certificate" in fgc("verify net.csv", 2)


def test_an_infeasible_instance_has_no_certificate(fgc):
    assert "not written" in fgc("solve net.csv -p 3 --certificate proof.json", 1)
    assert not Path("proof.json").exists()


def test_diff_and_range(fgc):
    Path("more.csv").write_text(GRAPH + "a,b,1,false,0,0\n")
    said = fgc("diff net.csv more.csv")
    assert "LP bound     7 → 4" in said and "Left         a–b (edge 0)" in said
    assert "any cost from 0 to 4." in fgc("range more.csv --edge 3")
    assert "index" in fgc("range more.csv --edge 4", 2)


def test_shrink(fgc):
    assert "No single step" in fgc(
        "shrink sample:all-quarters --keep gap --ratio 1.2 -o small.json"
    )
    assert read("small.json").q == 2
    assert "does not hold" in fgc("shrink net.csv --keep infeasible", 2)


def test_a_graph_too_large_to_certify_is_refused_before_its_solve(tmp_path, capsys):
    main(["generate", "cycle", "-n", "1001", "-o", str(tmp_path / "ring.json")])
    words = ["solve", str(tmp_path / "ring.json"), "--certificate", str(tmp_path / "proof.json")]
    assert main(words) == 2
    printed = capsys.readouterr()
    assert "too large to certify" in printed.err and not printed.out


def test_the_certificate_gets_only_the_time_that_the_solve_left(tmp_path, monkeypatch, capsys):
    from fgc_core.cli import solve as command

    quick = command.solve
    monkeypatch.setattr(command, "solve", lambda *a, **k: replace(quick(*a, **k), seconds=600))
    outputs = ["-o", str(tmp_path / "buy.csv"), "--certificate", str(tmp_path / "proof.json")]
    assert main(["solve", "sample:two-nodes", "--time-limit", "600", *outputs]) == 3
    assert "proof.json was not written" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["buy.csv"]


def test_check_uses_the_tolerance_that_was_saved_with_the_x(tmp_path):
    triangle = Instance.from_edges(["ab1", "bc1", "ca1"], q=0, columns={"x": ["0.497"] * 3})
    for tolerance, code in ((0.0, 1), (0.01, 0)):
        (path := tmp_path / "g.json").write_text(file.dumps(Document(triangle, tolerance)))
        assert main(["check", str(path)]) == code
    assert main(["check", str(path), "--tolerance", "0"]) == 1
