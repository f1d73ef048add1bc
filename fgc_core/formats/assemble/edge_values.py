"""A draft's costs, tags and states."""

import re
from collections.abc import Sequence
from itertools import islice

import numpy as np

from fgc_core.formats.assemble import cells
from fgc_core.formats.assemble.draft import Draft, normal
from fgc_core.model import headings, limits
from fgc_core.model.arrays import Bools, Floats, Ints
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, FORBIDDEN
from fgc_core.model.read_options import Options
from fgc_core.model.tags import checked_tag
from fgc_core.model.wording import counted, listed, quoted

COST_NAMES = ("cost", "weight", "length", "dist", "distance", "price", "costs", "kosten", "coût")
SAFE_NAMES = ("safe", "is safe", "issafe", "unsafe", "is unsafe", "isunsafe", "sicher", "sûr")


def find_column(names: Sequence[str], wanted: str | None, usual: Sequence[str]) -> str | None:
    """The column the user asked for, or else the first with a usual name, units aside."""
    if wanted is not None:
        for name in sorted(names, key=lambda name: name != wanted):
            if normal(name) == normal(wanted):
                return name
        if normal(wanted) == "none":
            return None
        known = ", ".join(map(quoted, names[:20])) or "none"
        raise InputError(f"There is no column {quoted(wanted)}. The choices are: {known}.")
    bare = {normal(name).split("(")[0].split("[")[0].strip(" *:?"): name for name in names[::-1]}
    bare |= {normal(name): name for name in names[::-1]}
    return next((bare[name] for name in usual if name in bare), None)


def edge_costs(draft: Draft, options: Options, lengths: Floats, geographic: bool) -> Floats:
    names = list(draft.columns)
    name = find_column(names, options.cost, COST_NAMES)
    if name is None and options.cost is None:  # such as "Cost EUR" or "link length"
        name = next((n for word in COST_NAMES for n in names if word in normal(n).split()), None)
    rivals = [n for n in names if n != name and not options.cost and _could_cost(draft, n, name)]
    hint = f" You may pick another column as the cost: {listed(rivals)}." if rivals else ""
    if name is None:
        return _lengths_as_costs(draft, lengths, geographic, hint)
    if rivals or normal(name) != "cost":
        draft.notices.append(f"Costs were read from {quoted(name)}.{hint}")
    given = draft.columns.pop(name)
    lacking = len(lengths) - len(given)
    if lacking and draft.default_weight is not None and normal(name) == "weight":
        draft.notices.append(f"{counted(lacking, 'edge')} without a weight: taken as 1.")
        given = dict.fromkeys(range(len(lengths)), draft.default_weight) | given
    values, mark = cells.numbers(given, draft.where, options.decimal, draft.decimal)
    if mark == ",":
        draft.notices.append("Costs were read with a decimal comma.")
    cost = np.full(len(lengths), np.nan)
    cost[list(values)] = list(values.values())
    for e in np.flatnonzero(~((cost >= 0) & (cost <= limits.MAX_COST))).tolist():
        if draft.source[e] != draft.target[e]:
            try:
                cells.checked_cost(cost[e], given.get(e), draft.where(e))
            except InputError as error:
                if options.cost or normal(name) == "cost":
                    raise
                raise InputError(
                    f"{error} If {quoted(name)} is not the cost, set the option 'cost' to another "
                    "column or to none."
                ) from None
    draft.fields.setdefault("cost_unit", headings.unit_of(name))
    if headings.is_length(name):  # kept apart, since a cost may be edited and a length stays
        plain = {e: repr(value).removesuffix(".0") for e, value in values.items()}
        draft.columns = {name: plain} | draft.columns
    return cost


def _could_cost(draft: Draft, name: str, taken: str | None) -> bool:
    """Whether a column rivals the one taken. Beside `cost`, only one of a like name does."""
    if normal(taken) == "cost" and not re.search("cost|price|weight", normal(name)):
        return False
    if normal(name) in ("id", "key", "edge", "built", "forbidden", *SAFE_NAMES):
        return False
    first = list(islice(draft.columns[name].values(), 20))
    return any(cells.is_number(value) or str(value)[0].isdigit() for value in first)


def _lengths_as_costs(draft: Draft, lengths: Floats, geographic: bool, hint: str) -> Floats:
    known = ~np.isnan(lengths)
    if not (lengths[known] > 0).any():
        draft.notices.append(
            f"No cost, weight, length or dist was found: every edge costs 1.{hint}"
        )
        return np.ones(len(lengths))
    kind = "great-circle distance in km" if geographic else "distance"
    draft.notices.append(f"No costs were found: each edge costs the {kind} between its ends.{hint}")
    if geographic:
        draft.fields["cost_unit"] = "km"
    usual = float(np.median(lengths[lengths > 0]))
    if not known.all():
        draft.notices.append(
            f"The cost of {counted(int((~known).sum()), 'edge')} with an end that has no "
            f"coordinates is a guess: the median length, {usual:.6g}."
        )
    return np.where(known, lengths, usual)


def edge_tags(draft: Draft, options: Options) -> Bools:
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
        safe[e] = checked_tag(value, draft.where(e)) if tag is None else tag
    if name is not None and normal(name) != "safe":
        meaning = ", where true means unsafe" if inverted else ""
        draft.notices.append(f"Tags were read from {quoted(name)}{meaning}.")
    if len(given) < len(safe):
        which = counted(len(safe) - len(given), "edge") if given else "any edge"
        draft.notices.append(f"No tag was found on {which}: taken as unsafe.")
    return safe


def edge_states(draft: Draft) -> Ints:
    state = np.zeros(len(draft.source), np.int64)
    name = find_column(list(draft.columns), None, ("state",))
    words = {e: normal(value) for e, value in draft.columns.get(name or "", {}).items()}
    if name and cells.STATE_WORDS.keys() & words.values():  # not a column of, say, US states
        for e, word in words.items():
            known = cells.STATE_WORDS.get(word)
            state[e] = cells.checked_state(word, draft.where(e)) if known is None else known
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
