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
)
from fgc_core.document.fields import Fields
from fgc_core.document.waiting import WaitingRow, row_ids
from fgc_core.formats import share
from fgc_core.formats.graphs import native
from fgc_core.formats.options import Options
from fgc_core.formats.reading import read_bytes
from fgc_core.formats.source import Source
from fgc_core.formats.text import parse_json
from fgc_core.model import identities, limits
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import quoted

VERSION = 1
_MOST_ITEMS = 100_000
_TABLES = ("edges", "nodes")


def dumps(document: Document) -> str:
    """The document as a file, which needs identities only for its waiting rows."""
    return native.dumps(document.instance, _work(document, with_ids=bool(document.waiting)))


def to_token(document: Document) -> str:
    """The document as a link holds it, and as the browser keeps it."""
    return share.encode(document.instance, _work(document, with_ids=True))


def from_token(token: str, most_bytes: int = limits.MAX_BYTES) -> Document:
    data = share.unpack(token, most_bytes)
    return with_work(read_bytes(data), data)


def _work(document: Document, with_ids: bool) -> dict[str, Any]:
    """What differs from a document that holds only its graph."""
    pin = document.pin
    parts = {
        "tolerance": document.tolerance,
        "prices": document.prices != Prices() and asdict(document.prices),
        "assumptions": document.assumptions != Assumptions() and asdict(document.assumptions),
        "pin": pin
        and {"graph": json.loads(native.dumps(pin.instance)), "x": pin.x, "chosen": pin.chosen},
        "waiting": _written_waiting(document),
        "ids": with_ids and _written_ids(document.instance),
        "is_sketch": document.is_sketch,
        "bounds": list(map(asdict, document.bounds)),
    }
    given = {key: value for key, value in parts.items() if value}
    return given and {"version": VERSION, **given}


def _written_ids(instance: Instance) -> dict[str, list[list[int]]]:
    """The identities of the edges and of the nodes, unless they just count from 0."""
    written = {}
    for table in _TABLES:
        ids = row_ids(instance, table)
        runs = identities.to_runs(ids)
        if runs and runs != [[0, len(ids)]]:
            written[table] = runs
    return written


def _written_waiting(document: Document) -> list[dict[str, Any]]:
    """`row` is the index of the row that is changed, or of the one that a new row stands above."""
    if not document.waiting:
        return []
    index = {table: identities.indices(row_ids(document.instance, table)) for table in _TABLES}
    written = []
    for row in document.waiting:
        item = {"table": row.table, "is_new": row.is_new, "cells": row.cells}
        if row.is_new:
            place = 0 if row.below is None else index[row.table][row.below] + 1
            written.append(item | {"row": place, "id": row.id})
        else:
            written.append(item | {"row": index[row.table][row.id]})
    return written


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
    prices, instance = work.child("prices"), _with_ids(instance, work.child("ids"))
    return Document(
        instance,
        tolerance=work.within("tolerance", 0.0, 0, MOST_TOLERANCE),
        prices=Prices(
            **{k: prices.within(k, getattr(Prices, k), *span) for k, span in PRICE_RANGES.items()},
            **{key: prices.take(key, "") for key in ("harden_column", "decimal")},
            as_typed=_as_typed(prices),
        ),
        assumptions=_assumptions(work.child("assumptions")),
        pin=_pin(work.child("pin")) if "pin" in work.values else None,
        waiting=_waiting(work.children("waiting", _MOST_ITEMS), instance),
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


def _as_typed(prices: Fields) -> tuple[tuple[str, str], ...]:
    pairs = prices.items("as_typed", len(PRICE_RANGES))
    for pair in pairs:
        if not isinstance(pair, list) or len(pair) != 2 or str(pair[0]) not in PRICE_RANGES:
            raise prices.fault("as_typed", pair, "pairs of a price's name and its text")
    return tuple((name, str(text)) for name, text in pairs)


def _assumptions(given: Fields) -> Assumptions:
    sentences = tuple(map(str, given.items("sentences", 100)))
    return Assumptions(sentences, given.take("edges", ""), given.take("offers", ""))


def _pin(given: Fields) -> Pin:
    graph = embedded_graph(given.values.get("graph"), "The pinned graph")
    return Pin(graph, given.point("x", graph.num_edges), given.indices("chosen", graph.num_edges))


def _with_ids(instance: Instance, given: Fields) -> Instance:
    """Identities that do not fit, as in a file that was edited by hand, start from 0 again."""
    for table, field in zip(_TABLES, ("edge_ids", "node_ids"), strict=True):
        runs, count = given.take(table, []), len(row_ids(instance, table))
        if all(map(_is_run, runs)) and sum(length for _, length in runs) == count:
            ids = identities.from_runs(runs)
            if len(set(ids)) == count:
                instance = instance.replace(**{field: ids})
    return instance


def _is_run(run: Any) -> bool:
    is_pair = isinstance(run, list) and len(run) == 2
    return is_pair and all(type(part) is int and 0 <= part <= identities.MOST for part in run)


def _waiting(items: list[Fields], instance: Instance) -> tuple[WaitingRow, ...]:
    if not items:
        return ()
    taken = {table: set(row_ids(instance, table).tolist()) for table in _TABLES}
    rows = []
    for given, spare in zip(items, identities.fresh(len(items)).tolist(), strict=True):
        table, is_new = given.one_of("table", _TABLES), given.take("is_new", False)
        ids = row_ids(instance, table)
        place = given.within("row", 0, 0, len(ids) - 1 + is_new)
        cells = tuple(None if cell is None else str(cell) for cell in given.items("cells", 10))
        if not is_new:
            rows.append(WaitingRow(table, int(ids[place]), False, cells))
            continue
        identity = given.within("id", spare, 0, identities.MOST)
        if identity in taken[table]:
            identity = spare
        taken[table].add(identity)
        rows.append(
            WaitingRow(table, identity, True, cells, int(ids[place - 1]) if place else None)
        )
    return tuple(rows)


def _bound(given: Fields, instance: Instance) -> KeptBound:
    return KeptBound(
        p=given.within("p", 1, 1, limits.MAX_P),
        q=given.within("q", 0, 0, limits.MAX_Q),
        bound=given.within("bound", 0.0, 0, limits.MAX_COST * limits.MAX_EDGES),
        origin=given.one_of("origin", BOUND_ORIGINS),
        chosen=given.indices("chosen", instance.num_edges),
    )
