"""A draft's costs and tags."""

import re
from itertools import islice

import numpy as np

from fgc_core.formats import headings
from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.cells.numbers import checked_cost, is_amount, is_counting, read_numbers
from fgc_core.formats.cells.words import checked_tag, is_safe, truth
from fgc_core.formats.columns import SAFE_NAMES, find_column, named_costs, normal
from fgc_core.formats.options import Options
from fgc_core.formats.questions import Advice, Answer, Question
from fgc_core.model import limits
from fgc_core.model.arrays import Bools, Floats
from fgc_core.model.errors import InputError
from fgc_core.model.wording import counted, listed, quoted

_LABELS = ("label", "value")  # where yEd, Graphviz, GML and D3 put an edge's one number
_STYLE = re.compile("speed|capacity|bandwidth|width|size|thickness|opacity|colou?r|^[rgb]$")


def _could_cost(draft: Draft, name: str) -> bool:
    first = list(islice(draft.columns[name].values(), 50))
    numeric = sum(map(is_amount, first))
    if not numeric or headings.is_no_cost(name) or headings.suggests_cost(name):
        return numeric > 0 and not headings.is_no_cost(name)
    style = draft.origin == "drawing" or (
        draft.origin in ("file", "zoo") and _STYLE.search(normal(name))
    )
    flags = all(truth(value) is not None for value in first)
    other = style or flags or (len(first) > 3 and is_counting(first))
    return 2 * numeric >= len(first) and (normal(name) in _LABELS or not other)


def cost_columns(draft: Draft, wanted: str | None) -> list[str]:
    """The columns whose product is the cost."""
    columns = list(draft.columns)
    if wanted is not None:
        parts = [wanted] if normal(wanted) in map(normal, columns) else wanted.split("*")
        return [name for part in parts if (name := find_column(columns, part, ()))]
    rivals = [name for name in columns if name not in draft.roles and _could_cost(draft, name)]
    if draft.origin != "table" and len(rivals) == 1 and normal(rivals[0]) in _LABELS:
        labels = list(draft.columns[rivals[0]].values())
        if len(labels) == len(draft.source) and not is_counting(labels):
            return rivals
    names = [] if draft.origin == "sndlib" else named_costs(columns, rivals)
    if list(map(normal, names)) == ["cost"]:
        rivals = [name for name in rivals if headings.is_money(name) or headings.is_weight(name)]
    if others := [name for name in rivals if name not in names]:
        instead = Answer("cost", None, "to use one", tuple(others))
        draft.notices.append(Advice(f"Not used for the costs: {listed(others)}.", instead))
    return names


def edge_costs(
    draft: Draft,
    names: list[str],
    options: Options,
    lengths: Floats,
    geographic: bool,
    needs_price: Bools,
) -> Floats:
    """The product of the named columns, or else the lengths."""
    if not names:
        return _lengths_as_costs(draft, lengths, geographic, options)
    if list(map(normal, names)) != ["cost"]:
        draft.notices.append(f"Costs were read from {' times '.join(map(quoted, names))}.")
    factors = [_amounts(draft, name, options, needs_price) for name in names]
    draft.fields.setdefault("cost_unit", headings.unit_of(names[0]))
    if names[1:]:
        draft.fields["cost_unit"] = ""
        for name in names:
            draft.roles[name] = "length" if headings.measures_length(name) else "rate"
    return np.asarray(np.prod(factors, axis=0))


def _amounts(draft: Draft, name: str, options: Options, needs_price: Bools) -> Floats:
    """Take a column of costs, prices or lengths out of the draft."""
    given, count = draft.take(name, "cost"), len(draft.source)
    if (lacking := count - len(given)) and draft.origin != "table" and normal(name) == "weight":
        draft.notices.append(f"{counted(lacking, 'edge')} without a weight: taken as 1.")
        given = dict.fromkeys(range(count), 1.0) | given
    wanted_unit = headings.length_unit(name) or None
    values, mark, unit = read_numbers(given, draft.where, options.decimal, draft.point, wanted_unit)
    if unit:
        draft.notices.append(f"The cells of {quoted(name)} all have the unit {quoted(unit)}.")
        draft.fields["cost_unit"] = unit
    if mark == ",":
        draft.notices.append("Costs were read with a decimal comma.")
    cost = np.where(needs_price | headings.measures_length(name), np.nan, 0.0)
    cost[list(values)] = list(values.values())
    for e in np.flatnonzero(~((cost >= 0) & (cost <= limits.MAX_COST))).tolist():
        if draft.source[e] != draft.target[e]:
            try:
                checked_cost(cost[e], given.get(e), draft.where(e))
            except InputError as error:
                if options.cost or normal(name) == "cost":
                    raise
                others = (*draft.columns, "none")
                meaning = f"to another column or to none, if {quoted(name)} is not the cost"
                raise Question(str(error), Answer("cost", None, meaning, others)) from None
    if headings.is_length(name):  # kept apart, since a cost may be edited and a length stays
        plain = {e: repr(value).removesuffix(".0") for e, value in values.items()}
        draft.columns = {name: plain} | draft.columns
    return cost


def _lengths_as_costs(draft: Draft, lengths: Floats, geographic: bool, options: Options) -> Floats:
    known = ~np.isnan(lengths)
    if not (lengths[known] > 0).any():
        draft.notices.append("No costs were found: every edge costs 1.")
        return np.ones(len(lengths))
    kind = "great-circle distance in km" if geographic else "distance"
    draft.notices.append(f"No costs were found: each edge costs the {kind} between its ends.")
    if geographic:
        draft.fields["cost_unit"] = "km"
    usual = float(np.median(lengths[lengths > 0]))
    if not known.all():
        if draft.has_node_table and not options.cost:
            raise Question(
                f"{draft.where(int(known.argmin()))} has no cost, and an end with no coordinates, "
                "which you could add.",
                Answer(
                    "cost",
                    "none",
                    "to give it the median length",
                    button="Give it the median length",
                ),
            )
        draft.notices.append(
            f"The cost of {counted(int((~known).sum()), 'edge')} with an end that has no "
            f"coordinates is a guess: the median length, {usual:.6g}."
        )
    return np.where(known, lengths, usual)


def edge_tags(draft: Draft, options: Options) -> Bools:
    name = find_column(list(draft.columns), options.safe, SAFE_NAMES, "safe")
    if name is None and options.safe is None:  # a column such as "type" that says safe or unsafe
        for other, values in draft.columns.items():
            if values and all(normal(value) in ("safe", "unsafe") for value in values.values()):
                name = other
        name = name or find_column(list(draft.columns), None, ("tag", "safety"))
        if name and not all(is_safe(v) is not None for v in draft.columns[name].values()):
            name = None
    safe = np.zeros(len(draft.source), bool)
    given = draft.take(name, "safe") if name is not None else {}
    inverted = "unsafe" in normal(name)
    for e, value in given.items():
        tag = is_safe(value, inverted)
        safe[e] = checked_tag(value, draft.where(e)) if tag is None else tag
    if name is not None and normal(name) != "safe":
        meaning = ", where true means unsafe" if inverted else ""
        draft.notices.append(f"Tags were read from {quoted(name)}{meaning}.")
    if len(given) < len(safe):
        which = counted(len(safe) - len(given), "edge") if given else "any edge"
        draft.notices.append(f"No tag was found on {which}: taken as unsafe.")
    return safe
