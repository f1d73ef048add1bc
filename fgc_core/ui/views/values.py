"""The LP optimum as edge widths."""

from fgc_core.errors import counted
from fgc_core.figures import looks
from fgc_core.figures.scene import Look, number
from fgc_core.results import Result
from fgc_core.ui import text


def render(result: Result) -> Look:
    assert result.x is not None and result.lp_bound is not None
    whole, used = int((result.x == 1).sum()), int((result.x > 0).sum())
    text.figures({"LP bound": number(result.lp_bound), "Rounds": f"{result.rounds:,}"})
    text.say(
        f"No design costs less. The LP buys {counted(whole, 'edge')} whole and {used - whole:,} in "
        "part; an edge's width is its x."
    )
    if result.instance.description:
        text.note(result.instance.description)
    return looks.lp_values(result.x)
