"""The project's own JSON."""

import json

import pytest
from graphs import FIXTURES, in_full
from reading import read_text

from fgc_core import InputError, read, write
from fgc_core.document.file import from_token
from fgc_core.formats import share
from fgc_core.formats.graphs import native
from fgc_core.formats.reading import read_bytes
from fgc_core.model import editing


def test_json_reads_back_equal(tmp_path):
    write(in_full(), tmp_path / "g.json")
    assert read(tmp_path / "g.json") == in_full()


def test_version_1_still_opens_whole():
    assert read(FIXTURES / "version-1.json") == in_full()


def test_a_later_version_is_refused_by_name():
    with pytest.raises(InputError, match="version is '2'"):
        read_bytes(b'{"format": "fgc-explorer", "version": 2}')


def test_a_layout_and_a_unit_are_saved_as_optional_keys():
    drawn = editing.draw_nodes_at(in_full(), [0, 11], [(7, 8), (9, 10)]).replace(cost_unit="km")
    assert (
        read_text(native.dumps(drawn))
        == from_token(share.encode(drawn)).instance
        == drawn
        != in_full()
    )
    saved = json.loads(native.dumps(drawn))
    assert saved["version"] == 1
    assert saved["nodes"][11] == {"name": "alone", "layout_x": 9, "layout_y": 10}
    assert not any(key in native.dumps(in_full()) for key in ("layout", "cost_unit"))
