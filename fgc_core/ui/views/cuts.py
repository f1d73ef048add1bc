"""The near-minimum cuts that the oracle checked."""

from fgc_core.errors import counted
from fgc_core.figures import looks
from fgc_core.figures.algebra import node_list
from fgc_core.figures.scene import Look, number
from fgc_core.results import Result, Round
from fgc_core.ui import text


def render(result: Result, step: Round, place: int) -> Look:
    instance, demand = result.instance, result.instance.p * (result.instance.p + result.instance.q)
    listed = f" The first {step.sides.size:,} are kept." * (step.sides.size < step.checked)
    ran = "The paper's oracle" if result.oracle == "paper" else "The fast oracle"
    text.say(
        f"{ran} checked {counted(step.checked, 'cut')} in round {step.number}.{listed}", "small"
    )
    if not step.sides.size:
        text.note("No cut is light enough to violate an inequality, so this x is optimal.", "good")
        return looks.lp_values(step.x)
    side = step.sides.at(place).tolist()
    text.say(f"R = {node_list(instance, side)}", "lead")
    capacity = number(step.capacities[place], 4)
    text.figures({"Capacity": capacity, "p(p+q)": f"{demand}", "2p(p+q)": f"{2 * demand}"})
    if place >= len(step.violated):
        text.note("This cut meets every inequality.", "good")
    elif step.capacities[place] < demand * (1 - 1e-6):
        text.note("Under p(p+q): violated already with J empty.", "bad")
    else:
        text.note("Enough capacity, yet a knapsack cover is violated.", "bad")
    return looks.cut(instance, step.x, side)
