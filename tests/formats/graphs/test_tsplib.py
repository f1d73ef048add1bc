"""TSPLIB."""

import pytest
from reading import read_text

from fgc_core.formats.reading import read_bytes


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


def test_tsplib_keywords_may_lack_a_colon_or_follow_a_section():
    top = "DIMENSION 3\nEDGE_WEIGHT_TYPE EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n"
    text = top + "EDGE_WEIGHT_SECTION\n1 2 3\nDISPLAY_DATA_TYPE: NO_DISPLAY\nEOF"
    assert read_text(text).cost.tolist() == [1, 2, 3]
