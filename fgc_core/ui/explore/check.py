"""Check my point, or my design."""

import numpy as np
from markupsafe import Markup

from fgc_core.document import own_x
from fgc_core.document.document import MOST_TOLERANCE
from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import fraction, in_full
from fgc_core.model.columns import normal
from fgc_core.model.control import Control
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result
from fgc_core.model.wording import counted
from fgc_core.panels import designs
from fgc_core.panels.inequality import slack
from fgc_core.panels.markup import (
    Line,
    button,
    figures,
    go,
    join,
    listing,
    note,
    number_box,
    prose,
    row_of,
    say,
    tag,
)
from fgc_core.paper.cuts import Side
from fgc_core.ui import dialogs, text
from fgc_core.ui.explore import point, score, sides
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session, solving
from fgc_core.workbench import points
from fgc_core.workbench.checking import Report, check
from fgc_core.workbench.point_table import VALUE_NAMES

_LIMIT = 300  # cuts


def render(result: Result) -> Picture:
    instance, visitor, place = result.instance, session.visitor(), session.place()
    visitor.shown["lp_x"] = result.x
    can_score = result.x is not None and solving.is_small(instance)
    text.panel("sources", _sources(result, can_score and solving.best_design(instance) is not None))
    has_x, tolerance = bool(own_x.column_name(instance)), visitor.document.tolerance
    try:
        x = own_x.values(instance)
    except own_x.BadCell as error:
        text.panel("checked", note(str(error), "bad"), _editor(instance, error.edge))
        return Picture(Look(marks={error.edge: "?"}))

    def work(control: Control) -> Report:
        return check(instance, x, limit=_LIMIT, tolerance=tolerance or None, control=control)

    details = own_x.cells(instance), tolerance, instance.nodes  # its notices name edges
    report: Report | None = solving.computed("check", instance, work, *details)
    if report is None:
        return Picture(looks.lp_values(np.array(x, float)), "", "edit_point")
    values = {"Your cost": in_full(report.cost)}
    if result.lp_bound is not None:
        values["[LP] bound"] = in_full(result.lp_bound)
    text.panel(
        "checked",
        figures(values),
        _verdict(report, has_x),
        *(say(notice, "small") for notice in report.notices),
        _editor(instance, place.edge - 1) if has_x else None,
    )
    if report.feasible and report.is_design and can_score:
        score.render(instance, report.cost)
    if not has_x and not report.feasible:
        return Picture(
            _with_costs(instance, looks.design(own_x.design(instance))), "", "edit_point"
        )
    words, picture = (_design if report.is_design else _point)(
        instance, report, sides.picked(visitor)
    )
    box = number_box("Tolerance", tolerance, (0, MOST_TOLERANCE), {"op": "tolerance"}, "usual")
    text.panel("check", words, row_of(box) if tolerance or not report.is_design else None)
    picture.click, look = "edit_point", picture.look
    if 0 < place.edge <= len(x) and not report.is_design and place.edge - 1 not in look.marks:
        look.marks = {**look.marks, place.edge - 1: fraction(float(x[place.edge - 1]), 3, False)}
        look.tints, look.key = {place.edge - 1: "rose"}, {**look.key, "rose": "being edited"}
    return picture


def _columns(instance: Instance) -> list[str]:
    """The file's other columns that could be an x."""
    found = session.visitor().memo(
        ("columns", instance.key), lambda: points.fitting_columns(instance)
    )
    return [name for name in found if name != own_x.column_name(instance)]


def offer_column(instance: Instance) -> Markup | None:
    """For another view: a way here, if the graph has a column that is named like an x."""
    if own_x.column_name(instance):
        return row_of(button("Check the column x", go(view="check")))
    named = [name for name in _columns(instance) if normal(name) in VALUE_NAMES]
    if not named:
        return None
    send = {"op": "start_point", "from": "column", "name": named[0], "view": "check"}
    return row_of(button(f"Check the column {named[0]}", send))


def _sources(result: Result, has_design: bool) -> Markup:
    def start(label: str, source: str, **more: str) -> Markup:
        return button(label, {"op": "start_point", "from": source, **more})

    instance, has_x = result.instance, own_x.column_name(result.instance)
    buttons = row_of(
        None if has_x else "Start from",
        *(start(f"the column {name}", "column", name=name) for name in _columns(instance)),
        start("the LP", "lp") if result.x is not None else None,
        start("the best design", "design") if has_design else None,
        dialogs.button("a file or a paste", "upload", point.dialog),
        start("nothing", "nothing") if has_x else None,
    )
    if has_x:
        return tag("details", tag("summary", "Start from another x"), buttons)
    return buttons


