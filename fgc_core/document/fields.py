"""Checked reading of the JSON in saved work and lessons. msgspec judges every type."""

from collections.abc import Collection, Iterable
from dataclasses import is_dataclass
from difflib import get_close_matches
from typing import Annotated, Any, get_args, get_origin, get_type_hints

import msgspec

from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted

LONGEST_TEXT = 2_000
_SHARE = Annotated[float, msgspec.Meta(ge=0, le=1)]
_KINDS = {
    str: "text",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    list: "a list",
}


def converted(tree: Any, kind: Any) -> Any:
    """Parsed JSON as a value of this type, such as a record. Raises InputError on a misfit."""
    try:
        return msgspec.convert(tree, kind)
    except msgspec.ValidationError as error:
        raise InputError(str(error)) from None


def refuse_unknown(where: str, given: Iterable[str], known: Collection[str]) -> None:
    """A misspelt key would silently leave its value at a default, so it is an error."""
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


def refuse_unknown_within(where: str, tree: Any, kind: Any) -> None:
    """Refuse the unknown keys at any depth of a record of this type. `converted` does not."""
    origin, parts = get_origin(kind), get_args(kind)
    if is_dataclass(kind) and isinstance(tree, dict):
        hints = get_type_hints(kind)
        refuse_unknown(where, tree, hints)
        for key, value in tree.items():
            refuse_unknown_within(f"{where}, '{key}'", value, hints[key])
    elif origin is tuple and isinstance(tree, list):
        kinds = [parts[0]] * len(tree) if parts[-1] is ... else parts
        for item, its_kind in zip(tree, kinds, strict=False):
            refuse_unknown_within(where, item, its_kind)
    elif type(None) in parts:
        refuse_unknown_within(where, tree, parts[0])


class Fields:
    """A JSON object, and where it stands in the file."""

    def __init__(self, values: Any, where: str) -> None:
        if not isinstance(values, dict):
            raise InputError(f"{where} is {quoted(values)}. Give an object in braces.")
        self.values, self.where = values, where

    def fault(self, key: str, value: Any, wanted: str) -> InputError:
        return InputError(f"{self.where}: '{key}' holds {quoted(value)}. Give {wanted}.")

    def _as(self, kind: Any, key: str, value: Any, wanted: str) -> Any:
        try:
            return converted(value, kind)
        except InputError:
            raise self.fault(key, value, wanted) from None

    def take(self, key: str, default: Any) -> Any:
        """The value, which must be of the default's type."""
        value, kind = self.values.get(key, default), type(default)
        value = self._as(kind, key, value, _KINDS[kind])
        if kind is str and len(value) > LONGEST_TEXT:
            raise self.fault(key, value, f"at most {LONGEST_TEXT:,} characters")
        return value

    def within(self, key: str, default: Any, least: float, most: float) -> Any:
        if not least <= (value := self.take(key, default)) <= most:
            raise self.fault(key, value, f"{_KINDS[type(default)]} from {least:,} to {most:,}")
        return value

    def one_of(self, key: str, choices: Any) -> str:
        if (value := self.take(key, "")) not in choices:
            raise self.fault(key, value, f"one of {', '.join(filter(None, choices))}")
        return str(value)

    def items(self, key: str, most: int) -> list[Any]:
        if len(items := self.take(key, [])) > most:
            raise InputError(f"{self.where} has {len(items):,} {key}. Give at most {most:,}.")
        return list(items)

    def child(self, key: str) -> "Fields":
        return Fields(self.values.get(key, {}), f"{self.where}, '{key}'")

    def children(self, key: str, most: int) -> list["Fields"]:
        items = enumerate(self.items(key, most), 1)
        return [Fields(item, f"{self.where}, item {place} of '{key}'") for place, item in items]

    def indices(self, key: str, count: int, given: Any = None) -> tuple[int, ...]:
        """The key's list, or else `given`, as sorted indices under `count`."""
        if given is None:
            given = self.values.get(key, [])
        wanted = f"a list of indices from 0 to {count - 1}"
        for value in self._as(list, key, given, wanted):
            if not 0 <= self._as(int, key, value, wanted) < count:
                raise self.fault(key, value, wanted)
        return tuple(sorted(set(given)))

    def point(self, key: str, count: int) -> tuple[float, ...]:
        x = self.values.get(key)
        if not isinstance(x, list) or len(x) != count:
            raise self.fault(key, x, f"a list of {count} numbers, one an edge")
        for value in x:
            self._as(_SHARE, key, value, "numbers from 0 to 1")
        return tuple(map(float, x))
