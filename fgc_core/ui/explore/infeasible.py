"""What every view shows when no design exists."""

from fgc_core.figures import looks
from fgc_core.figures._panels import designs
from fgc_core.figures._panels.markup import button, go, note, row_of, say
from fgc_core.model.results import Result
from fgc_core.ui import text
from fgc_core.ui.picture import Picture


def render(result: Result) -> Picture:
    witness = result.witness
    assert witness is not None
    text.panel(
        "infeasible",
        note("No design is feasible, not even buying every edge.", "bad"),
        designs.thin_cut(result.instance, witness),
        say(f"{witness.remedy}. Other cuts may need mending too."),
        row_of(button("Tag or add edges", go("edit"))),
    )
    return Picture(looks.witness(witness), "look = looks.witness(result.witness)")
