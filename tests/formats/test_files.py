"""Paths, and writing whole or not at all."""

import signal
import subprocess
import sys

import pytest
from graphs import whole

from fgc_core import InputError, read, write


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "g.json").write_text("old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write(whole(), tmp_path / "g.json")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_read_only_file_is_not_replaced(tmp_path):
    path = tmp_path / "g.json"
    path.write_text("old")
    path.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        write(whole(), path)
    assert path.read_text() == "old"


@pytest.mark.parametrize("path", [None, 3, b"g.csv", "a\0b", "no such file", "."])
def test_bad_paths(path):
    with pytest.raises(InputError, match="path"):
        read(path)


@pytest.mark.skipif(sys.platform == "win32", reason="has no such modes")
@pytest.mark.parametrize("mode", [0o600, 0o640, 0o666])
def test_a_replaced_file_keeps_its_mode_and_is_private_meanwhile(tmp_path, monkeypatch, mode):
    path, meanwhile = tmp_path / "g.json", []
    path.touch()
    path.chmod(mode)
    monkeypatch.setattr("os.fsync", lambda _: meanwhile.extend(tmp_path.glob(".*")) or look())

    def look():
        assert meanwhile[0].stat().st_mode & 0o777 == 0o600

    write(whole(), path)
    assert meanwhile and path.stat().st_mode & 0o777 == mode


@pytest.mark.skipif(sys.platform == "win32", reason="has no such signals")
def test_a_terminated_write_leaves_only_the_old_file(tmp_path):
    (tmp_path / "g.txt").write_text("old")
    script = (
        "import os, signal; from fgc_core.formats import files;"
        "os.fsync = lambda _: signal.raise_signal(signal.SIGTERM); files.save('g.txt', 'new')"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path)
    assert done.returncode == -signal.SIGTERM
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
