"""Symmetric TSPLIB files, as complete graphs, with distances rounded as the specification says."""

import re
from collections.abc import Callable

import numpy as np

from fgc_core.formats.cells.numbers import as_float
from fgc_core.formats.format import Format
from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance, check_size
from fgc_core.model.wording import quoted

_KEYWORD = re.compile(  # it may follow a section, and may lack its colon
    r"^[ \t]*(NAME|TYPE|COMMENT|DIMENSION|CAPACITY|[A-Z_]+_(?:TYPE|FORMAT))\b[ \t]*:?(.*)",
    re.MULTILINE | re.IGNORECASE,
)
_SECTION = re.compile(
    r"^[ \t]*([A-Z_]+_SECTION|FIXED_EDGES|EOF)\b[ \t]*:?", re.MULTILINE | re.IGNORECASE
)
_IGNORED = {"FIXED_EDGES_SECTION", "FIXED_EDGES", "DEMAND_SECTION", "DEPOT_SECTION"}


def _nint(values: Floats) -> Floats:
    return np.floor(values + 0.5)


def _norm(a: Floats, b: Floats) -> Floats:
    return np.sqrt(((a - b) ** 2).sum(axis=1))


def _degrees(points: Floats) -> Floats:
    """DDD.MM to degrees."""
    whole = np.trunc(points)
    return whole + 5 * (points - whole) / 3


def _geo(a: Floats, b: Floats) -> Floats:
    (lat_a, lon_a), (lat_b, lon_b) = (3.141592 * _degrees(points).T / 180 for points in (a, b))
    q1, q2, q3 = np.cos(lon_a - lon_b), np.cos(lat_a - lat_b), np.cos(lat_a + lat_b)
    return np.floor(6378.388 * np.arccos(np.clip(((1 + q1) * q2 - (1 - q1) * q3) / 2, -1, 1)) + 1)


def _xray(speeds: tuple[float, float, float]) -> Callable[[Floats, Floats], Floats]:
    def travel(a: Floats, b: Floats) -> Floats:
        turn = np.abs(a - b)
        turn[:, 0] = np.minimum(turn[:, 0], np.abs(turn[:, 0] - 360))
        return _nint(100 * (turn / speeds).max(axis=1))

    return travel


# Each weight type: its number of coordinates, and its distance
_METRICS: dict[str, tuple[int, Callable[[Floats, Floats], Floats]]] = {
    **{f"EUC_{d}D": (d, lambda a, b: _nint(_norm(a, b))) for d in (2, 3)},
    **{f"MAN_{d}D": (d, lambda a, b: _nint(np.abs(a - b).sum(axis=1))) for d in (2, 3)},
    **{f"MAX_{d}D": (d, lambda a, b: _nint(np.abs(a - b)).max(axis=1)) for d in (2, 3)},
    "CEIL_2D": (2, lambda a, b: np.ceil(_norm(a, b))),
    "ATT": (2, lambda a, b: np.ceil(np.sqrt(((a - b) ** 2).sum(axis=1) / 10))),
    "GEO": (2, _geo),
    "XRAY1": (3, _xray((1, 1, 1))),
    "XRAY2": (3, _xray((1.25, 1.5, 1.15))),
}


def _numbers(sections: dict[str, str], name: str, count: int | None = None) -> Floats:
    if name not in sections:
        raise InputError(f"The file has no {name}. Add it, or check EDGE_WEIGHT_TYPE.")
    words = sections[name].split()
    if count is not None and len(words) != count:
        raise InputError(
            f"{name} holds {len(words):,} numbers, and the header calls for {count:,}. "
            "Check DIMENSION, and that the file is whole."
        )
    values = np.array([as_float(word) for word in words])
    if (wrong := ~(np.abs(values) < 1e90)).any():
        place = int(wrong.argmax())
        raise InputError(f"{name}, entry {place + 1}: {quoted(words[place])}. Give a number.")
    return values


def _explicit(sections: dict[str, str], layout: str, n: int) -> Floats:
    """The full matrix. A triangle by columns lists the same numbers as its mirror by rows."""
    if layout == "FULL_MATRIX":
        matrix = _numbers(sections, "EDGE_WEIGHT_SECTION", n * n).reshape(n, n)
        if (matrix != matrix.T).any():
            u, v = np.argwhere(matrix != matrix.T)[0]
            raise InputError(
                f"Row {u + 1}, column {v + 1} is {matrix[u, v]:g}, but its mirror is "
                f"{matrix[v, u]:g}. Give a symmetric matrix."
            )
        return matrix
    if not re.fullmatch("(UPPER|LOWER)(_DIAG)?_(ROW|COL)", layout):
        raise InputError(f"EDGE_WEIGHT_FORMAT is {quoted(layout)}. Use one such as FULL_MATRIX.")
    gap = int("DIAG" not in layout)
    upper = ("UPPER" in layout) == ("ROW" in layout)
    rows, columns = np.triu_indices(n, gap) if upper else np.tril_indices(n, -gap)
    matrix = np.zeros((n, n))
    matrix[rows, columns] = _numbers(sections, "EDGE_WEIGHT_SECTION", len(rows))
    return matrix + matrix.T


