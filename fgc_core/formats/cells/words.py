"""The words for true and false, for tags and for states, wherever a user gives them."""

from typing import Any

from fgc_core.formats.columns import normal
from fgc_core.formats.python.own_values import is_blank
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, FORBIDDEN, OPEN
from fgc_core.model.wording import quoted

_YES = {"true", "t", "yes", "y", "1", "1.0", "wahr", "vrai", "verdadero", "vero", "waar"}
_YES |= {"ja", "oui", "si", "sí", "sì", "sim", "tak"}
_NO = {"false", "f", "no", "n", "0", "0.0", "falsch", "faux", "falso", "onwaar"}
_NO |= {"nein", "nee", "nej", "nei", "non", "não", "nie"}
TAG_WORDS = {"safe": True, "s": True, "unsafe": False, "u": False}
TAG_WORDS |= {"sicher": True, "unsicher": False}
# What people write in a cell whose value they do not know
NO_VALUE = {"none", "null", "nan", "na", "n/a", "#n/a", "-", "?", "not available", "unknown", "tbd"}
STATE_WORDS = {
    **dict.fromkeys(("open", "proposed", "planned", "candidate"), OPEN),
    **dict.fromkeys(("built", "existing", "in service", "operational", "active"), BUILT),
    "forbidden": FORBIDDEN,
}


def truth(value: Any) -> bool | None:
    word = str(value).strip().lower()
    return True if word in _YES else False if word in _NO else None


def is_safe(value: Any, inverted: bool = False) -> bool | None:
    """What a tag says, or None if it is not one. `inverted` is for a column named unsafe."""
    answer = truth(value)
    return TAG_WORDS.get(str(value).strip().lower()) if answer is None else answer != inverted


def checked_tag(value: Any, where: str, inverted: bool = False) -> bool:
    """Whether an edge is safe. One with no tag is not."""
    if is_blank(value) or (isinstance(value, str) and not value.strip()):
        return False
    tag = is_safe(value, inverted)
    if tag is None:
        raise InputError(
            f"{where}: the tag {quoted(value)} is unknown. "
            "Use true/false, yes/no, 1/0, safe/unsafe or S/U."
        )
    return tag


def checked_state(value: Any, where: str) -> int:
    word = normal(value)
    if word not in STATE_WORDS:
        raise InputError(
            f"{where}: the state {quoted(value)} is unknown. Use open, built or forbidden."
        )
    return STATE_WORDS[word]
