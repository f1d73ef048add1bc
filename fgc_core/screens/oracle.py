"""Be the oracle: find the violated constraints yourself."""

from dataclasses import dataclass, replace

import numpy as np
from markupsafe import Markup

from fgc_core.analysis.by_hand import ByHand
from fgc_core.document.document import Document
from fgc_core.figures.numbers import in_full
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.control import Control
from fgc_core.model.errors import InputError
from fgc_core.model.instance import Instance
from fgc_core.model.wording import counted
from fgc_core.panels.inequality import written_out
from fgc_core.panels.markup import button, figures, hint, join, note, row_of, say, unmarked
from fgc_core.screens import moments, own_cut
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import Cover, Message, Point, Screen, View, point


@dataclass(frozen=True)
class Moment:
    """`added` holds the constraints found so far, each as its side and its J, such as 1.2_5-3_."""

    side: tuple[int, ...] = moments.indices("nodes", of_problem=True)
    covered: tuple[int, ...] = moments.indices("edges", of_problem=True)
    checked: int = moments.number(0, most=1, of_problem=True)
    hints: int = moments.number(0, most=2, of_problem=True)
    added: str = moments.text(of_problem=True)


@dataclass(frozen=True)
class Facts:
    x: Point
    added: int
    answer: Cover | None  # one that the true oracle finds violated
    lp_bound: float


Shown = View[Moment, Facts]


def facts(moment: Moment, document: Document, jobs: Jobs) -> Facts:
    instance = document.instance
    bound = solves.optimum(jobs, instance).lp_bound or 0.0

    def replay(problem: Instance, control: Control) -> Facts:
        game = ByHand(problem)
        for written in filter(None, moment.added.split("-")):
            control.check()
            try:
                side, covered = (
                    [int(i) - 1 for i in part.split(".") if i] for part in written.split("_")
                )
                game.propose(side, covered)
            except (ValueError, InputError):
                break  # the address was cut short or edited
        return Facts(point(game.x), game.added, Cover.of(game.hint) if game.hint else None, bound)

    return jobs.value("oracle_game", instance, replay, moment.added)


def show(view: Shown) -> Frame:
    instance, found, moment = view.instance, view.facts, view.moment
    cover = own_cut.picked(view)
    is_found = (
        cover is not None and bool(moment.checked) and cover.at(instance, found.x).is_violated
    )
    is_ready = cover is not None and found.answer is not None
    first = button("Check it", view.to(checked=1), True, aria_disabled=str(not is_ready).lower())
    add = None
    if cover is not None and is_found:
        written = "_".join(".".join(str(i + 1) for i in part) for part in (cover.side, cover.J))
        add = button(
            "Add it, and solve again",
            view.to(**vars(Moment(added=f"{moment.added}-{written}".lstrip("-")))),
            True,
        )
    values = {
        "Your bound": in_full(float(instance.price @ found.x)),
        "[LP] optimum": in_full(found.lp_bound),
    }
    look = own_cut.look_of(view, found.x)
    if not moment.checked:
        look.covered = None  # or an export would give the answer away
    return view.frame(
        look,
        say("Find a constraint that x violates."),
        hint("Click nodes to pick a [side], then any edges across it to put them in [J]."),
        figures(values | {"Added": str(found.added)}),
        None if is_found or found.answer is None else row_of(first, _hint_button(view)),
        _feedback(view, cover, is_found),
        click="pick",
        actions=row_of(add, button("Start again", view.to(**vars(Moment())))),
    )


def _hint_button(view: Shown) -> Markup:
    """First a side, and then its J."""
    answer = view.facts.answer
    assert answer is not None
    knows_side = bool(view.moment.hints) and view.moment.side == answer.side
    return button(
        "Hint",
        view.to(
            side=answer.side,
            covered=answer.J if knows_side else (),
            hints=1 + knows_side,
            checked=0,
        ),
    )


def _feedback(view: Shown, cover: Cover | None, is_found: bool) -> Markup:
    found, hints = view.facts, view.moment.hints
    if found.answer is None:
        won = (
            f"You won with {counted(found.added, 'cut')}"
            if found.added
            else "The first LP is optimal"
        )
        return note(f"{won}: the true oracle finds nothing violated.", "good")
    if cover is not None and view.moment.checked:
        verdict = (
            note("Found one: x violates it.", "good")
            if is_found
            else note("Not that one: x meets it.", "bad")
        )
        return verdict + unmarked(
            written_out(view.instance, np.array(found.x), cover.at(view.instance, found.x))
        )
    if hints == 2 and cover == found.answer:
        return note(
            "This is its J." if found.answer.J else "Its J is empty: the side alone is enough."
        )
    if hints and view.moment.side == found.answer.side:
        return note("Try this side. Which J, if any?")
    return join()


def _pick(view: Shown, click: Message) -> Moment:
    return replace(own_cut.clicked(view, click), checked=0)


SCREEN = Screen(
    "oracle",
    "Be the oracle",
    Moment,
    Facts,
    facts,
    show,
    {"pick": _pick},
    own_x=lambda view: view.facts.x,
)