def _listed_edges(sections: dict[str, str], layout: str, n: int) -> tuple[Ints, Ints]:
    """The edges of a graph that is not complete."""
    pairs = set()
    run: list[int] = []
    for value in _numbers(sections, "EDGE_DATA_SECTION").tolist():
        if value == -1:
            run = []
        elif not 1 <= value <= n or value % 1:
            raise InputError(f"EDGE_DATA_SECTION names node {value:g}. Use numbers from 1 to {n}.")
        else:
            run.append(int(value) - 1)
            if len(run) == 2:
                pairs.add((min(run), max(run)))
                run = run[:1] if layout == "ADJ_LIST" else []
    tail, head = np.array(sorted(pair for pair in pairs if pair[0] != pair[1])).reshape(-1, 2).T
    return tail.astype(np.int64), head.astype(np.int64)


def parse(text: str) -> Instance:
    text = re.sub(r"\r\n?", "\n", text)
    header = {key.upper(): value.strip() for key, value in _KEYWORD.findall(text)}
    _, *parts = _SECTION.split(_KEYWORD.sub("", text))
    sections = {name.upper(): body for name, body in zip(parts[::2], parts[1::2], strict=True)}

    def word(key: str) -> str:
        return (header.get(key, "").upper().split() or [""])[0]

    if word("TYPE") not in ("TSP", "HCP", "CVRP", ""):
        raise InputError(f"TYPE is {quoted(word('TYPE'))}. Only symmetric files (TSP) are read.")
    if not re.fullmatch("[0-9]{1,15}", word("DIMENSION")) or (n := int(word("DIMENSION"))) < 1:
        raise InputError(f"DIMENSION is {quoted(word('DIMENSION'))}. Give the number of nodes.")
    kind, sparse = word("EDGE_WEIGHT_TYPE"), "EDGE_DATA_SECTION" in sections
    check_size(n, 0 if sparse and kind != "EXPLICIT" else n * (n - 1) // 2)
    tail, head = (
        _listed_edges(sections, word("EDGE_DATA_FORMAT"), n) if sparse else np.triu_indices(n, 1)
    )
    names, points, source = tuple(map(str, range(1, n + 1))), np.zeros((0, 2)), f"type {kind}"
    if kind in _METRICS:
        size, metric = _METRICS[kind]
        table = _numbers(sections, "NODE_COORD_SECTION", n * (size + 1)).reshape(n, -1)
        if sparse:  # its edges name the nodes by number
            table = table[table[:, 0].argsort()]
        names, points = tuple(f"{v:.0f}" for v in table[:, 0]), table[:, 1:]
        cost = metric(points[tail], points[head])
        points = _degrees(points)[:, ::-1] if kind == "GEO" else points[:, :2]
    elif kind == "EXPLICIT":
        cost = _explicit(sections, word("EDGE_WEIGHT_FORMAT"), n)[tail, head]
    elif sparse and not kind:
        cost, source = np.ones(len(tail)), "1 for each edge"
    else:
        known = ", ".join(["EXPLICIT", *_METRICS])
        raise InputError(f"EDGE_WEIGHT_TYPE is {quoted(kind)}. Use one of: {known}.")
    if not len(points) and "DISPLAY_DATA_SECTION" in sections:
        table = _numbers(sections, "DISPLAY_DATA_SECTION", 3 * n).reshape(n, 3)
        points = table[table[:, 0].argsort(), 1:]
    notices = [f"Costs are TSPLIB's: {source}.", "No tag was found on any edge: taken as unsafe."]
    extras = sorted(sections.keys() & _IGNORED)
    notices += [f"Ignored: {name}." for name in extras]
    fields = {
        "name": header.get("NAME", ""),
        "geographic": kind == "GEO",
        "notices": tuple(notices),
    }
    return Instance(names, tail, head, cost, np.zeros(len(cost), bool), positions=points, **fields)


FORMAT = Format(
    "tsplib",
    lambda source: parse(source.text),
    sign=r"^DIMENSION[ \t]*:|^(?:NODE_COORD|EDGE_WEIGHT)_SECTION$",
)
