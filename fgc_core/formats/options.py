"""The options of `read`, described once for the library, the command line and the app."""

from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted


class ReadOption(NamedTuple):
    help: str
    choices: tuple[Any, ...] = ()  # what a picker offers, where that does not depend on the file
    is_flag: bool = False  # True or False; the others are text


def _option(help: str, *choices: Any, is_flag: bool = False) -> Any:
    return field(default=None, metadata={"option": ReadOption(help, choices, is_flag)})


_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "mac-roman", "shift-jis", "gb18030")


@dataclass(frozen=True)
class Options:
    """How to settle what a file leaves open. None means: work it out, or say why not."""

    format: str | None = _option("the file's format, where its content misleads")
    source: str | None = _option("the column of one end: its name, or its number from 1")
    target: str | None = _option("the column of the other end")
    cost: str | None = _option("the column or attribute of costs, 'A * B' for a product, or 'none'")
    safe: str | None = _option("the column or attribute of tags, or 'none'")
    header: bool | None = _option("whether a table has a header row", True, False, is_flag=True)
    delimiter: str | None = _option(
        "one character, 'tab' or 'space'", ",", ";", "tab", "space", "|"
    )
    decimal: str | None = _option("the decimal mark: '.' or ','", ".", ",")
    encoding: str | None = _option("such as utf-8 or cp1250", *_ENCODINGS)
    sheet: str | None = _option("the workbook's sheet that holds the edges")
    directed: bool | None = _option(
        "whether two opposite arcs are one edge", True, False, is_flag=True
    )
    match_case: bool | None = _option(
        "whether names that differ only by case are two nodes", True, False, is_flag=True
    )
    node_id: str | None = _option("the nodes' column of the names that the edges use")
    node_x: str | None = _option("the nodes' column of x or longitude, or 'none'")
    node_y: str | None = _option("the nodes' column of y or latitude")
    geographic: bool | None = _option(
        "whether the coordinates are longitude and latitude", True, False, is_flag=True
    )

    def __post_init__(self) -> None:
        for name, option in READ_OPTIONS.items():
            value = getattr(self, name)
            if value is None:
                continue
            if option.is_flag and not isinstance(value, bool):
                raise InputError(f"The option '{name}' is {quoted(value)}. Give True or False.")
            if not option.is_flag and not isinstance(value, str):
                raise InputError(
                    f"The option '{name}' is the {type(value).__name__} {quoted(value)}. "
                    f"Give text, in quotes: {option.help}."
                )
        if self.decimal not in (None, ".", ","):
            raise InputError(f"The decimal mark is {quoted(self.decimal)}. Use '.' or ','.")


READ_OPTIONS: dict[str, ReadOption] = {f.name: f.metadata["option"] for f in fields(Options)}


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def label(name: str) -> str:
    """What the option's picker is called."""
    return name.replace("_", " ").capitalize()


def checked_options(given: dict[str, Any]) -> Options:
    if unknown := sorted(given.keys() - READ_OPTIONS.keys()):
        known = ", ".join(READ_OPTIONS)
        raise InputError(f"There is no option {quoted(unknown[0])}. The options are: {known}.")
    return Options(**given)
