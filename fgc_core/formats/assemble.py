"""Interpret a draft: names, positions, costs and tags, with a notice for each assumption."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from fgc_core import limits
from fgc_core.arrays import Bools, Floats, Ints
from fgc_core.errors import InputError, counted, quoted
from fgc_core.formats import cells
from fgc_core.formats.draft import Draft, Options, normal
from fgc_core.geometry import distance
from fgc_core.instance import BUILT, FORBIDDEN, Instance, check_size

COST_NAMES = ("cost", "weight", "length", "dist", "distance", "price", "costs")
SAFE_NAMES = ("safe", "is safe", "issafe", "unsafe", "is unsafe", "isunsafe")
_COORDINATES = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))


def assemble(draft: Draft, options: Options) -> Instance:
    undeclared = _declare_ends(draft)
    if not draft.nodes and not draft.fields.get("exact_names"):
        raise InputError("No nodes or edges were found. Give a file that lists the graph's edges.")
    if undeclared:
        draft.notices.append(f"{counted(undeclared, 'node')} named only by edges: added.")
    index = {node: i for i, node in enumerate(draft.nodes)}
    tail = np.array([index[node] for node in draft.source], np.int64)
    head = np.array([index[node] for node in draft.target], np.int64)
    positions, geographic = _positions(draft)
    lengths = distance(positions[tail], positions[head], geographic)
    cost = _costs(draft, options, np.where(tail == head, 0.0, lengths), geographic)
    safe, state = _tags(draft, options), _states(draft)
    if not geographic and "geographic" not in draft.fields:
        geographic = _is_on_earth(positions, tail, head, cost)
    keep = tail != head
    if loops := int((~keep).sum()):
        draft.notices.append(f"Dropped {counted(loops, 'self-loop')}: a loop crosses no cut.")
    _fold_arcs(draft, keep, tail, head, np.column_stack((cost, safe, state)))
    kept = np.flatnonzero(keep).tolist()
    others = {
        name: tuple(str(values.get(e, "")) for e in kept)
        for name, values in list(draft.columns.items())[: limits.MAX_COLUMNS]
    }
    names = tuple(draft.nodes) if draft.fields.pop("exact_names", False) else _names(draft)
    _note_lookalikes(names, draft)
    fields = {"geographic": geographic, "columns": others, **draft.fields}
    edges = tail[keep], head[keep], cost[keep], safe[keep], state[keep]
    return Instance(names, *edges, positions, notices=tuple(draft.notices), **fields)


def find_column(names: Sequence[str], wanted: str | None, usual: Sequence[str]) -> str | None:
    """The column the user asked for, or else the first with a usual name, units aside."""
    if wanted is not None:
        for name in sorted(names, key=lambda name: name != wanted):
            if normal(name) == normal(wanted):
                return name
        if normal(wanted) == "none":
            return None
        listed = ", ".join(map(quoted, names[:20])) or "none"
        raise InputError(f"There is no column {quoted(wanted)}. The choices are: {listed}.")
    bare = {normal(name).split("(")[0].split("[")[0].strip(" *:?"): name for name in names[::-1]}
    bare |= {normal(name): name for name in names[::-1]}
    return next((bare[name] for name in usual if name in bare), None)


def _declare_ends(draft: Draft) -> int:
    """Add the nodes that only edges name. Returns their number, if the file lists nodes at all."""
    declared = len(draft.nodes)
    for ends in zip(draft.source, draft.target, strict=True):
        for node in ends:
            if node not in draft.nodes:
                draft.nodes[node] = {}
                check_size(len(draft.nodes), 0)
    return len(draft.nodes) - declared if declared else 0


def _names(draft: Draft) -> tuple[str, ...]:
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


def _note_lookalikes(names: Sequence[str], draft: Draft) -> None:
    seen: dict[str, str] = {}
    for name in names:
        other = seen.setdefault(" ".join(name.split()).casefold(), name)
        if other != name and len(name) > 1:
            draft.notices.append(
                f"{quoted(other)} and {quoted(name)} look alike, but were read as two nodes."
            )
            return


def _point(data: Mapping[str, Any], keys: tuple[str, str]) -> tuple[float, float]:
    pair: Any = data.get(keys[0]), data.get(keys[1])
    if keys[0] == "x" and pair[0] is None:
        pair = data.get("pos", data.get("position", ()))
        if isinstance(pair, str):
            pair = pair.strip("()[]! ").split(",")
        elif isinstance(pair, dict):
            pair = pair.get("x"), pair.get("y")
    if not isinstance(pair, list | tuple | np.ndarray) or len(pair) < 2:
        return np.nan, np.nan
    x, y = (cells.as_float(v.replace(",", ".") if isinstance(v, str) else v) for v in pair[:2])
    return (x, y) if abs(x) + abs(y) < limits.MAX_COST else (np.nan, np.nan)


def _positions(draft: Draft) -> tuple[Floats, bool]:
    used = set().union(*draft.nodes.values())
    keys = next((keys for keys in _COORDINATES if used.issuperset(keys)), ("x", "y"))
    points = np.array([_point(data, keys) for data in draft.nodes.values()]).reshape(-1, 2)
    geographic = keys[0] != "x"
    if geographic and (np.abs(points) > (360, 90)).any():
        draft.notices.append("The coordinates are off the globe, so they were read as x and y.")
        geographic = False
    return points, geographic


def _is_on_earth(positions: Floats, tail: Ints, head: Ints, cost: Floats) -> bool:
    """Whether unnamed coordinates are longitude and latitude, judged by costs in kilometres."""
    if not len(cost) or not (np.abs(positions) <= (180, 90)).all():
        return False
    kilometres = distance(positions[tail], positions[head], True)
    return bool(np.allclose(kilometres, cost, rtol=0.02, atol=2) and cost.max() > 10)


def _costs(draft: Draft, options: Options, lengths: Floats, geographic: bool) -> Floats:
    names = list(draft.columns)
    name = find_column(names, options.cost, COST_NAMES)
    if name is None and options.cost is None:  # such as "Cost EUR" or "link length"
        name = next((n for word in COST_NAMES for n in names if word in normal(n).split()), None)
    if name is None:
        return _lengths_as_costs(draft, lengths, geographic)
    if normal(name) != "cost":
        draft.notices.append(f"Costs were read from {quoted(name)}.")
    given = draft.columns.pop(name)
    lacking = len(lengths) - len(given)
    if lacking and draft.default_weight is not None and normal(name) == "weight":
        draft.notices.append(
            f"{counted(lacking, 'edge')} without a weight: the format's default, 1."
        )
        given = dict.fromkeys(range(len(lengths)), draft.default_weight) | given
    values, mark = cells.numbers(given, draft.where, options.decimal, draft.decimal)
    if mark == ",":
        draft.notices.append("Costs were read with a decimal comma.")
    cost = np.full(len(lengths), np.nan)
    cost[list(values)] = list(values.values())
    for e in np.flatnonzero(~((cost >= 0) & (cost <= limits.MAX_COST))).tolist():
        if draft.source[e] != draft.target[e]:
            cells.checked_cost(cost[e], given.get(e), draft.where(e))
    return cost


def _lengths_as_costs(draft: Draft, lengths: Floats, geographic: bool) -> Floats:
    known = ~np.isnan(lengths)
    if not (lengths[known] > 0).any():
        hint = " To use another column, pick it as the cost." if draft.columns else ""
        draft.notices.append(
            f"No cost, weight, length or dist was found: every edge costs 1.{hint}"
        )
        return np.ones(len(lengths))
    kind = "great-circle distance in km" if geographic else "distance"
    draft.notices.append(f"No costs were found: each edge costs the {kind} between its ends.")
    usual = float(np.median(lengths[lengths > 0]))
    if not known.all():
        draft.notices.append(
            f"Some nodes have no coordinates. Their {counted(int((~known).sum()), 'edge')} "
            f"got the median length, {usual:.6g}."
        )
    return np.where(known, lengths, usual)


def _tags(draft: Draft, options: Options) -> Bools:
    name = find_column(list(draft.columns), options.safe, SAFE_NAMES)
    if name is None and options.safe is None:  # a column such as "type" that says safe or unsafe
        for other, values in draft.columns.items():
            if values and all(normal(value) in ("safe", "unsafe") for value in values.values()):
                name = other
        name = name or find_column(list(draft.columns), None, ("tag", "safety"))
        if name and not all(cells.is_safe(v) is not None for v in draft.columns[name].values()):
            name = None
    safe = np.zeros(len(draft.source), bool)
    given = draft.columns.pop(name) if name is not None else {}
    inverted = "unsafe" in normal(name)
    for e, value in given.items():
        tag = cells.is_safe(value, inverted)
        if tag is None:
            raise InputError(
                f"{draft.where(e)}: the tag {quoted(value)} is unknown. "
                "Use true/false, yes/no, 1/0, safe/unsafe or S/U."
            )
        safe[e] = tag
    if name is not None and normal(name) != "safe":
        meaning = ", where true means unsafe" if inverted else ""
        draft.notices.append(f"Tags were read from {quoted(name)}{meaning}.")
    if len(given) < len(safe):
        which = counted(len(safe) - len(given), "edge") if given else "any edge"
        draft.notices.append(f"No tag was found on {which}: taken as unsafe.")
    return safe


def _states(draft: Draft) -> Ints:
    state = np.zeros(len(draft.source), np.int64)
    name = find_column(list(draft.columns), None, ("state",))
    words = {e: normal(value) for e, value in draft.columns.get(name or "", {}).items()}
    if name and cells.STATE_WORDS.keys() & words.values():  # not a column of, say, US states
        for e, word in words.items():
            if word not in cells.STATE_WORDS:
                raise InputError(
                    f"{draft.where(e)}: the state {quoted(word)} is unknown. "
                    "Use open, built or forbidden."
                )
            state[e] = cells.STATE_WORDS[word]
        del draft.columns[name]
    for word, code in (("built", BUILT), ("forbidden", FORBIDDEN)):
        name = find_column(list(draft.columns), None, (word,))
        flags = {e: cells.truth(value) for e, value in draft.columns.get(name or "", {}).items()}
        if name and None in flags.values():
            draft.ignore(f"the column {quoted(name)}, which holds more than true and false")
        elif name:
            for e in filter(flags.get, flags):
                if state[e] not in (0, code):
                    raise InputError(f"{draft.where(e)} is built and forbidden. Choose one.")
                state[e] = code
            del draft.columns[name]
    return state


def _fold_arcs(draft: Draft, keep: Bools, tail: Ints, head: Ints, values: Floats) -> None:
    """Pair each arc with an opposite one, equal ones first, and keep the earlier of each pair."""
    single, unequal = [e for e in draft.arcs if keep[e]], 0
    arcs = len(single)
    for exact in (True, False):
        waiting: dict[tuple[Any, ...], list[int]] = {}
        for e in single:
            value = values[e].tobytes() if exact else None
            if partners := waiting.get((head[e], tail[e], value)):
                partners.pop()
                keep[e], unequal = False, unequal + (not exact)
            else:
                waiting.setdefault((tail[e], head[e], value), []).append(e)
        single = sorted(e for edges in waiting.values() for e in edges)
    if arcs:
        pairs = (arcs - len(single)) // 2
        folded = (
            f"; {counted(pairs, 'pair')} of opposite arcs became one edge each" if pairs else ""
        )
        differ = f" In {unequal} the arcs differ in cost or tag: the first was kept." * bool(
            unequal
        )
        draft.notices.append(f"Directions were dropped{folded}.{differ}")
