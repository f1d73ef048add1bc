"""Where a visitor is: everything that decides the screen, apart from the graph.

The address bar shows the fields of the current page, so a field's name is its key in a link.
"""

from collections.abc import Mapping
from dataclasses import Field, dataclass, field, fields, replace
from typing import Any

from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.wording import typed_number

_EVERY_PAGE = "explore edit learn play lab"


def _on(pages: str, default: Any, least: float = 0, most: float = 10**9, lasts: str = "") -> Any:
    """A field of these pages. It `lasts` as long as the "problem", the "edges", or for good."""
    facts = {"pages": pages.split(), "range": (least, most), "lasts": lasts}
    return field(default=default, metadata=facts)


@dataclass(frozen=True)
class Place:
    """Rounds, cuts and edges count from 1. A 0 or an empty text leaves the choice to the page."""

    present: bool = _on(_EVERY_PAGE, False)
    labels: str = _on(_EVERY_PAGE, "")
    support: bool = _on(_EVERY_PAGE, False)
    from_lesson: bool = _on("explore edit play lab", False)

    view: str = _on("explore", "")
    panel: str = _on("explore", "")
    round: int = _on("explore", 0, lasts="problem")
    cut: int = _on("explore play", 0, lasts="problem")
    J: str = _on("explore", "", lasts="problem")  # "a-b": how many safe and unsafe edges it takes
    side: str = _on("explore play", "", lasts="edges")  # "1-3-4": its nodes
    sort: str = _on("explore", "")
    point: str = _on("explore", "")
    edge: int = _on("explore play", 0, lasts="edges")
    scale: float = _on("explore", 0.0, most=10**4)
    draw: int = _on("explore", 0, most=limits.MAX_SEED)

    table: str = _on("edit", "")
    first_row: int = _on("edit", 0)

    part: str = _on("learn", "")
    lesson: str = _on("learn", "")
    slide: int = _on("learn", 0)
    step: int = _on("learn", 0)  # one of the tour's six topics, where no slide is named
    moment: int = _on("learn", 0)
    answer: bool = _on("learn", False)
    tried: str = _on("learn", "")  # what the visitor has changed in the step's picture
    edited: int = _on("learn", 0)

    game: str = _on("play", "")
    target: str = _on("play", "")

    tool: str = _on("lab", "")
    least_p: int = _on("lab", 1, 1, 6)
    most_p: int = _on("lab", 3, 1, 6)
    least_q: int = _on("lab", 0, 0, 8)
    most_q: int = _on("lab", 3, 0, 8)
    cell: str = _on("lab", "")  # "p-q"
    compared: str = _on("lab", "")
    family: str = _on("lab", "geometric")
    family_nodes: int = _on("lab", 12, 4, 200)
    family_seeds: int = _on("lab", 5, 1, 100)
    method_seconds: int = _on("lab", 20, 1, 600)
    hunt_mine: bool = _on("lab", False)
    hunt_nodes: int = _on("lab", 6, 2, 14)
    hunt_edges: int = _on("lab", 16, 1, 62)
    hunt_seconds: int = _on("lab", 30, 1, 600)
    hunt_seed: int = _on("lab", 0, most=limits.MAX_SEED)

    def to_query(self, page: str) -> dict[str, str]:
        """This page's fields that are not at their defaults."""
        values = {f.name: getattr(self, f.name) for f in _of_page(page)}
        return {
            name: str(int(value) if isinstance(value, bool) else value)
            for name, value in values.items()
            if value != _DEFAULTS[name]
        }

    def at_query(self, page: str, query: Mapping[str, str]) -> tuple["Place", list[str]]:
        """The place that an address names on this page, and what was wrong with the address."""
        values, faults = {}, []
        for f in _of_page(page):
            values[f.name] = _DEFAULTS[f.name]
            try:
                if f.name in query:
                    values[f.name] = parse(f.name, query[f.name])
            except InputError as error:
                faults.append(str(error))
        return replace(self, **values), faults

    def moved(self, **changes: Any) -> "Place":
        """With these changes, and without the finer choices that they leave behind."""
        dropped: dict[str, Any] = {}
        for name, value in changes.items():
            if value != getattr(self, name):
                dropped |= {finer: _DEFAULTS[finer] for finer in _FINER.get(name, ())}
        return replace(self, **dropped | changes)

    def without(self, *spans: str) -> "Place":
        """Without the choices that last only as long as one of these."""
        stale = {
            name: _DEFAULTS[name] for name, f in _FIELDS.items() if f.metadata["lasts"] in spans
        }
        return replace(self, **stale)


_FIELDS = {f.name: f for f in fields(Place)}
_DEFAULTS: dict[str, Any] = {name: f.default for name, f in _FIELDS.items()}
_FINER = {
    "view": ("panel", "cut", "J", "side", "edge"),
    "panel": ("side", "edge"),
    "round": ("cut", "J", "side"),
    "cut": ("J", "side"),
    "side": ("J",),
    "table": ("first_row",),
    "lesson": ("slide", "step", "moment", "answer", "tried"),
    "slide": ("step", "moment", "answer", "tried"),
    "moment": ("tried",),
    "answer": ("tried",),
}


def _of_page(page: str) -> list[Field[Any]]:
    return [f for f in _FIELDS.values() if page in f.metadata["pages"]]


def span(name: str) -> tuple[Any, Any]:
    """The least and the greatest value of a numeric field."""
    least, most = _FIELDS[name].metadata["range"]
    return least, most


def parse(name: str, given: object) -> Any:
    """A field's value from an address or a control. Raises InputError."""
    kind, text = type(_DEFAULTS[name]), str(given).strip()
    if kind is str:
        return text
    if kind is bool:
        return text.lower() not in ("", "0", "false", "no")
    return typed_number(f"'{name}'", text, _DEFAULTS[name], *span(name))


def pair(text: str) -> tuple[int, int] | None:
    """Two whole numbers, as `J` and `cell` hold them.

    >>> pair("1-12"), pair("1,12"), pair("")
    ((1, 12), (1, 12), None)
    """
    first, _, second = text.replace(",", "-").partition("-")
    if first.isdecimal() and second.isdecimal() and len(text) < 20:
        return int(first), int(second)
    return None
