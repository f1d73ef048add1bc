"""The options of `read`, described once for the library, the command line and the app."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import Any, Literal, NamedTuple

from fgc_core.model.errors import InputError
from fgc_core.model.wording import quoted


class ReadOption(NamedTuple):
    help: str
    choices: tuple[Any, ...] = ()  # its values, where those do not depend on the file
    kind: Literal["text", "flag", "words"] = "text"  # a flag is True or False, and words a list


def _text(help: str, *choices: str) -> Any:
    return field(default=None, metadata={"option": ReadOption(help, choices)})


def _flag(help: str) -> Any:
    return field(default=None, metadata={"option": ReadOption(help, (True, False), "flag")})


def _words(help: str) -> Any:
    return field(default=None, metadata={"option": ReadOption(help, (), "words")})


_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "mac-roman", "shift-jis", "gb18030")


@dataclass(frozen=True)
class Options:
    """How to settle what a file leaves open. None means: work it out, or say why not."""

    format: str | None = _text("the file's format, where its content misleads")
    source: str | None = _text("the column of one end: its name, or its number from 1")
    target: str | None = _text("the column of the other end")
    cost: str | None = _text("the column or attribute of costs, 'A * B' for a product, or 'none'")
    safe: str | None = _text("the column or attribute of tags, or 'none'")
    state: str | None = _text("the column that says which links exist or cannot be used, or 'none'")
    built: tuple[str, ...] | None = _words("a word of that column for a link that exists")
    forbidden: tuple[str, ...] | None = _words("a word of it for a link that cannot be used")
    count: str | None = _text("the column of how many parallel edges a row stands for, or 'none'")
    missing: tuple[str, ...] | None = _words("a word for an end that is not known, such as NA")
    header: bool | None = _flag("whether a table has a header row")
    delimiter: str | None = _text("one character, 'tab' or 'space'", ",", ";", "tab", "space", "|")
    decimal: str | None = _text("the decimal mark: '.' or ','", ".", ",")
    encoding: str | None = _text("such as utf-8 or cp1250", *_ENCODINGS)
    sheet: str | None = _text("the workbook's sheet that holds the edges")
    directed: bool | None = _flag("whether two opposite arcs are one edge")
    match_case: bool | None = _flag("whether names that differ only by case are two nodes")
    node_id: str | None = _text("the nodes' column of the names that the edges use")
    node_x: str | None = _text("the nodes' column of x or longitude, or 'none'")
    node_y: str | None = _text("the nodes' column of y or latitude")
    geographic: bool | None = _flag("whether the coordinates are longitude and latitude")

    def __post_init__(self) -> None:
        for name, option in READ_OPTIONS.items():
            value = getattr(self, name)
            if value is None:
                continue
            if option.kind == "words":
                object.__setattr__(self, name, _as_words(value))
            elif option.kind == "flag" and not isinstance(value, bool):
                raise InputError(f"The option '{name}' is {quoted(value)}. Give True or False.")
            elif option.kind == "text" and not isinstance(value, str):
                raise InputError(
                    f"The option '{name}' is the {type(value).__name__} {quoted(value)}. "
                    f"Give text, in quotes: {option.help}."
                )
        if self.decimal not in (None, ".", ","):
            raise InputError(f"The decimal mark is {quoted(self.decimal)}. Use '.' or ','.")


def _as_words(value: Any) -> tuple[str, ...]:
    """One word will do for a list of one. A value such as False or 0 stands for its text."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        return (str(value),)
    return tuple(map(str, value))


READ_OPTIONS: dict[str, ReadOption] = {f.name: f.metadata["option"] for f in fields(Options)}


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def label(name: str) -> str:
    """What the app calls the option."""
    return name.replace("_", " ").capitalize()


def checked_options(given: dict[str, Any]) -> Options:
    if unknown := sorted(given.keys() - READ_OPTIONS.keys()):
        known = ", ".join(READ_OPTIONS)
        raise InputError(f"There is no option {quoted(unknown[0])}. The options are: {known}.")
    return Options(**given)
