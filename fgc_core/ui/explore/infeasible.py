"""What every view shows when no design exists: each weak place, and the way to a repair."""

from markupsafe import Markup

from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.weak_places import overlay
from fgc_core.model.instance import Instance
from fgc_core.model.results import Result, Witness
from fgc_core.model.wording import counted
from fgc_core.panels import designs
from fgc_core.panels.markup import Line, button, go, listing, prose, say, tag
from fgc_core.ui import text
from fgc_core.ui.dialogs import shrinking
from fgc_core.ui.explore import repair
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session, solving
from fgc_core.workbench.weak_places import weak_places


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
    others = button("Edit by hand", go("edit")), shrinking.button("infeasible")
    form = repair.form(instance, "Find the cheapest repair", *others)
    text.panel("infeasible", *parts, form)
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
