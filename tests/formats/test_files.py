"""Paths, and writing whole or not at all."""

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
