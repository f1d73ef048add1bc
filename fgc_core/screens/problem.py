"""Stage 1: the graph with its costs, and what the algorithm will do with it."""

from dataclasses import dataclass

from fgc_core import samples
from fgc_core.document import own_x
from fgc_core.document.document import Document
from fgc_core.figures import looks
from fgc_core.figures.looks import DASHED_UP_TO, Look
from fgc_core.jobs.jobs import Jobs
from fgc_core.model import editing
from fgc_core.model.instance import Instance
from fgc_core.panels.markup import app_only, button, hint, join, note, prose, row_of, say, tag
from fgc_core.planning import offer_edits
from fgc_core.screens.editor.tables import typed_cost
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import Effect, Message, Screen, View

_PLAN = (
    "Buy edges in fractions, as cheaply as possible. That is easy to compute.",
    "Check the cuts: split the nodes in two, and see if too little joins the parts.",
    "Each violated constraint is added, and pushes the fractions up. Repeat.",
    "Round the last fractions, the LP values, to whole edges by tossing coins.",
)
FIRST_LP = "violated?round=0"
_CLICKS = "Click an edge to make it safe or unsafe, or click its cost to change that."
_TOUR = "For a gentler start, take the tour, under Learn."


@dataclass(frozen=True)
class Moment:
    pass


@dataclass(frozen=True)
class Facts:
    has_outline: bool = False  # of the algorithm; without it, the screen is only a graph


def _tags(instance: Instance) -> str:
    if instance.num_edges > DASHED_UP_TO:
        return "Blue edges are safe, and never fail. Orange ones are unsafe, and may fail."
    if not instance.safe.any():
        return "Every edge here is unsafe (dashed): it may fail."
    if instance.safe.all():
        return "Every edge here is safe (solid): it never fails."
    return "Solid edges are safe, and never fail. Dashed ones are unsafe, and may fail."


def show(view: View[Moment, Facts]) -> Frame:
    instance = view.instance
    look = looks.highlighted(instance, Look(title="the problem"))
    look.label_with = "cost" if instance.num_edges <= 100 else ""
    costs = "The numbers are costs." if look.label_with else "Point at an edge for its cost."
    plan = say("How the algorithm finds a cheap answer", "lead")
    plan += tag("ol", *(tag("li", prose(step)) for step in _PLAN), css="fgc-plan")
    buttons = row_of(
        button("The paper's idea: knapsack covers", view.link("covers"))
        if instance.safe.any()
        else button("Offer a safe twin of each edge", {"op": "add_twins"}),
        app_only(button("Check the column x", view.link("check")))
        if own_x.column_name(instance)
        else None,
    )
    return view.frame(
        look,
        say(f"{_tags(instance)} {costs}"),
        note(instance.description) if instance.description else None,
        plan if view.facts.has_outline else None,
        click="edit_edge",
        actions=join(hint(_CLICKS), buttons, app_only(say(_TOUR, "small"))),
        next=FIRST_LP,
        play=FIRST_LP,
        next_label="Step through it →",
    )


def _add_twins(document: Document, *_: object) -> Effect:
    """The made-up rule of the real networks, for a graph that has no safe edge to choose."""
    return Effect(document.with_instance(samples.with_safe_twins(document.instance)))


def _edit_edge(document: Document, _: Moment, __: Jobs, click: Message) -> Effect:
    """Flip the edge's tag, or give it the cost that was typed on its label."""
    instance, e = document.instance, click.get("edge")
    if e is None:
        return Effect()
    if "cost" in click:
        cost = typed_cost(instance, click["cost"], instance.edge_name(e))
        return Effect(document.with_instance(offer_edits.set_edges(instance, [e], cost=cost)))
    return Effect(document.with_instance(editing.set_edges(instance, e, safe=not instance.safe[e])))


SCREEN = Screen(
    "problem",
    "Problem",
    Moment,
    Facts,
    lambda *_: Facts(has_outline=True),
    show,
    edits={"add_twins": _add_twins, "edit_edge": _edit_edge},
)
