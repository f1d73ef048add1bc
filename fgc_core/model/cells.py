"""Costs, states and names in the cells of a file or of the app's tables."""

import math
import re
from typing import Any

from fgc_core.model import limits
from fgc_core.model.columns import normal
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, FORBIDDEN, OPEN
from fgc_core.model.typed_numbers import is_number
from fgc_core.model.wording import quoted

STATE_WORDS = {
    **dict.fromkeys(("open", "proposed", "planned", "candidate"), OPEN),
    **dict.fromkeys(("built", "existing", "in service", "operational", "active"), BUILT),
    "forbidden": FORBIDDEN,
}
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_NEGATIVE = re.compile(r"-[0-9]+([.,][0-9]+)?([eE][-+]?[0-9]+)?")


def checked_cost(number: float, shown: Any, where: str) -> float:
    if shown is None or shown == "":
        raise InputError(f"{where} has no cost. Fill in a number, 0 or more.")
    if math.isnan(number) and is_number(shown):
        raise InputError(
            f"{where}: the cost {quoted(shown)} has another decimal mark than the rest. "
            "Use one mark throughout."
        )
    if not 0 <= number <= limits.MAX_COST:
        fault = "negative" if number < 0 else "too large" if number > 0 else "not a number"
        has_word = math.isnan(number) and re.match(r"[\d., ]+[^\d., ]", str(shown))
        hint = ", with any unit in the heading" if has_word else ""
        raise InputError(
            f"{where}: the cost {quoted(shown)} is {fault}. Give a number from 0 to 1e100{hint}."
        )
    return number


def checked_state(value: Any, where: str) -> int:
    word = normal(value)
    if word not in STATE_WORDS:
        raise InputError(
            f"{where}: the state {quoted(value)} is unknown. Use open, built or forbidden."
        )
    return STATE_WORDS[word]


def shielded(text: str) -> str:
    """As a CSV cell that no spreadsheet takes for a formula. A negative number is none."""
    return f"'{text}" if _FORMULA.match(text) and not _NEGATIVE.fullmatch(text) else text


def unshielded(cell: Any) -> Any:
    is_shielded = isinstance(cell, str) and cell[:1] == "'" and _FORMULA.match(cell)
    return cell[1:] if is_shielded else cell
