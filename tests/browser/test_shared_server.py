"""Long work on a real server does not lock other visitors out."""

from fgc_core import generate
from fgc_core.formats import share
from fgc_core.ui.state.pool import QUICK_PLACES


def test_a_visitor_gets_a_solve_while_others_prove(visitor):
    provers = []
    for seed in range(QUICK_PLACES):
        hard = generate("geometric", 70, seed, neighbours=8).replace(p=1, q=4)
        provers.append(visitor().visit(f"explore?g={share.encode(hard)}&view=design"))
        provers[-1].shows("Prove optimal")
    for app in provers:
        app.page.get_by_role("button", name="Prove optimal").click()
        app.shows("Branch and cut")
    own = generate("geometric", 15, 77)
    visitor().visit(f"explore?g={share.encode(own)}").shows("LP bound")
    for app in provers:  # none had ended
        app.page.get_by_role("button", name="Stop").click()
        app.shows("The proof was stopped")
