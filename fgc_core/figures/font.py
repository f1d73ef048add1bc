"""The font of exported pictures, and the widths of its characters."""

import json
from functools import cache
from pathlib import Path
from typing import Any

_MEASURED_AT = 100
WIDTHS_FILE = "widths.json"  # what `widths` gives, for the static site, which has no Pillow
_LISTED = (*range(0x20, 0x500), *range(0x2010, 0x2270))  # Latin, Greek, Cyrillic and signs


def font_file() -> str:
    """Roboto, as one variable font for every weight."""
    import fontpkg

    return str(fontpkg.path("Roboto"))


@cache
def _font(bold: bool) -> Any:
    from PIL import ImageFont

    font = ImageFont.truetype(font_file(), _MEASURED_AT, layout_engine=ImageFont.Layout.BASIC)
    font.set_variation_by_name("Bold" if bold else "Regular")
    return font


@cache
def widths() -> list[dict[str, float]]:
    """The widths of regular and of bold characters, as shares of the font's size."""
    listed = Path(__file__).with_name(WIDTHS_FILE)
    if listed.is_file():
        return list(json.loads(listed.read_bytes()))
    return [
        {chr(code): _font(bold).getlength(chr(code)) / _MEASURED_AT for code in _LISTED}
        for bold in (False, True)
    ]
