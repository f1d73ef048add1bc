"""Keeping a spreadsheet from running a user's text as a formula."""

import re
from typing import Any

_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_NEGATIVE = re.compile(r"-[0-9]+([.,][0-9]+)?([eE][-+]?[0-9]+)?")


def shielded(text: str) -> str:
    """As a CSV cell that no spreadsheet takes for a formula. A negative number is none."""
    return f"'{text}" if _FORMULA.match(text) and not _NEGATIVE.fullmatch(text) else text


def unshielded(cell: Any) -> Any:
    is_shielded = isinstance(cell, str) and cell[:1] == "'" and _FORMULA.match(cell)
    return cell[1:] if is_shielded else cell
