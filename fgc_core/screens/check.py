"""Check the user's own x, or their own design. Buying edges by hand is the designer's game."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from markupsafe import Markup

from fgc_core.analysis.inequalities import slack
from fgc_core.document import own_x
from fgc_core.document.document import MOST_TOLERANCE, Document
from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.looks import Look
from fgc_core.figures.numbers import as_fraction, fraction, in_full, number, percent
from fgc_core.formats.cells.numbers import read_setting
from fgc_core.formats.points import user_x
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs, Pending
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import BUILT, OPEN, STATES, Instance
from fgc_core.model.names import distinct_edge_name
from fgc_core.model.wording import counted
from fgc_core.panels import designs
from fgc_core.panels.markup import (
    Line,
    button,
    figures,
    hint,
    join,
    listing,
    note,
    number_box,
    prose,
    row_of,
    say,
    tag,
)
from fgc_core.planning.weak_places import witness_on
from fgc_core.screens import moments, picked_cut
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import (
    Cover,
    Edges,
    Effect,
    Message,
    Point,
    Screen,
    View,
    indicator,
    is_dearer,
    point,
)
from fgc_core.workbench.checking import Report, check

_MOST_CUTS = 300
_VERTEX = {True: "It is a vertex of the LP.", False: "It is no vertex of the LP."}
X_DIALOG = "Check a file or a paste"


@dataclass(frozen=True)
class Moment:
    edge: tuple[int, ...] = moments.indices("edges")
    side: tuple[int, ...] = moments.indices("nodes")
    J: str = moments.text(of_problem=True)


@dataclass(frozen=True)
class Facts:
    x: Point
    violated: tuple[Cover, ...] = ()
    tight: tuple[Cover, ...] = ()
    is_complete: bool = True
    tolerance: float = 0.0  # as it was applied
    spare: Edges = ()
    lp_bound: float | None = None
    score: str = ""  # of a feasible design, against the best one
    fault: str = ""  # of a cell of x
    edited: Edges = ()  # the edge whose x is in the box
    typed: str = ""  # what that box holds
    typed_tolerance: float = 0.0
    has_x: bool = True
    sources: tuple[str, ...] = ()  # the file's other columns that could be an x
    is_vertex: bool | None = None  # None if it is undecided

    @property
    def is_design(self) -> bool:
        return set(self.x) <= {0, 1}


Shown = View[Moment, Facts]


def facts(moment: Moment, document: Document, jobs: Jobs) -> Facts:
    instance, cells = document.instance, own_x.cells(document.instance)
    if instance.num_nodes < 2:
        raise Pending
    name = own_x.column_name(instance)
    sources = tuple(other for other in user_x.fitting_columns(instance) if other != name)
    try:
        lp_bound = solves.optimum(jobs, instance).lp_bound
    except Pending:
        lp_bound = None
    blank = Facts(
        indicator(instance, ()),
        typed_tolerance=document.tolerance,
        has_x=bool(name),
        sources=sources,
        lp_bound=lp_bound,
    )
    try:
        x = own_x.values(instance, document.tolerance)
    except own_x.BadCell as error:
        return replace(blank, fault=str(error), edited=(error.edge,), typed=cells[error.edge])

    def work(problem: Instance, control: Control) -> Report:
        return check(
            problem, x, limit=_MOST_CUTS, tolerance=document.tolerance or None, control=control
        )

    report = jobs.value("check", instance, work, cells, document.tolerance)
    is_vertex = None
    if report.feasible and not report.is_design:
        is_vertex = jobs.optional(
            "own vertex",
            instance,
            lambda _, control: report.find_basis(control).has_full_rank,
            cells,
            document.tolerance,
        )
    return replace(
        blank,
        x=point(report.x),
        violated=tuple(map(Cover.of, report.violated)),
        tight=tuple(map(Cover.of, report.tight)),
        is_complete=report.complete,
        tolerance=report.tolerance,
        spare=report.spare,
        is_vertex=is_vertex,
        score=_score(document, jobs, point(report.x))
        if report.feasible and report.is_design
        else "",
        edited=moment.edge[:1],
        typed="".join(cells[e] or "0" for e in moment.edge[:1]),
    )


def _score(document: Document, jobs: Jobs, x: Point) -> str:
    best = solves.best(jobs, document, seconds=0.8)
    if best is None or best.cost is None:
        return ""
    cost = float(document.instance.price @ x)
    if not is_dearer(document.instance, x, indicator(document.instance, best.chosen or ())):
        return (
            "Your design is optimal: no design costs less."
            if best.status == "optimal"
            else "No cheaper design is known."
        )
    rival = "the optimum" if best.status == "optimal" else "the best design known"
    over = f"{percent(cost / best.cost - 1)} over" if best.cost else "dearer than"
    return f"Your design is {over} {rival}, {number(best.cost)}."


def show(view: Shown) -> Frame:
    instance, found = view.instance, view.facts
    controls = join(_sources(found), _value_box(view))
    box = number_box("Tolerance", found.typed_tolerance, {"op": "tolerance"}, "usual")
    if found.fault:
        look = Look(marks=dict.fromkeys(found.edited, "?"))
        return view.frame(look, note(found.fault, "bad"), tabs=controls, actions=row_of(box))
    values = {"Your cost": in_full(float(instance.price @ found.x))}
    if found.lp_bound is not None:
        values["[LP] bound"] = in_full(found.lp_bound)
    look, words = (_design if found.is_design else _point)(view)
    fixed = (
        "Built edges count as 1, and forbidden ones as 0."
        if instance.state.any() and found.has_x
        else ""
    )
    return view.frame(
        look,
        figures(values),
        _verdict(found),
        None if found.is_vertex is None else say(_VERTEX[found.is_vertex]),
        say(found.score or fixed) if found.score or fixed else None,
        words,
        click="edit_x",
        tabs=controls,
        actions=row_of(box if found.typed_tolerance or not found.is_design else None),
    )


def _sources(found: Facts) -> Markup:
    def start(label: str, source: str, **more: str) -> Markup:
        return button(label, {"op": "start_x", "from": source, **more})

    buttons = row_of(
        None if found.has_x else "Start from",
        *(start(f"the column {name}", "column", name=name) for name in found.sources),
        *(
            (start("the LP", "lp"), start("the best design", "design"))
            if found.lp_bound is not None
            else ()
        ),
        button("a file or a paste", {"op": "dialog", "title": X_DIALOG}),
        start("nothing", "nothing") if found.has_x else None,
    )
    return (
        tag("details", tag("summary", "Start from another x"), buttons) if found.has_x else buttons
    )


def _value_box(view: Shown) -> Markup | None:
    if not view.facts.edited:
        return hint("Click an edge to change its x.") if view.facts.has_x else None
    e = view.facts.edited[0]
    box = tag(
        "input",
        value=view.facts.typed,
        send={"op": "edit_x", "edge": e},
        aria_label="This edge's x",
    )
    name = tag("span", distinct_edge_name(view.instance, e), edges=[e])
    return tag("label", "x of ", name, ", such as 1/3", box, css="fgc-control fgc-inline")


def _verdict(found: Facts) -> Markup:
    allowed = np.format_float_positional(found.tolerance)
    if found.violated and not found.has_x:
        return note(
            "Be the designer: click an edge to buy it, and again to give it back. How cheap a "
            "design can you find?"
        )
    if found.violated:
        more = "" if found.is_complete else " There may be more."
        within = f" Each value may be off by the tolerance, {allowed}." if found.tolerance else ""
        return note(
            f"Not feasible: {counted(len(found.violated), 'violated cut')}.{more}{within}", "bad"
        )
    if found.is_design:
        return note("Feasible.", "good")
    if found.tolerance:
        return note(
            f"Feasible within the tolerance {allowed}: x meets every constraint, if each value "
            "may be off by that much.",
            "good",
        )
    return note("Feasible: x meets every constraint exactly.", "good")


def _design(view: Shown) -> tuple[Look, Markup]:
    instance, found = view.instance, view.facts
    bought = np.flatnonzero(found.x).tolist()
    look, words = looks.design(bought), join()
    if found.violated and found.has_x:
        sides = [cover.side for cover in found.violated]
        side = view.moment.side if view.moment.side in sides else sides[0]
        witness = witness_on(instance, side, np.array(found.x) == 1)
        look, words = (
            looks.witness(witness, bought),
            designs.thin_cut(instance, witness, "bought edge") + _cuts(view, side, ()),
        )
    elif view.moment.side:
        return _point(view)
    elif not found.violated:
        look.marks, look.key = dict.fromkeys(found.spare, ""), {**look.key, "mark": "spare"}
        spare = prose("It can do without any one of {}.", designs.edge_list(instance, found.spare))
        words = say(spare if found.spare else "No edge is spare.") + _cuts(view, (), found.tight)
    look.title, look.label_with = "my design", "cost" if instance.num_edges <= 80 else ""
    look.choosing = True
    return look, words


def _point(view: Shown) -> tuple[Look, Markup]:
    found, side = view.facts, view.moment.side
    look, words = looks.lp_values(np.array(found.x)), join()
    look.title = "my x"
    if side:  # it stays on show when an edit mends it
        usual = next(
            (cover for cover in (*found.violated, *found.tight) if cover.side == side), None
        )
        look, words, _ = picked_cut.explained(view, found.x, side, usual)
        words += hint("Click a piece to put its edge in [J], or to take it out.")
    for e in (e for e in found.edited if e not in look.marks and not found.is_design):
        look.marks = {**look.marks, e: fraction(found.x[e], 3)}
        look.tints, look.key = {e: "rose"}, {**look.key, "rose": "being edited"}
    return look, words + _cuts(view, side, found.tight)


def _cuts(view: Shown, chosen: Sequence[int], tight: Sequence[Cover]) -> Markup:
    """The violated cuts, worst first, and then the tight ones."""
    instance, violated = view.instance, view.facts.violated

    def line(place: int, cover: Cover) -> Line:
        short = (
            fraction(slack(cover.at(instance, view.facts.x)), 3) if place < len(violated) else "0"
        )
        cells = (
            node_list(instance, cover.side, 5),
            short,
            "violated" if place < len(violated) else "tight",
        )
        send = view.to(side=() if cover.side == chosen else cover.side, J="")
        return Line(cells, designs.lit(instance, cover.side), send, cover.side == chosen)

    lines = [line(place, cover) for place, cover in enumerate((*violated, *tight))]
    if not lines:
        return join()
    which = "Cuts whose two sides are each connected. Any other cut is a union of such cuts."
    return listing(("Cut", prose("[Slack|slack]"), ""), lines, short=True) + say(which, "small")


def started_from(document: Document, x: Sequence[own_x.Value] | None) -> Effect:
    return Effect(own_x.started_from(document, x), Moment())


def as_typed(x: Point) -> list[own_x.Value]:
    """With a fraction for each value that is one but for rounding error."""
    return [as_fraction(value) or value for value in x]


def _start(document: Document, _: Moment, jobs: Jobs, message: Message) -> Effect:
    instance, source = document.instance, message["from"]
    if source == "column":
        return started_from(document, user_x.from_column(instance, message["name"]))
    if source == "lp":
        return started_from(document, as_typed(point(solves.optimum(jobs, instance).x)))
    if source == "design":
        return started_from(
            document, indicator(instance, solves.with_best_design(jobs, document).chosen or ())
        )
    return started_from(document, None)


def _edit(document: Document, moment: Moment, _: Jobs, message: Message) -> Effect:
    """A click buys an edge of a design or gives it back. Any edge's value can then be typed."""
    e, instance = message.get("edge"), document.instance
    if e is None:
        return Effect()
    if "value" in message:
        value = user_x.parse_value(
            message["value"].strip() or "0", instance.edge_name(e), document.tolerance or None
        )
        instance = own_x.with_value(instance, e, value)
    elif instance.state[e] != OPEN:
        fixed = int(instance.state[e] == BUILT)
        raise InputError(
            f"{instance.edge_name(e)} is {STATES[instance.state[e]]}, so its x is {fixed}."
        )
    elif set(x := own_x.values(instance, document.tolerance)) <= {0, 1}:
        instance = own_x.with_value(instance, e, 1 - x[e])
    return Effect(document.with_instance(instance), replace(moment, edge=(e,)))


def _set_tolerance(document: Document, _: Moment, __: Jobs, message: Message) -> Effect:
    tolerance = read_setting("The tolerance", message["value"], 0.0, 0, MOST_TOLERANCE)
    return Effect(replace(document, tolerance=tolerance))


SCREEN = Screen(
    "check",
    "Check",
    Moment,
    Facts,
    facts,
    show,
    edits={"start_x": _start, "edit_x": _edit, "tolerance": _set_tolerance},
    needs_feasible=False,
    own_x=lambda view: view.facts.x,
)
