"""Checked reading of the objects in a saved file."""

from typing import Any

from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted

LONGEST_TEXT = 2_000
_KINDS = {
    str: "text",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    list: "a list",
}


class Fields:
    """A JSON object, and where it stands in the file."""

    def __init__(self, values: Any, where: str) -> None:
        if not isinstance(values, dict):
            raise InputError(f"{where} is {quoted(values)}. Give an object in braces.")
        self.values, self.where = values, where

    def fault(self, key: str, value: Any, wanted: str) -> InputError:
        return InputError(f"{self.where}: '{key}' holds {quoted(value)}. Give {wanted}.")

    def take(self, key: str, default: Any) -> Any:
        """The value, which must be of the default's type."""
        value, kind = self.values.get(key, default), type(default)
        if type(value) is not kind and (kind, type(value)) != (float, int):
            raise self.fault(key, value, _KINDS[kind])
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
        given = self.values.get(key, []) if given is None else given
        for value in given if isinstance(given, list) else [given]:
            if value is given or type(value) is not int or not 0 <= value < count:
                raise self.fault(key, value, f"a list of indices from 0 to {count - 1}")
        return tuple(sorted(set(given)))

    def point(self, key: str, count: int) -> tuple[float, ...]:
        x = self.values.get(key)
        if not isinstance(x, list) or len(x) != count:
            raise self.fault(key, x, f"a list of {count} numbers, one an edge")
        for value in x:
            if type(value) not in (int, float) or not 0 <= value <= 1:
                raise self.fault(key, value, "numbers from 0 to 1")
        return tuple(map(float, x))
