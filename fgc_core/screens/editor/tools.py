"""Changes to many edges at once: tagging by rule, and planning. Each says what it did."""

import json
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from markupsafe import Markup

from fgc_core import planning
from fgc_core.document.document import Assumptions
from fgc_core.formats.cells.numbers import read_number, read_setting
from fgc_core.model import editing, limits
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.offers import OFFER
from fgc_core.model.wording import counted, quoted
from fgc_core.panels.markup import button, join, menu, row_of, say, tag, text_box, tick_box
from fgc_core.planning import link_lengths, link_offers
from fgc_core.planning.price_units import MissingPrice
from fgc_core.planning.repair import TWIN_CAVEAT
from fgc_core.screens.editor.outcome import Edit, EditorState, Moment, Outcome
from fgc_core.screens.screen import Message

Tool = Callable[[Instance, Moment], tuple[Instance, str]]  # gives the graph and a report
_MOST_VALUES = 500
_LABELS = {
    "safe_share": "Safe share",
    "tag_seed": "Seed",
    "longest_safe": "Safe up to this length",
    "twin_factor": "Price, times the link's",
    "nearest": "Nearest nodes",
}


def _tagged(graph: Instance) -> tuple[Instance, str]:
    safe = int(graph.safe.sum())
    unsafe = graph.num_edges - safe
    return graph, f"Tagged {counted(safe, 'edge')} as safe, and {unsafe:,} as unsafe."


def _tag_at_random(graph: Instance, moment: Moment) -> tuple[Instance, str]:
    share = read_setting(_LABELS["safe_share"], moment.safe_share, 0.0, 0, 1)
    seed = read_setting(_LABELS["tag_seed"], moment.tag_seed, 0, 0, limits.MAX_SEED)
    return _tagged(planning.tag_at_random(graph, share, seed))


def _usual_length(lengths: link_lengths.Lengths) -> float:
    known = lengths.values[~np.isnan(lengths.values)]
    return float(np.median(known)) if len(known) else 0.0


def _tag_by_length(graph: Instance, moment: Moment) -> tuple[Instance, str]:
    lengths, label, typed = (
        link_lengths.edge_lengths(graph),
        _LABELS["longest_safe"],
        moment.longest_safe,
    )
    longest = read_number(typed, label, lengths.unit) if typed else _usual_length(lengths)
    if not longest >= 0:
        raise InputError(f"{label} is {quoted(typed)}. Give a number, 0 or more.")
    return link_lengths.tag_known_lengths(graph, longest)


def _column(graph: Instance, moment: Moment) -> str:
    """The column that is picked, or else the first."""
    return (
        moment.tag_column if moment.tag_column in graph.columns else next(iter(graph.columns), "")
    )


def _safe_values(moment: Moment) -> list[str]:
    try:
        return [str(value) for value in json.loads(moment.safe_values)]
    except (ValueError, TypeError):  # an address can hold anything
        return []


def _tag_by_column(graph: Instance, moment: Moment) -> tuple[Instance, str]:
    return _tagged(planning.tag_by_column(graph, _column(graph, moment), _safe_values(moment)))


def _add_twins(graph: Instance, moment: Moment) -> tuple[Instance, str]:
    factor = read_setting(_LABELS["twin_factor"], moment.twin_factor, 0.0, 0, 10**9)
    return link_offers.twins(graph, factor)


def _add_candidates(graph: Instance, moment: Moment) -> tuple[Instance, str]:
    count = read_setting(_LABELS["nearest"], moment.nearest, 0, 1, limits.MAX_NODES)
    return link_offers.candidates(graph, count)


_TOOLS: dict[str, Tool] = {  # by the labels of their buttons
    "All safe": lambda graph, _: _tagged(editing.set_edges(graph, slice(None), safe=True)),
    "All unsafe": lambda graph, _: _tagged(editing.set_edges(graph, slice(None), safe=False)),
    "Tag at random": _tag_at_random,
    "Tag by length": _tag_by_length,
    "Tag by column": _tag_by_column,
    "Mark the present edges as built": lambda graph, _: link_offers.mark_built(graph),
    "Add safe twins": _add_twins,
    "Add candidates": _add_candidates,
}


def _use_tool(state: EditorState, message: Message) -> Outcome:
    graph = state.document.instance
    try:
        changed, report = _TOOLS[message["name"]](graph, state.moment)
    except MissingPrice as missing:
        raise InputError(f"{missing.evidence} Offer them under Design, Other prices.") from None
    document = state.document.with_instance(changed)
    if changed.columns.get(OFFER) != graph.columns.get(OFFER):
        document = replace(document, assumptions=Assumptions())  # they were a repair's
    return Outcome(document, report=report)


def _tick_safe_value(state: EditorState, message: Message) -> Outcome:
    values = [value for value in _safe_values(state.moment) if value != message["cell"]]
    if message["value"]:
        values.append(message["cell"])
    return Outcome(moment=replace(state.moment, safe_values=json.dumps(values)))


EDITS: dict[str, Edit] = {"tool": _use_tool, "safe_value": _tick_safe_value}


def _button(name: str) -> Markup:
    return button(name, {"op": "tool", "name": name})


def _box(moment: Moment, field: str, blank: str = "") -> Markup:
    return text_box(_LABELS[field], getattr(moment, field), {"op": "choose", "field": field}, blank)


def tagging(graph: Instance, moment: Moment) -> Markup:
    """The tab Make safe."""
    return join(
        say("Each rule replaces the present tags. Undo brings them back.", "small"),
        row_of(_button("All safe"), _button("All unsafe")),
        row_of(_box(moment, "safe_share"), _box(moment, "tag_seed"), _button("Tag at random")),
        _by_length(graph, moment),
        _by_column(graph, moment) if graph.columns else None,
    )


def _by_length(graph: Instance, moment: Moment) -> Markup:
    lengths = link_lengths.edge_lengths(graph)
    if np.isnan(lengths.values).all():
        needs = "Tagging by length needs coordinates or a column of lengths."
        return say(f"{needs} {lengths.missing}", "small")
    unit = f", in {lengths.unit}," if lengths.unit else ""
    box = _box(moment, "longest_safe", blank=f"{_usual_length(lengths):g}")
    return join(
        row_of(box, _button("Tag by length")),
        say(f"Lengths{unit} come from {lengths.origin}. {lengths.missing}", "small"),
    )


def _by_column(graph: Instance, moment: Moment) -> Markup:
    column, ticked = _column(graph, moment), _safe_values(moment)
    titles = {name: name for name in graph.columns}
    picker = menu("Column of the file", {"op": "choose", "field": "tag_column"}, titles, column)
    ticks = [
        tick_box(cell or "(blank)", cell in ticked, {"op": "safe_value", "cell": cell})
        for cell in sorted(set(graph.columns[column]))[:_MOST_VALUES]
    ]
    values = tag("fieldset", tag("legend", "Values that mean safe"), *ticks, css="fgc-ticks")
    return join(row_of(picker, _button("Tag by column")), values)


def planner(moment: Moment) -> Markup:
    """The tab Offer links."""
    return join(
        say("To plan an upgrade, mark what exists as built, and offer links to buy.", "small"),
        row_of(_button("Mark the present edges as built")),
        row_of(_box(moment, "twin_factor"), _button("Add safe twins")),
        say(TWIN_CAVEAT, "small"),
        row_of(_box(moment, "nearest"), _button("Add candidates")),
    )
