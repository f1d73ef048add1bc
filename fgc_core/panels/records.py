"""How the library's records show themselves in a notebook: a line, a picture and tables."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

import numpy as np
from markupsafe import Markup

from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import fraction, number
from fgc_core.figures.svg import to_svg
from fgc_core.model.instance import Instance
from fgc_core.model.names import distinct_edge_name
from fgc_core.model.results import Inequality, Round, Rounding, Witness
from fgc_core.model.wording import some_of
from fgc_core.panels.markup import join, tag

if TYPE_CHECKING:
    from fgc_core.workbench.checking import Report
    from fgc_core.workbench.diff import Diff
    from fgc_core.workbench.lp_certificate import Certificate

_MOST_ROWS = 12


def _line(record: object) -> Markup:
    return tag("p", repr(record)[1:-1])


def _picture(instance: Instance, look: Look) -> Markup:
    return Markup(to_svg(instance, look))


def _table(
    headings: Iterable[str], rows: Iterable[Iterable[object]], count: int, most: int = _MOST_ROWS
) -> Markup:
    """The first of `count` rows, or nothing if there are none."""
    if not count:
        return Markup()
    body = (tag("tr", *(tag("td", cell) for cell in row)) for row in islice(rows, most))
    head = tag("thead", tag("tr", *(tag("th", heading) for heading in headings)))
    more = tag("p", f"… and {count - most:,} more") if count > most else None
    return join(tag("table", head, tag("tbody", *body)), more)


def _edges(instance: Instance, edges: Sequence[int]) -> str:
    return some_of([distinct_edge_name(instance, e) for e in edges[:6]], len(edges), 6)


def _inequalities(instance: Instance, heading: str, rows: Sequence[Inequality]) -> Markup:
    cells = (
        (node_list(instance, row.side), _edges(instance, row.J), fraction(row.lhs), row.rhs)
        for row in rows
    )
    return _table((heading, "J", "Left side", "Needs"), cells, len(rows))


def _with_cut(instance: Instance, x: Any, violated: Sequence[Inequality]) -> Look:
    if not violated:
        return looks.lp_values(x)
    return looks.inequality(instance, x, violated[0].side, violated[0].J)


def record_html(instance: Instance, record: Round | Inequality | Witness | Rounding) -> str:
    table = None
    if isinstance(record, Round):
        look = _with_cut(instance, record.x, record.violated)
        table = _inequalities(instance, "Violated cut", record.violated)
    elif isinstance(record, Inequality):
        look = looks.inequality(instance, np.ones(instance.num_edges), record.side, record.J)
        look.x = look.lit = None  # the record does not hold the x that it was measured on
    elif isinstance(record, Witness):
        absent = set(instance.crossing(record.side).tolist()) - set(record.edges)
        look = looks.witness(record, set(range(instance.num_edges)) - absent if absent else None)
        table = tag("p", f"{record.remedy}.")
    else:
        look = looks.design(record.chosen)
    return str(join(_line(record), _picture(instance, look), table))


def report_html(report: "Report") -> str:
    instance = report.instance
    return str(
        join(
            _line(report),
            *(tag("p", notice) for notice in report.notices),
            _picture(instance, _with_cut(instance, report.x, report.violated)),
            _inequalities(instance, "Violated cut", report.violated),
            _inequalities(instance, "Tight cut", report.tight),
        )
    )


def certificate_html(found: "Certificate") -> str:
    instance = found.instance
    cells = (
        (node_list(instance, row.side), _edges(instance, row.J), row.multiplier, row.rhs)
        for row in found.rows
    )
    correction = sum(cost for cost in found.reduced_costs if cost < 0)
    return str(
        join(
            _line(found),
            _picture(instance, looks.lp_values(np.array(found.x, float))),
            _table(("Cut", "J", "Multiplier", "Right side"), cells, len(found.rows)),
            tag("p", f"Correction for edges at x = 1: {correction}") if correction else None,
        )
    )


def diff_html(found: "Diff") -> str:
    instance, values = found.after.instance, found.to_dict()
    titles = {"p": "p", "q": "q", "status": "Status", "lp_bound": "LP bound", "cost": "Cost"}
    figures = [(title, *map(_cell, values[key])) for key, title in titles.items()]
    edits: list[tuple[Any, ...]] = [(e, "in the design", False, True) for e in found.entered]
    edits += [(e, "in the design", True, False) for e in (*found.left, *found.left_removed)]
    edits += [*found.edited, *((e, "in the graph", False, True) for e in found.added)]
    edits += [(name, "in the graph", True, False) for name in found.removed]
    edits += [(e, "x", old, new) for e, old, new in (*found.rose, *found.fell)]
    cells = (
        (e if isinstance(e, str) else distinct_edge_name(instance, e), what, *map(_cell, change))
        for e, what, *change in edits
    )
    look = looks.outcome(found.after)
    if found.entered or found.left:
        look.tints = dict.fromkeys(found.entered, "rose") | dict.fromkeys(found.left, "fell")
        look.marks = dict.fromkeys(look.tints, "")
        look.key = {**look.key, "rose": "entered the design", "fell": "left it"}
    nodes = {"New nodes": found.added_nodes, "Lost nodes": found.removed_nodes}
    return str(
        join(
            _table(("", "Before", "After"), figures, len(figures)),
            _picture(instance, look),
            *(tag("p", f"{key}: {some_of(v, most=12)}") for key, v in nodes.items() if v),
            _table(("Edge", "What", "Before", "After"), cells, len(edits), 30),
        )
    )


def rows_html(rows: Sequence[Mapping[str, Any]], columns: Sequence[str]) -> str:
    cells = ([_cell(row.get(column)) for column in columns] for row in rows)
    return str(_table(columns, cells, len(rows), 60))


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "–" if value is None else number(value, 6) if isinstance(value, float) else str(value)
