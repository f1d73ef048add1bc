"""A document as the project's JSON, with a key `work` beside the graph. See docs/formats.md."""

import json
from dataclasses import asdict
from typing import Any

from fgc_core.document.document import (
    BOUND_ORIGINS,
    MOST_TOLERANCE,
    PRICE_RANGES,
    Assumptions,
    Document,
    KeptBound,
    Pin,
    Prices,
    WaitingRow,
)
from fgc_core.document.fields import Fields
from fgc_core.formats import share
from fgc_core.formats.graphs import native
from fgc_core.formats.options import Options
from fgc_core.formats.reading import read_bytes
from fgc_core.formats.source import Source
from fgc_core.formats.text import parse_json
from fgc_core.model import limits
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import quoted

VERSION = 1
_MOST_ITEMS = 100_000


def dumps(document: Document) -> str:
    return native.dumps(document.instance, _work(document))


def to_token(document: Document) -> str:
    """The document as a link holds it, and as the browser keeps it."""
    return share.encode(document.instance, _work(document))


def from_token(token: str, most_bytes: int = limits.MAX_BYTES) -> Document:
    data = share.unpack(token, most_bytes)
    return with_work(read_bytes(data), data)


def _work(document: Document) -> dict[str, Any]:
    """What differs from a document that holds only its graph."""
    pin = document.pin
    parts = {
        "tolerance": document.tolerance,
        "prices": document.prices != Prices() and asdict(document.prices),
        "assumptions": document.assumptions != Assumptions() and asdict(document.assumptions),
        "pin": pin
        and {"graph": json.loads(native.dumps(pin.instance)), "x": pin.x, "chosen": pin.chosen},
        "waiting": list(map(asdict, document.waiting)),
        "is_sketch": document.is_sketch,
        "bounds": list(map(asdict, document.bounds)),
    }
    given = {key: value for key, value in parts.items() if value}
    return given and {"version": VERSION, **given}


def with_work(instance: Instance, data: bytes) -> Document:
    """The graph that was read from this file, with whatever work the file holds beside it."""
    tree = _own_json(data)
    if "work" not in tree:
        return Document(instance)
    work = Fields(tree["work"], "The file's 'work'")
    if work.values.get("version") != VERSION:
        raise InputError(
            f"The file's 'work' is of version {quoted(work.values.get('version'))}, and this "
            f"release reads version {VERSION}. Upgrade FGC Explorer to open it."
        )
    prices = work.child("prices")
    return Document(
        instance,
        tolerance=work.within("tolerance", 0.0, 0, MOST_TOLERANCE),
        prices=Prices(
            **{k: prices.within(k, getattr(Prices, k), *span) for k, span in PRICE_RANGES.items()},
            **{key: prices.take(key, "") for key in ("harden_column", "decimal")},
        ),
        assumptions=_assumptions(work.child("assumptions")),
        pin=_pin(work.child("pin")) if "pin" in work.values else None,
        waiting=tuple(_waiting(row, instance) for row in work.children("waiting", _MOST_ITEMS)),
        is_sketch=work.take("is_sketch", False),
        bounds=tuple(_bound(kept, instance) for kept in work.children("bounds", _MOST_ITEMS)),
    )


def _own_json(data: bytes) -> dict[str, Any]:
    """The project's JSON, parsed only if it may hold work. Nothing for any other file."""
    try:
        text = Source(data, "", Options()).text
        tree = parse_json(text) if '"work"' in text and native.MARK in text else {}
    except InputError:
        return {}
    return tree if isinstance(tree, dict) and tree.get("format") == native.MARK else {}


def embedded_graph(tree: Any, where: str) -> Instance:
    """A graph that stands inside another file."""
    try:
        return read_bytes(json.dumps(tree).encode(), format="json").replace(notices=())
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def _assumptions(given: Fields) -> Assumptions:
    return Assumptions(tuple(map(str, given.items("sentences", 100))), given.take("edges", ""))


def _pin(given: Fields) -> Pin:
    graph = embedded_graph(given.values.get("graph"), "The pinned graph")
    return Pin(graph, given.point("x", graph.num_edges), given.indices("chosen", graph.num_edges))


def _waiting(given: Fields, instance: Instance) -> WaitingRow:
    table, is_new = given.one_of("table", ("edges", "nodes")), given.take("is_new", False)
    count = instance.num_edges if table == "edges" else instance.num_nodes
    cells = tuple(None if cell is None else str(cell) for cell in given.items("cells", 10))
    return WaitingRow(table, given.within("row", 0, 0, count - 1 + is_new), is_new, cells)


def _bound(given: Fields, instance: Instance) -> KeptBound:
    return KeptBound(
        p=given.within("p", 1, 1, limits.MAX_P),
        q=given.within("q", 0, 0, limits.MAX_Q),
        bound=given.within("bound", 0.0, 0, limits.MAX_COST * limits.MAX_EDGES),
        origin=given.one_of("origin", BOUND_ORIGINS),
        chosen=given.indices("chosen", instance.num_edges),
    )
