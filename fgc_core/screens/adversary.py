"""Be the adversary: fail edges of a design, and see what is left."""

from dataclasses import dataclass, replace

from markupsafe import Markup

from fgc_core.analysis import failures
from fgc_core.document import own_x
from fgc_core.document.document import Document
from fgc_core.figures import looks
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs, Pending
from fgc_core.model.errors import InputError
from fgc_core.model.wording import counted
from fgc_core.panels.markup import button, figures, hint, join, note, row_of, say, tag
from fgc_core.screens import moments
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import Edges, Message, Screen, Side, View, indicator
from fgc_core.solver import find_witness

_TARGETS = {"tree": "Spanning tree", "best": "Best design", "own": "Your design"}


@dataclass(frozen=True)
class Moment:
    target: str = moments.one_of(*_TARGETS)
    failed: tuple[int, ...] = moments.indices("edges", of_problem=True)
    ends: tuple[int, ...] = moments.indices("nodes")


@dataclass(frozen=True)
class Facts:
    design: Edges
    broken: Side | None = None  # the cut that a lesson's step shades


Shown = View[Moment, Facts]


def facts(moment: Moment, document: Document, jobs: Jobs) -> Facts:
    instance = document.instance
    solves.traced(jobs, instance)
    if moment.target == "best":
        best = solves.best(jobs, document, seconds=0.8)
        if best is None or best.chosen is None:
            raise Pending
        return Facts(best.chosen)
    return Facts(
        tuple(
            failures.spanning_tree(instance) if moment.target == "tree" else own_x.design(document)
        )
    )


def failed_edges(view: Shown) -> list[int]:
    allowed = (
        e for e in view.moment.failed if e in view.facts.design and not view.instance.safe[e]
    )
    return list(allowed)[: view.instance.q]


def connectivity_left(view: Shown) -> tuple[int, list[int]]:
    """How many edges are left across the thinnest cut, and a side of that cut."""
    alive, held = set(view.facts.design) - set(failed_edges(view)), view.facts.broken
    left, side = failures.connectivity(view.instance, alive)
    if held and len(alive.intersection(view.instance.crossing(held).tolist())) == left:
        return left, list(held)
    return left, side


def _complete(view: Shown, _: Jobs) -> Facts:
    left, side = connectivity_left(view)
    return replace(view.facts, broken=tuple(sorted(side)) if left < view.instance.p else None)


def show(view: Shown) -> Frame:
    instance, design, failed = view.instance, view.facts.design, failed_edges(view)
    alive, ends = sorted(set(design) - set(failed)), view.moment.ends
    (left, side), look = connectivity_left(view), looks.failing(looks.Look(lit=alive), failed)
    look.side, look.title = side if left < instance.p else ends, "a design under attack"
    look.label_with, look.support_only = "none", True
    tabs = view.tabs("target", _TARGETS, failed=())
    if left < instance.p and not failed:
        has = (
            "This design is too thin before anything fails."
            if design
            else "There is no design to attack yet."
        )
        look.side, look.support_only = side if design else (), False
        actions = row_of(button("Be the designer", view.link("designer"), True))
        return view.frame(
            look, note(f"{has} Buy some edges as the designer first."), tabs=tabs, actions=actions
        )
    paths = None
    if len(ends) == 2:
        found = failures.disjoint_paths(instance, alive, *ends)
        look.labels = {e: f"path {i}" for i, path in enumerate(found, 1) for e in path}
        paths = say(
            f"Between {' and '.join(instance.names(ends))}: "
            f"{counted(len(found), 'edge-disjoint path')}."
        )
    return view.frame(
        look,
        figures(
            {
                "Connectivity left": left,
                "Needed": instance.p,
                "Failed": f"{len(failed)} of {instance.q}",
            }
        ),
        _verdict(view, left),
        paths,
        hint("Click a dashed edge to fail it, or two nodes for the paths between them."),
        _worst_failure(view),
        click="attack",
        tabs=tabs,
    )


def _worst_failure(view: Shown) -> Markup:
    """The button that shows it, or else why there is none."""
    if worst := failures.worst_failure(view.instance, view.facts.design):
        shown = row_of(button("Show the worst failure", view.to(failed=worst)))
        return tag("div", shown, css="fgc-solution")
    why = "the design's thinnest cut has only safe edges" if view.instance.q else "q is 0"
    return say(f"No failure can lower the connectivity, since {why}.", "small")


def _verdict(view: Shown, left: int) -> Markup:
    """The mark says whether the player has won."""
    if left < view.instance.p:
        across = f"only {counted(left, 'edge')}" if left else "no edge"
        return note(f"Broken: {across} left across the shaded cut.", "good")
    if find_witness(view.instance, view.facts.design):
        return note("Still standing, but this design is not feasible: you can break it.")
    return join(note("The design holds. It is feasible, so no failure can break it."))


def _attack(view: Shown, click: Message) -> Moment:
    moment, failed = view.moment, failed_edges(view)
    if "node" in click:
        first = moment.ends[: len(moment.ends) % 2]
        return replace(moment, ends=() if first == (click["node"],) else (*first, click["node"]))
    e = click["edge"]
    if e in failed:
        return replace(moment, failed=tuple(other for other in failed if other != e))
    if e not in view.facts.design or view.instance.safe[e] or not view.instance.q:
        reason = "A safe edge never fails." if view.instance.q else "At q = 0 no edge fails."
        raise InputError(reason if e in view.facts.design else "That edge is not in the design.")
    return replace(moment, failed=(*failed, e)[-view.instance.q :])  # one too many mends the first


SCREEN = Screen(
    "adversary",
    "Be the adversary",
    Moment,
    Facts,
    facts,
    show,
    {"attack": _attack},
    complete=_complete,
    own_x=lambda view: indicator(view.instance, view.facts.design),
)