def _verdict(report: Report, has_begun: bool) -> Markup:
    allowed = np.format_float_positional(report.tolerance)
    within = f" Each value may be off by the tolerance, {allowed}." if report.tolerance else ""
    if report.feasible and report.is_design:
        return note("Feasible.", "good")
    if report.feasible and report.tolerance:
        words = f"Feasible within the tolerance {allowed}: with each value allowed to be off by"
        return note(f"{words} that much, x meets every inequality (5).", "good")
    if report.feasible:
        return note("Feasible: x meets every inequality (5) exactly.", "good")
    if not has_begun:
        return note(
            "Click an edge to buy it, and again to give it back. How cheap a design can you find?"
        )
    count = counted(len(report.violated), "violated cut")
    stopped = "" if report.complete else f" There may be more: the list stops at {_LIMIT}."
    return note(f"Not feasible: {count}.{stopped}{within}", "bad")


def _editor(instance: Instance, e: int) -> Markup:
    if not 0 <= e < instance.num_edges:
        return say("Click an edge to change its x, or a row for its cut.", "small")
    box = tag(
        "input",
        value=own_x.cells(instance)[e] or "0",
        send={"op": "edit_point", "edge": e},
        aria_label="This edge's x",
    )
    name = join("x of ", tag("span", instance.edge_name(e), edges=[e]), ", such as 1/3")
    return tag("label", name, box, css="fgc-control fgc-inline")


def _design(instance: Instance, report: Report, chosen: Side) -> tuple[Markup, Picture]:
    bought = np.flatnonzero(report.x).tolist()
    look, code = looks.design(bought), f"look = looks.design({bought})"
    if not report.failures:
        look.marks, look.key = dict.fromkeys(report.spare, ""), {**look.key, "mark": "spare"}
        spare = say("No edge is spare.")
        if report.spare:
            names = designs.edge_list(instance, list(report.spare))
            spare = say(prose("It can do without any one of {}.", names))
            code += f"\nlook.marks, look.key = {look.marks}, {look.key}"
        if chosen:
            return _point(instance, report, chosen)
        words = spare + _cuts(instance, report, chosen)
    else:
        witness = next((w for w in report.failures if w.side == chosen), report.failures[0])
        chosen = witness.side
        look, code = looks.witness(witness, bought), ""
        words = designs.thin_cut(instance, witness) + _cuts(instance, report, chosen, tight=False)
    return words, Picture(_with_costs(instance, look), code)


def _with_costs(instance: Instance, look: Look) -> Look:
    look.title, look.label_with = "my design", "cost" if instance.num_edges <= 80 else ""
    return look


def _point(instance: Instance, report: Report, chosen: Side) -> tuple[Markup, Picture]:
    x, rows = np.array(report.x, float), (*report.violated, *report.tight)
    code = f"numpy.array({x.tolist()})"
    words, picture = join(), Picture(looks.lp_values(x), f"look = looks.lp_values({code})")
    picture.look.title = "my point"
    if chosen:  # it stays on show when an edit mends it
        row = next((row for row in rows if row.side == chosen), None)
        words, picture = sides.explain(instance, x, chosen, code, row)
    picture.code = f"import numpy\n{picture.code}"
    return _cuts(instance, report, chosen) + words, picture


def _cuts(instance: Instance, report: Report, chosen: Side, tight: bool = True) -> Markup:
    """The violated cuts, worst first, and then the tight ones."""
    rows = (*report.violated, *report.tight) if tight else report.violated
    lines = []
    for place, row in enumerate(rows):
        violated = place < len(report.violated)
        cells = (
            node_list(instance, row.side, 5),
            fraction(slack(row) if violated else 0, 3, False),
            "violated" if violated else "tight",
        )
        lines.append(
            Line(
                cells,
                instance.crossing(row.side)[:60].tolist(),
                sides.pick(() if row.side == chosen else row.side),
                row.side == chosen,
            )
        )
    headings = prose("[Side|side]"), prose("[Slack|slack]"), ""
    return tag("div", listing(headings, lines), css="fgc-short") if lines else join()
