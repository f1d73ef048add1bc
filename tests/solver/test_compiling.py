"""Compiled code follows its sources, and needs no writable folder."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import fgc_core

CALLER = """
from fgc_core import callee
from fgc_core.model import limits
from fgc_core.solver.compiling import kernel

@kernel
def answer():
    return callee.one() + limits.MAX_NESTING
"""
CALLEE = """
from fgc_core.solver.compiling import inner_kernel

@inner_kernel
def one():
    return 1
"""
ASK = "from fgc_core.caller import answer; print(answer(), len(answer.stats.cache_hits))"


@pytest.fixture
def package(tmp_path):
    """A copy of the package, with a kernel that embeds two other files."""
    copy = tmp_path / "fgc_core"
    source = Path(fgc_core.__file__).parent
    shutil.copytree(source, copy, ignore=shutil.ignore_patterns("__pycache__", "ui"))
    (copy / "caller.py").write_text(CALLER)
    (copy / "callee.py").write_text(CALLEE)
    return copy


def ask(package, **environment):
    """The kernel's answer in a new process, and whether it came from the cache."""
    inherited = {key: value for key, value in os.environ.items() if key != "NUMBA_CACHE_DIR"}
    command = [sys.executable, "-B", "-c", ASK]
    told = subprocess.check_output(command, cwd=package.parent, env=inherited | environment)
    answer, hits = map(int, told.split())
    return answer, bool(hits)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def test_an_edit_recompiles_the_kernels_that_embed_it_and_no_others(package):
    limits = package / "model" / "limits.py"
    assert ask(package) == (101, False)
    edit(limits, "MAX_P = 1_000", "MAX_P = 999")
    assert ask(package) == (101, True)
    edit(package / "callee.py", "return 1", "return 2")
    assert ask(package) == (102, False)
    edit(limits, "MAX_NESTING = 100", "MAX_NESTING = 200")
    assert ask(package) == (202, False)


@pytest.mark.skipif(sys.platform == "win32", reason="the cache's folder is found another way")
def test_kernels_run_where_no_folder_can_be_written(package):
    for folder in [package, *(path for path in package.rglob("*") if path.is_dir())]:
        (folder / "__pycache__").touch()  # a file in the folder's place stops even root
    home = str(package / "__pycache__")
    assert ask(package, HOME=home, XDG_CACHE_HOME=home) == (101, False)
    assert not list(package.rglob("*.nbi"))


def test_a_damaged_cache_is_replaced(package):
    def zeroed(data):  # it still unpickles
        start = data.index(b"\x7fELF") if b"\x7fELF" in data else len(data) // 2
        return data[:start] + bytes(200) + data[start + 200 :]

    ask(package)
    for pattern, damage in (("*.nbi", lambda data: data[:30]), ("*.nbc", zeroed)):
        for path in package.rglob(pattern):
            path.write_bytes(damage(path.read_bytes()))
        assert [ask(package), ask(package)] == [(101, False), (101, True)]


def test_kernels_run_where_the_cache_cannot_be_saved(package):
    ask(package)
    for path in list(package.rglob("*.nbc")):
        path.unlink()
        path.mkdir()
    assert ask(package) == (101, False)
