"""What CONTRIBUTING.md says of the code is true."""

import re
import sys
import tomllib
from pathlib import Path
from types import ModuleType

from visiting import frame, press, visit, words

from fgc_core.screens.registry import SCREENS

ROOT = Path(__file__).parents[1]
GUIDE = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8")
PACKAGE = ROOT / "fgc_core"


def test_the_example_screen_works(monkeypatch):
    monkeypatch.setitem(sys.modules, "degrees", module := ModuleType("degrees"))
    exec(re.search(r"```python\n(.*?)```", GUIDE, re.DOTALL)[1], vars(module))
    monkeypatch.setitem(SCREENS, "degrees", module.SCREEN)
    workspace = visit()
    workspace.tabs[workspace.page] = "degrees"
    assert "x adds up to" in words(frame(workspace).panel)
    assert frame(press(workspace, "Another node")).pictures[0].look.title == "x at B"


def test_the_map_lists_the_layers_that_are_checked():
    rows = re.findall(r"(?m)^\| (`.*?) \|", GUIDE.split("## Glossary")[0])
    mapped = [set(re.findall(r"`(\w+)", row)) for row in rows]
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    layers = settings["tool"]["importlinter"]["contracts"][0]["layers"]
    assert mapped == [set(re.findall(r"\w+", layer)) for layer in reversed(layers)]


def test_the_tests_mirror_the_folders():
    def folders(path):
        return {each.name for each in path.iterdir() if any(each.rglob("*.py"))}

    assert folders(PACKAGE) - folders(ROOT / "tests") == {"panels", "ui"}
    assert folders(ROOT / "tests") - folders(PACKAGE) == {"browser", "support"}


def test_streamlits_internals_are_where_it_says():
    sources = (path for path in PACKAGE.rglob("*.*") if path.suffix in (".py", ".js", ".css"))
    sign = re.compile(r"data-testid|\.st[A-Z]|st-key-|streamlit\.(runtime|elements|web\.server)")
    found = {path.name for path in sources if sign.search(path.read_text(encoding="utf-8"))}
    assert found <= {"streamlit.js", "streamlit.css", "app.css", "streamlit_patches.py"}
