"""`fgc site` guards the folder that it writes to, and the packages that it fetches."""

import hashlib
import sys

import pytest

from fgc_core.cli import main
from fgc_core.model.errors import InputError
from fgc_core.site import building, bytecode, contents, runtime
from fgc_core.site.first_page import first_page
from fgc_core.site.host import host_of


@pytest.fixture
def tiny_runtime(monkeypatch):
    held = {"pyodide.mjs": b"first"}
    monkeypatch.setattr(runtime, "archives", lambda tell: {})
    monkeypatch.setattr(contents, "runtime_files", lambda archives: dict(held))
    monkeypatch.setattr(contents, "licences", lambda archives: "")
    monkeypatch.setattr(bytecode, "with_bytecode", lambda files: files)
    monkeypatch.setattr(building, "first_page", lambda host: {})
    return held


def test_a_second_build_replaces_the_first_and_leaves_git_alone(tiny_runtime, tmp_path):
    assert main(["site", str(tmp_path)]) == 0
    (tmp_path / ".git").mkdir()
    (tmp_path / ".git/HEAD").write_text("ours")
    tiny_runtime["pyodide.mjs"] = b"second"
    assert main(["site", str(tmp_path), "sample:prism"]) == 0
    assert [path.read_bytes() for path in (tmp_path / "runtime").iterdir()] == [b"second"]
    assert (tmp_path / ".git/HEAD").read_text() == "ours"


@pytest.mark.parametrize("name", ["index.html", "notes/week-1.txt"])
def test_a_folder_with_other_files_is_not_written_to(tiny_runtime, tmp_path, capsys, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("the course's own")
    before = sorted(tmp_path.rglob("*"))
    assert main(["site", str(tmp_path)]) != 0
    assert name in capsys.readouterr().err
    assert sorted(tmp_path.rglob("*")) == before
    assert (tmp_path / name).read_text() == "the course's own"


def test_a_graph_that_a_browser_would_not_solve_is_refused(tiny_runtime, tmp_path, capsys):
    assert main(["site", str(tmp_path / "site"), "sndlib:ta2"]) != 0
    assert "65 nodes" in capsys.readouterr().err and not (tmp_path / "site").exists()


def test_a_name_cannot_end_the_script_that_holds_it(tmp_path):
    page = building._index({"note": "</script><b>"}, {})
    assert "</script><b>" not in page


@pytest.fixture
def one_package(monkeypatch, tmp_path):
    package = runtime.Package("npm", "1.0", hashlib.sha256(b"right").hexdigest())
    monkeypatch.setattr(runtime, "PINNED", {"pyodide": package})
    monkeypatch.setenv("FGC_SITE_CACHE", str(tmp_path))

    def fetches(code):
        monkeypatch.setattr(runtime, "_command", lambda *_: [sys.executable, "-c", code])

    return fetches


def test_a_package_is_fetched_once_and_again_if_it_is_damaged(one_package):
    said = []
    one_package("open('p.tgz', 'w').write('right')")
    path = runtime.archives(said.append)["pyodide"]
    runtime.archives(said.append)
    assert len(said) == 1
    path.write_text("damaged")
    assert runtime.archives(said.append)["pyodide"].read_text() == "right"


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("open('p.tgz', 'w').write('wrong')", "does not have the recorded hash"),
        ("raise SystemExit('no route')", "a network .* It said: no route"),
    ],
)
def test_a_failed_fetch_says_why_and_keeps_nothing(one_package, tmp_path, code, words):
    one_package(code)
    with pytest.raises(InputError, match=words):
        runtime.archives(len)
    assert list(tmp_path.iterdir()) == []


def test_with_no_npm_it_says_so(one_package, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(InputError, match="no npm on the PATH"):
        runtime.archives(len)


def test_next_leads_through_the_first_page_to_the_design():
    first = first_page(host_of({}))
    frames = {frame["key"]: frame for player in first["players"] for frame in player["frames"]}
    frame = first["page"]["main"][0][2]["frames"][0]
    while frame["next"]:
        frame = frames[frame["next"]]
    assert frame["key"].startswith("design")
