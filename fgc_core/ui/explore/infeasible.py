"""What every view shows when no design exists: each weak place, and the way to a repair."""

from markupsafe import Markup

from fgc_core.figures import looks
from fgc_core.figures._panels import designs
from fgc_core.figures._panels.markup import Line, button, go, listing, prose, row_of, say, tag
from fgc_core.figures._weak_places import overlay
from fgc_core.figures.algebra import node_list
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result, Witness
from fgc_core.model.wording import counted
from fgc_core.ui import controls, text
from fgc_core.ui.dialogs import shrinking
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session, solving
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor
from fgc_core.workbench.weak_places import TWIN_CAVEAT, repair_instance, weak_places


@handles("repair")
def _repair(visitor: Visitor, _: Message) -> None:
    place = visitor.place
    rate = place.length_price or None
    widened, assumptions = repair_instance(visitor.instance, place.twin_price, place.nearest, rate)
    visitor.change(widened)
    visitor.scratch("assumptions", lambda: assumptions)[:] = assumptions
    visitor.go("explore", view="design", panel="")


def render(result: Result) -> Picture:
    instance = result.instance
    assert result.witness is not None
    text.note("No design is feasible, not even buying every edge.", "bad")
    places, complete = solving.computed(
        "weak", instance, lambda c: weak_places(instance, control=c)
    ) or ([result.witness], False)
    chosen = session.place().cut - 1 if len(places) > 1 else 0
    picture = Picture(overlay(instance, places), "")
    count = counted(len(places), "weak place") + ("" if complete else " or more")
    needs = counted(instance.p, "edge"), instance.p + instance.q
    parts = [say(prose("{}: a [cut] needs {} [safe] or {} in all.", count, *needs))]
    if len(places) > 1:
        parts.append(tag("div", _listing(instance, places, chosen), css="fgc-short"))
    if 0 <= chosen < len(places):
        witness = places[chosen]
        parts += [designs.thin_cut(instance, witness), say(f"{witness.remedy}.")]
        picture = Picture(looks.witness(witness), "")
    picture.look.title = "where it is too thin"
    text.panel("infeasible", *parts, _repair_form(instance))
    return picture


def _listing(instance: Instance, places: list[Witness], chosen: int) -> Markup:
    def line(place: int, witness: Witness) -> Line:
        cells = (
            f"{place + 1}. {node_list(instance, witness.side, 2)}",
            len(witness.safe_edges),
            len(witness.edges),
        )
        return Line(
            cells, witness.edges, go(cut=0 if place == chosen else place + 1), place == chosen
        )

    return listing((prose("[Side|side]"), "Safe", "In all"), map(line, range(len(places)), places))


def _repair_form(instance: Instance) -> Markup:
    unit = "km" if instance.geographic else "length"
    return (
        say(
            "A repair keeps what exists, and buys from safe twins and links to nearby nodes. "
            + TWIN_CAVEAT,
            "small",
        )
        + row_of(
            controls.box("Twin, times link", "twin_price"),
            controls.box("Nearest nodes", "nearest"),
            controls.box(f"Price per {unit}", "length_price", blank="as now"),
        )
        + row_of(
            button("Find the cheapest repair", {"op": "repair"}, True),
            button("Edit by hand", go("edit")),
            shrinking.button("infeasible"),
        )
    )
