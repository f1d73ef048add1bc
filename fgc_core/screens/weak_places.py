"""Weak places: the screen for a graph with no design, and those of a network as it is today."""

from dataclasses import dataclass

from markupsafe import Markup

from fgc_core.document.document import Document, Prices
from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.weak_places import overlay
from fgc_core.jobs import solves
from fgc_core.jobs.jobs import Jobs
from fgc_core.model.instance import BUILT, FORBIDDEN, OPEN, Instance
from fgc_core.model.results import Witness
from fgc_core.model.wording import counted
from fgc_core.panels import designs
from fgc_core.panels.markup import (
    Line,
    app_only,
    button,
    installed_only,
    listing,
    note,
    prose,
    say,
    tag,
)
from fgc_core.planning.hardening import left_out
from fgc_core.planning.plan import line_ids, lines_across
from fgc_core.planning.weak_places import weak_places, without_offers, witness_on
from fgc_core.screens import moments, repair, repair_form
from fgc_core.screens.frames import Frame
from fgc_core.screens.screen import Screen, Side, View


@dataclass(frozen=True)
class Moment:
    place: int = moments.number(0, of_problem=True)


@dataclass(frozen=True)
class Facts:
    sides: tuple[Side, ...]
    is_complete: bool
    prices: Prices
    has_edited_offers: bool = False


@dataclass(frozen=True)
class Today:
    """The weak places of the built links alone."""

    sides: tuple[Side, ...]
    is_complete: bool


def facts(_: Moment, document: Document, jobs: Jobs) -> Facts:
    instance = document.instance
    found = jobs.optional("weak", instance, lambda graph, c: weak_places(graph, control=c))
    first = None if found else solves.traced(jobs, document.instance).witness
    places, is_complete = found or ([first] if first else [], False)
    sides = tuple(place.side for place in places)
    return Facts(sides, is_complete, document.prices, repair.has_edited_offers(document))


def _how_many(found: Facts | Today) -> str:
    return counted(len(found.sides), "weak place") + ("" if found.is_complete else " or more")


def show(view: View[Moment, Facts]) -> Frame:
    instance = view.instance
    usable = instance.state != FORBIDDEN
    places = [witness_on(instance, side, usable) for side in view.facts.sides]
    chosen, look = view.moment.place - 1 if len(places) > 1 else 0, overlay(instance, places)
    count = _how_many(view.facts)
    needs = counted(instance.p, "safe edge"), instance.p + instance.q
    verdict = "That leaves {}: a [cut] needs {} or {} in all."
    if BUILT in instance.state and OPEN in instance.state:  # the plan counts the built links' own
        verdict = "The built links and all offers together leave {}: a [cut] needs {} or {} in all."
    parts = [
        note("No design is feasible, not even buying every edge.", "bad"),
        say(prose(verdict, count, *needs)),
        say("Ask for less with p and q above, or add edges below.", "small"),
    ]

    if void := left_out(instance):
        parts.append(say(void, "small"))
    ids = line_ids(instance)

    def line(i: int, witness: Witness) -> Line:
        cells = (
            f"{i + 1}. {lines_across(instance, ids, witness)}",
            node_list(instance, witness.side, 2),
        )
        send = view.to(place=0 if i == chosen else i + 1)
        return Line(cells, witness.edges, send, i == chosen, css="fgc-wordy")

    if len(places) > 1:
        parts.append(
            listing(
                ("Links across", "Can be cut off"),
                map(line, range(len(places)), places),
                short=True,
            )
        )
    if 0 <= chosen < len(places):
        parts += [designs.thin_cut(instance, places[chosen]), say(f"{places[chosen].remedy}.")]
        look = looks.witness(places[chosen])
    look.title = "where it is too thin"
    others = (
        button("Edit by hand", {"op": "page", "page": "edit"}),
        installed_only(button("Shrink", view.link("shrink?keep=infeasible"))),
    )
    label = repair.REPLACE if view.facts.has_edited_offers else "Find the cheapest repair"
    form = repair_form.controls(instance, view.facts.prices, label, *map(app_only, others))
    return view.frame(look, *parts, actions=form)


def weak_today(instance: Instance, jobs: Jobs) -> Today | None:
    if BUILT not in instance.state:
        return None
    found = jobs.optional(
        "today", instance, lambda graph, c: weak_places(without_offers(graph), control=c)
    )
    return Today(tuple(place.side for place in found[0]), found[1]) if found else None


def today_in_words(instance: Instance, today: Today) -> Markup:
    if not today.sides:
        return say("The built links alone are feasible already.", "small")
    places = [witness_on(instance, side, instance.state == BUILT) for side in today.sides]
    ids = line_ids(instance)

    def line(place: Witness) -> Line:
        cells = lines_across(instance, ids, place), node_list(instance, place.side, 2)
        return Line(cells, place.edges, css="fgc-wordy")

    return tag(
        "details",
        tag("summary", f"Today, the built links alone have {_how_many(today)}"),
        listing(("Links across", "Can be cut off"), map(line, places), short=True),
    )


SCREEN = Screen("weak", "Weak places", Moment, Facts, facts, show, needs_feasible=False)
