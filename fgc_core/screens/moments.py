"""A moment is a frozen record of the choices on one screen. An address is that record, written out.

A field's name is its key in a link. Rounds, cuts, nodes and edges count from 1 there.
"""

from collections.abc import Mapping
from dataclasses import Field, dataclass, field, fields, replace
from typing import Any, TypeVar, cast
from urllib.parse import parse_qsl, urlencode

from fgc_core.formats.cells.numbers import read_setting
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import quoted

M = TypeVar("M")


def number(default: float, least: float = 0, most: float = 10**9, of_problem: bool = False) -> Any:
    """A choice that is `of_problem` is cleared when the costs, tags, p or q change."""
    return field(default=default, metadata={"range": (least, most), "of_problem": of_problem})


def one_of(*choices: str) -> Any:
    return field(default=choices[0], metadata={"choices": choices})


def text(of_problem: bool = False) -> Any:
    return field(default="", metadata={"of_problem": of_problem})


def unwritten(default: Any) -> Any:
    """A field that no address holds, such as a question that waits for its answer."""
    return field(default=default, metadata={"is_unwritten": True})


def _written_fields(moment: Any) -> list[Field[Any]]:
    return [f for f in fields(moment) if not f.metadata.get("is_unwritten")]


def indices(of: str, of_problem: bool = False) -> Any:
    """Some "nodes" or "edges", from 0. They are cleared when the graph's edges change."""
    return field(default=(), metadata={"indices": of, "of_problem": of_problem})


def to_query(moment: Any) -> dict[str, str]:
    """The fields that are not at their defaults."""

    def written(value: Any) -> str:
        if isinstance(value, tuple):
            return "-".join(str(index + 1) for index in value)
        return str(int(value) if isinstance(value, bool) else value).removesuffix(".0")

    values = ((f, getattr(moment, f.name)) for f in _written_fields(moment))
    return {f.name: written(value) for f, value in values if value != f.default}


def to_text(moment: Any) -> str:
    return urlencode(to_query(moment))


def changed(moment: M, query: Mapping[str, Any], faults: list[str] | None = None) -> M:
    """With the values that a query gives. A bad one is added to `faults`, or else raised."""
    values = {}
    for f in (f for f in _written_fields(moment) if f.name in query):
        try:
            values[f.name] = _parsed(f, str(query[f.name]).strip())
        except InputError as error:
            if faults is None:
                raise
            faults.append(str(error))
    return cast(M, replace(cast(Any, moment), **values))


def from_text(kind: type[M], written: str) -> M:
    return changed(kind(), dict(parse_qsl(written)))


def _parsed(f: Any, given: str) -> Any:
    if isinstance(f.default, bool):
        return given.lower() not in ("", "0", "false", "no")
    if "indices" in f.metadata:
        parts = given.split("-") if given else ()
        return tuple(read_setting(f"'{f.name}'", part, 1, 1, 10**9) - 1 for part in parts)
    if "range" in f.metadata:
        return read_setting(f"'{f.name}'", given, f.default, *f.metadata["range"])
    choices = f.metadata.get("choices")
    if choices and given and given not in choices:
        known = ", ".join(filter(None, choices))
        raise InputError(f"There is no {f.name} {quoted(given)}. Use: {known}.")
    return given or f.default


def fitted(moment: M, instance: Instance) -> M:
    """Without the nodes and edges that this graph lacks, and without a side that holds all."""
    counts, values = {"nodes": instance.num_nodes, "edges": instance.num_edges}, {}
    for f in (f for f in fields(cast(Any, moment)) if "indices" in f.metadata):
        of = f.metadata["indices"]
        kept = tuple(dict.fromkeys(i for i in getattr(moment, f.name) if i < counts[of]))
        values[f.name] = () if f.name == "side" and len(kept) == counts[of] else kept
    return cast(M, replace(cast(Any, moment), **values)) if values else moment


def toggled(items: tuple[int, ...], item: int) -> tuple[int, ...]:
    return tuple(sorted(set(items) ^ {item}))


def pair(written: str) -> tuple[int, int] | None:
    """Two whole numbers, as `J` and `cell` hold them.

    >>> pair("1-12"), pair("1,12"), pair("")
    ((1, 12), (1, 12), None)
    """
    first, _, second = written.replace(",", "-").partition("-")
    if first.isdecimal() and second.isdecimal() and len(written) < 20:
        return int(first), int(second)
    return None


@dataclass(frozen=True)
class Display:
    """What the canvas's menu sets, for the explorer and the workbench."""

    labels: str = one_of("", "x", "cost", "both", "none")
    support: bool = False


class Choices:
    """A user's moment on each screen, by its type. Each stays while another screen is on show."""

    def __init__(self) -> None:
        self._moments: dict[type, Any] = {}

    def __getitem__(self, kind: type[M]) -> M:
        return cast(M, self._moments.get(kind) or kind())

    def __contains__(self, kind: type) -> bool:
        return kind in self._moments

    def keep(self, moment: Any) -> None:
        self._moments[type(moment)] = moment

    def change(self, kind: type, **changes: Any) -> None:
        self.keep(replace(self[kind], **changes))

    def clear(self, of_problem: bool, of_edges: bool) -> None:
        """Clear the choices that referred to the previous problem, or to the previous edges."""
        for kind in list(self._moments):
            stale = (
                f
                for f in fields(kind)
                if (of_problem and f.metadata.get("of_problem"))
                or (of_edges and "indices" in f.metadata)
            )
            self.change(kind, **{f.name: f.default for f in stale})
