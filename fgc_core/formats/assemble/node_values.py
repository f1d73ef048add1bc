"""A draft's node names and positions."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from fgc_core.formats.assemble import cells
from fgc_core.formats.assemble.draft import Draft
from fgc_core.model import limits, tolerances
from fgc_core.model.arrays import Floats, Ints
from fgc_core.model.geometry import distance
from fgc_core.model.instance import check_size
from fgc_core.model.wording import counted, listed, quoted

_COORDINATES = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}


def spelling(name: str) -> str:
    """One text for all ways to write the same name.

    >>> spelling("2.0"), spelling("1.10"), spelling("Ｚu\u0308rich")
    ('2', '1.10', 'Zürich')
    """
    if not name.isascii():
        name = unicodedata.normalize("NFC", name.translate(_FULL_WIDTH))
    whole = name.endswith("0") and re.fullmatch(r"(-?\d+)[.,]0+", name)
    return whole[1] if whole else name


def declare_ends(draft: Draft) -> None:
    """Add the nodes that only edges name, and join those that differ only in spelling."""
    declared = len(draft.nodes)
    ends = dict.fromkeys(chain.from_iterable(zip(draft.source, draft.target, strict=True)))
    check_size(len(ends), 0)
    draft.nodes |= {node: {} for node in ends if node not in draft.nodes}
    kept, same = dict[str, str](), dict[str, str]()
    for node in sorted(draft.nodes, key=lambda v: (not draft.nodes[v], spelling(v) != v)):
        if (other := kept.setdefault(spelling(node), node)) != node and not draft.nodes[node]:
            same[node] = other
    if same and not draft.fields.get("exact_names"):
        draft.nodes = {same.get(v, v): draft.nodes[same.get(v, v)] for v in draft.nodes}
        draft.source = [same.get(v, v) for v in draft.source]
        draft.target = [same.get(v, v) for v in draft.target]
        draft.notices.append(f"Read {listed([*same], 3)} as {listed([*same.values()], 3)}.")
    if 0 < declared < len(draft.nodes):
        added = counted(len(draft.nodes) - declared, "node")
        draft.notices.append(f"{added} named only by edges: added.")


def node_names(draft: Draft) -> tuple[str, ...]:
    """Labels where there are any. Nodes that share one get their ids added, to stay distinct."""
    labels = []
    for node, data in draft.nodes.items():
        given = (data.get(key) for key in ("label", "name"))
        texts = (str(text).strip() for text in given if isinstance(text, str | int | float))
        labels.append(next(filter(None, texts), node))
    uses, taken, names = Counter(labels), set(labels), []
    for node, label in zip(draft.nodes, labels, strict=True):
        name = label
        while uses[label] > 1 and name in taken:
            name = f"{name} ({node})"
        taken.add(name)
        names.append(name)
    if shared := sum(count for count in uses.values() if count > 1):
        draft.notices.append(f"{shared} nodes share a label; their ids were added to their names.")
    return tuple(names)


def note_lookalikes(names: Sequence[str], draft: Draft) -> None:
    seen: dict[str, str] = {}
    for name in names:
        other = seen.setdefault(" ".join(name.split()).casefold().rstrip("."), name)
        if other != name and len(name) > 1:
            draft.notices.append(
                f"{quoted(other)} and {quoted(name)} look alike, but were read as two nodes."
            )
            return


def note_missing_coordinates(names: Sequence[str], positions: Floats, draft: Draft) -> None:
    lacking = [names[v] for v in np.flatnonzero(np.isnan(positions).any(axis=1)).tolist()]
    if 0 < len(lacking) < len(names):
        draft.notices.append(f"No coordinates were found for {listed(lacking, 20)}.")


def _point(data: Mapping[str, Any], keys: tuple[str, str]) -> tuple[float, float]:
    pair: Any = data.get(keys[0]), data.get(keys[1])
    if keys[0] == "x" and pair[0] is None:
        pair = data.get("pos", data.get("position", ()))
        if isinstance(pair, str):
            pair = pair.strip("()[]! ").replace(",", " ").split()
        elif isinstance(pair, dict):
            pair = pair.get("x"), pair.get("y")
    if not isinstance(pair, list | tuple | np.ndarray) or len(pair) < 2:
        return np.nan, np.nan
    x, y = (cells.as_float(v.replace(",", ".") if isinstance(v, str) else v) for v in pair[:2])
    return (x, y) if abs(x) + abs(y) < limits.MAX_COST else (np.nan, np.nan)


def node_positions(draft: Draft) -> tuple[Floats, bool]:
    used = set().union(*draft.nodes.values())
    keys = next((keys for keys in _COORDINATES if used.issuperset(keys)), ("x", "y"))
    points = np.array([_point(data, keys) for data in draft.nodes.values()]).reshape(-1, 2)
    geographic = keys[0] != "x"
    if geographic and (np.abs(points) > (360, 90)).any():
        draft.notices.append("The coordinates are off the globe, so they were read as x and y.")
        geographic = False
    return points, geographic


def is_on_earth(positions: Floats, tail: Ints, head: Ints, cost: Floats) -> bool:
    """Whether unnamed coordinates are longitude and latitude, judged by costs in kilometres."""
    if not len(cost) or not (np.abs(positions) <= (180, 90)).all():
        return False
    kilometres = distance(positions[tail], positions[head], True)
    close = np.allclose(kilometres, cost, rtol=tolerances.SAME_LENGTH, atol=tolerances.SAME_KM)
    return bool(close and cost.max() > 10)
