"""Reading and writing."""

import json

import pytest
from graphs import FIXTURES, edges, in_full, whole

from fgc_core import InputError, read, write
from fgc_core.formats import read_bytes


def test_json_reads_back_equal(tmp_path):
    write(in_full(), tmp_path / "g.json")
    assert read(tmp_path / "g.json") == in_full()


def test_version_1_still_opens_whole():
    assert read(FIXTURES / "version-1.json") == in_full()


def test_a_later_version_is_refused_by_name():
    with pytest.raises(InputError, match="version is '2'"):
        read_bytes(b'{"format": "fgc-explorer", "version": 2}')


def test_graphml_reads_back_equal(tmp_path):
    write(whole(), tmp_path / "g.graphml")
    assert read(tmp_path / "g.graphml") == whole()


def test_csv_reads_back_with_the_same_names_and_no_formula(tmp_path):
    write(whole(), tmp_path / "g.csv")
    back = read(tmp_path / "g.csv")
    assert (back.nodes, edges(back)) == (whole().nodes, edges(whole()))
    assert back.state.tolist() == whole().state.tolist()
    assert ",=" not in (text := (tmp_path / "g.csv").read_text(encoding="utf-8"))
    assert "\n=" not in text


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "g.json").write_text("old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write(whole(), tmp_path / "g.json")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("key", ["links", "edges"])
def test_node_link_costs_fall_back_in_order(key):
    def cost(attributes, **place):
        nodes = [{"id": 0, "x": 0, "y": 0}, {"id": 1, **place}]
        data = {"nodes": nodes, key: [{"source": 0, "target": 1, **attributes}]}
        instance = read_bytes(json.dumps(data).encode())
        return instance.cost[0], " ".join(instance.notices)

    assert cost({"dist": 4, "length": 3, "weight": 2, "cost": 9})[0] == 9
    for attributes, place, value, words in [
        ({"dist": 4, "length": 3, "weight": 2}, {}, 2, "'weight'"),
        ({"dist": 4, "length": 3}, {}, 3, "'length'"),
        ({"dist": 4}, {"x": 3, "y": 4}, 4, "'dist'"),
        ({}, {"x": 3, "y": 4}, 5, "distance between"),
        ({}, {}, 1, "costs 1"),
    ]:
        found, notices = cost(attributes, **place)
        assert found == value
        assert words in notices and "unsafe" in notices


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("b,c,-2,true", "Row 3.*'-2' is negative.*Give"),
        ("b,c,NaN,true", "Row 3.*'NaN' is not a number.*Give"),
        ("b,c,,true", "Row 3.*no cost.*Fill in"),
        ("b,c,1,maybe", "Row 3.*'maybe' is unknown.*Use"),
        (",c,1,true", "Row 3.*no source"),
        ("b,c,1,5,true", "Row 3 has more cells"),
        ('"b,c,1,true\nc,d,1,true', "Row 3.*quote"),
    ],
)
def test_errors_name_the_row_the_value_and_the_remedy(row, words):
    with pytest.raises(InputError, match=words):
        read_bytes(f"source,target,cost,safe\na,b,1,true\n{row}\n".encode())


@pytest.mark.parametrize(
    "data", [b"", b" \n", b"source,target,cost,safe\n", b"{}", b"[]", b"\0\1\2\0\0"]
)
def test_files_without_a_graph(data):
    with pytest.raises(InputError):
        read_bytes(data)


@pytest.mark.parametrize(
    ("layout", "numbers"),
    [
        ("FULL_MATRIX", "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0"),
        ("UPPER_ROW", "1 2 3 4 5 6"),
        ("LOWER_COL", "1 2 3 4 5 6"),
        ("LOWER_ROW", "1 2 4 3 5 6"),
        ("UPPER_COL", "1 2 4 3 5 6"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
        ("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"),
    ],
)
def test_tsplib_matrix_layouts(layout, numbers):
    top = f"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
    data = f"{top}EDGE_WEIGHT_SECTION\n{numbers}\nEOF"
    assert read_bytes(data.encode()).cost.tolist() == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize(
    ("kind", "point", "cost"),
    [
        ("EUC_2D", "1.5 2", 3),  # 2.5 rounds up, not to even
        ("CEIL_2D", "1 1", 2),
        ("MAN_2D", "1.2 2.2", 3),
        ("MAX_2D", "1.2 2.2", 2),
        ("EUC_3D", "2 3 6", 7),
        ("ATT", "30 40", 16),
        ("GEO", "0.30 0", 56),  # thirty minutes of arc
    ],
)
def test_tsplib_weight_types(kind, point, cost):
    origin = " 0" * len(point.split())
    data = f"DIMENSION : 2\nEDGE_WEIGHT_TYPE : {kind}\nNODE_COORD_SECTION\n1{origin}\n2 {point}\n"
    assert read_bytes(data.encode()).cost.tolist() == [cost]
