"""Unknown keys are refused, since a misspelt one would silently leave its value at a default."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches

from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted


def refuse_unknown(where: str, given: Iterable[str], known: Collection[str]) -> None:
    for key in given:
        if key in known:
            continue
        if close := get_close_matches(key, known, 1):
            remedy = f"Write '{close[0]}' if that is meant, or else delete it."
        elif known:
            remedy = f"Delete it, or use one of: {', '.join(known)}."
        else:
            remedy = "Delete it."
        raise InputError(f"{where} has the unknown key {quoted(key)}. {remedy}")
